package jobs

import (
	"errors"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/position"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

type unseen struct{}

func (unseen) Report(string) {}
func (unseen) End()          {}

func TestACrashLeavesItsProblemUndecidedAndTheRestGoesOn(t *testing.T) {
	w := workspace.New(position.Dialect{})
	defaults, _ := settings.Resolve()
	w.Configure(defaults)
	w.Open("untitled:model", 1, `(define (domain d) (:predicates (p) (q)) (:action a :effect (and (p) (q))))
		(define (problem cursed) (:domain d) (:init) (:goal (p)))
		(define (problem plain) (:domain d) (:init) (:goal (q)))`)
	ready := make(chan struct{})
	close(ready)
	s := New(t.Context(), Host{
		Ready: ready, Changed: func() {}, Go: func(_ string, work func()) { go work() },
		Begin: func(string, func()) Progress { return unseen{} },
		Try: func(what string, work func()) error {
			if strings.Contains(what, "cursed") || strings.Contains(what, "aga") {
				return errors.New("crashed")
			}
			work()
			return nil
		},
	})
	job := s.Sync(w.View())[0]
	job.await(t.Context(), func() bool { return job.pass == nil })
	results := job.Results()
	if v := results.Verdicts[job.Set.Problems[0]]; v.Answer != analysis.Unknown || v.Reason != "crashed" {
		t.Errorf("the verdict is %+v", v)
	}
	if !results.IsFlawed(job.Set.Problems[1]) || len(results.Repairs()) == 0 {
		t.Errorf("the results are %+v", results)
	}
}
