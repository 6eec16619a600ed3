package disk

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// File is the new content of a path.
type File struct {
	Path string
	Data []byte
	// expected is what the file must still hold, or nil if it may hold anything or be new.
	expected []byte
}

// Apply makes changes in place, each file in the form in which it was saved. It
// refuses if a file no longer holds what was read. All paths under which a file
// was loaded get the new content, hard links among them.
func Apply(changes []analysis.Change) error {
	var files []File
	for _, change := range changes {
		d := change.Document
		before, errBefore := d.Encoding.Encode(d.Text)
		after, errAfter := d.Encoding.Encode(change.Text())
		if err := errors.Join(errBefore, errAfter); err != nil {
			return fmt.Errorf("%s: %w; no file was changed", d.Path, err)
		}
		for _, path := range d.Paths() {
			files = append(files, File{path, after, before})
		}
	}
	return Write(files)
}

// Export writes a set's domain and problems, with changes, into a folder under
// their base names. It returns the paths.
func Export(folder string, set *analysis.Set, changes []analysis.Change) ([]string, error) {
	documents := []*analysis.Document{set.Document}
	inputs := map[Identity]bool{Identify(set.Document.Path): true}
	for _, p := range set.Problems {
		if !slices.Contains(documents, p.Document) {
			documents, inputs[Identify(p.Document.Path)] = append(documents, p.Document), true
		}
	}
	var files []File
	var paths []string
	// Some file systems ignore case.
	taken := map[string]string{}
	add := func(d *analysis.Document, name, text string) error {
		path := filepath.Join(folder, name)
		data, err := d.Encoding.Encode(text)
		switch other := taken[strings.ToLower(path)]; {
		case err != nil:
			return fmt.Errorf("%s: %w", d.Path, err)
		case other == d.Path:
			return nil // Several problems may pin one plan.
		case other != "":
			return fmt.Errorf("%s and %s would both be written to %s", other, d.Path, path)
		case inputs[Identify(path)]:
			return fmt.Errorf("%s is one of the model's own files; choose another folder, or edit in place", path)
		}
		files, paths, taken[strings.ToLower(path)] = append(files, File{Path: path, Data: data}), append(paths, path), d.Path
		return nil
	}
	for _, plan := range set.PlanDocuments() {
		inputs[Identify(plan.Path)] = true
	}
	for _, d := range documents {
		text := d.Text
		if at := slices.IndexFunc(changes, func(c analysis.Change) bool { return c.Document == d }); at >= 0 {
			text = changes[at].Text()
		}
		if err := add(d, filepath.Base(d.Path), withExportedPlans(set, d, text)); err != nil {
			return nil, err
		}
	}
	for _, p := range set.Problems {
		for _, plan := range p.Pinned {
			if err := add(plan.Document, exportedName(plan.Name), plan.Document.Text); err != nil {
				return nil, err
			}
		}
	}
	for _, path := range paths {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return nil, err
		}
	}
	return paths, Write(files)
}

// Write replaces all of the files or none. Each is replaced atomically, through
// any symbolic link, and keeps its permissions and, where allowed, its owner.
func Write(files []File) error {
	var staged []*replacement
	defer func() {
		for _, r := range staged {
			r.discard()
		}
	}()
	for _, file := range files {
		r := &replacement{File: file, target: resolve(file.Path), identity: Identify(file.Path)}
		if at := slices.IndexFunc(staged, r.repeats); at >= 0 {
			r.first = staged[at]
		}
		staged = append(staged, r)
		if err := r.stage(); err != nil {
			return fmt.Errorf("cannot write %s: %w; no file was changed", file.Path, cause(err))
		}
	}
	for i, r := range staged {
		if err := r.commit(); err != nil {
			return fmt.Errorf("cannot write %s: %w; %s", r.Path, cause(err), rollBack(staged[:i]))
		}
	}
	return nil
}

// rename is a variable so that tests can make the last step fail.
var rename = os.Rename

// replacement is a file with temporary copies of its new and old content beside it.
type replacement struct {
	File
	target, next, previous string
	identity               Identity
	// first is an earlier replacement of the same file under another path, or nil.
	first *replacement
}

func (r *replacement) repeats(earlier *replacement) bool {
	return r.identity == earlier.identity && r.expected != nil && bytes.Equal(r.Data, earlier.Data)
}

func (r *replacement) stage() error {
	info, err := os.Stat(r.target)
	switch {
	case errors.Is(err, fs.ErrNotExist) && r.expected == nil:
		r.next, err = writeBeside(r.target, r.Data, nil)
		return err
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	}
	// Renaming needs only the folder's permission, so ask for the file's.
	probe, err := os.OpenFile(r.target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	probe.Close()
	current, err := r.current()
	if err != nil {
		return err
	}
	if r.previous, err = writeBeside(r.target, current, info); err != nil {
		return err
	}
	if r.first != nil {
		// Hard links stay one file. Where no link can be made, a copy does.
		linked := temporaryBeside(r.target)
		if err := os.Link(r.first.next, linked); err == nil {
			r.next = linked
			return nil
		}
	}
	r.next, err = writeBeside(r.target, r.Data, info)
	return err
}

func (r *replacement) current() ([]byte, error) {
	data, err := os.ReadFile(r.target)
	if err == nil && r.expected != nil && !bytes.Equal(data, r.expected) {
		err = errors.New("it has changed since it was read")
	}
	return data, err
}

func (r *replacement) commit() error {
	// Unlike a hard link, a symbolic link or another spelling leads to the new file already.
	if r.first != nil && Identify(r.target) == Identify(r.first.target) {
		return nil
	}
	if r.expected != nil {
		if _, err := r.current(); err != nil {
			return err
		}
	}
	return rename(r.next, r.target)
}

// rollBack restores replaced files, and says how that went.
func rollBack(replaced []*replacement) string {
	var stranded []string
	for _, r := range replaced {
		if r.previous == "" {
			os.Remove(r.target)
		} else if err := rename(r.previous, r.target); err != nil {
			stranded = append(stranded, fmt.Sprintf("%s could not be restored, and its old content is in %s", r.Path, r.previous))
			r.previous = ""
		}
	}
	if len(stranded) > 0 {
		return strings.Join(stranded, "; ")
	}
	return "no file was changed"
}

func (r *replacement) discard() {
	for _, path := range []string{r.next, r.previous} {
		if path != "" {
			os.Remove(path)
		}
	}
}

func temporaryBeside(target string) string {
	return filepath.Join(filepath.Dir(target), ".pddl-shield-"+rand.Text()+".tmp")
}

// writeBeside writes a temporary file in a target's folder, with the permissions
// of like, or those of a new file if it is nil. The name comes back even with an error.
func writeBeside(target string, data []byte, like fs.FileInfo) (string, error) {
	path, mode := temporaryBeside(target), fs.FileMode(0o666)
	if like != nil {
		mode = 0o600
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return "", err
	}
	_, err = file.Write(data)
	if err == nil && like != nil {
		keepOwner(file, like)
		err = file.Chmod(like.Mode())
	}
	return path, cmp.Or(err, file.Sync(), file.Close())
}
