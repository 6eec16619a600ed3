package analysis_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Each archive holds a model. A line "METHOD LEVEL: ANSWER" of its comment gives the first repair, or else the status and the reason.
func TestAnswersWithNumbersAndTime(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "answers", "*.txtar"))
	if len(paths) == 0 {
		t.Fatal("found no archives")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var documents []*analysis.Document
			for _, file := range archive.Files {
				documents = append(documents, &analysis.Document{Path: file.Name, Text: string(file.Data), Standing: analysis.Named})
			}
			set := analysis.NewSnapshot(documents, model.Flaw).Sets()[0]
			for line := range strings.Lines(string(archive.Comment)) {
				if !strings.HasPrefix(line, "#") {
					run, want, _ := strings.Cut(strings.TrimSpace(line), ": ")
					if got := answerOf(t, set, run); got != want {
						t.Errorf("%s:\n got %s\nwant %s", run, got, want)
					}
				}
			}
		})
	}
}

func answerOf(t *testing.T, set *analysis.Set, run string) string {
	opts := analysis.DefaultRepairOptions()
	opts.Method, opts.Level, _ = strings.Cut(run, " ")
	o, err := set.Repair(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	if o.Status != analysis.Repaired {
		reason, _, _ := strings.Cut(o.Reason, ". ")
		return strings.TrimSpace(string(o.Status) + " " + reason)
	}
	best := o.Repairs[0]
	return strings.Join(append([]string{best.Description() + " (" + best.Standing() + ")"}, best.SideEffectMessages()...), "; ")
}
