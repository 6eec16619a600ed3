package disk

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// twoChanges makes the files a and b, and edits that put "new " before their text.
func twoChanges(t *testing.T) (a, b string, changes []analysis.Change) {
	folder := t.TempDir()
	a, b = filepath.Join(folder, "a.pddl"), filepath.Join(folder, "b.pddl")
	for _, path := range []string{a, b} {
		check(t, os.WriteFile(path, []byte("old"), 0o644))
		changes = append(changes, analysis.Change{Document: Read(path, analysis.Named), Edits: []source.Edit{source.Insert(0, "new ")}})
	}
	return a, b, changes
}

func TestApplyKeepsPermissionsAndLinks(t *testing.T) {
	a, b, changes := twoChanges(t)
	target := filepath.Join(t.TempDir(), "target")
	check(t, errors.Join(os.Chmod(a, 0o640), os.Rename(b, target), os.Symlink(target, b)))
	check(t, Apply(changes))
	if info, err := os.Stat(a); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("the mode is %v (%v)", info.Mode(), err)
	}
	if link, err := os.Readlink(b); link != target {
		t.Errorf("the link is %q (%v)", link, err)
	}
	if got := testkit.ReadFile(t, a) + ", " + testkit.ReadFile(t, target); got != "new old, new old" {
		t.Errorf("the files hold %q", got)
	}
	if left, _ := os.ReadDir(filepath.Dir(a)); len(left) != 2 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestApplyChangesAllOrNothing(t *testing.T) {
	for want, spoil := range map[string]func(t *testing.T, b string){
		"it has changed since it was read": func(t *testing.T, b string) { check(t, os.WriteFile(b, []byte("odd"), 0o644)) },
		"it is read-only":                  func(t *testing.T, b string) { check(t, os.Chmod(b, 0o444)) },
		"the disk is gone": func(t *testing.T, b string) {
			t.Cleanup(func() { rename = os.Rename })
			rename = func(from, to string) error {
				if to == resolve(b) {
					return errors.New("the disk is gone")
				}
				return os.Rename(from, to)
			}
		},
	} {
		t.Run(want, func(t *testing.T) {
			a, b, changes := twoChanges(t)
			spoil(t, b)
			before := testkit.ReadFile(t, b)
			if err := Apply(changes); err == nil || !strings.HasSuffix(err.Error(), "b.pddl: "+want+"; no file was changed") {
				t.Errorf("the error is %v", err)
			}
			if left, _ := os.ReadDir(filepath.Dir(a)); len(left) != 2 || testkit.ReadFile(t, a) != "old" || testkit.ReadFile(t, b) != before {
				t.Errorf("the folder holds %v, and a holds %q", left, testkit.ReadFile(t, a))
			}
		})
	}
}
