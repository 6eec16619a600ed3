package lsp_test

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// counter returns a model in which endless.pddl has a witness of 2⁵⁰ steps, so
// that neither a search nor a proof can finish, and ring.pddl has one of one step.
func counter() map[string]string {
	var bits, actions []string
	for i := range 50 {
		bit, carry := fmt.Sprintf("(b%d)", i), ""
		for _, lower := range bits {
			carry += " (not " + lower + ")"
		}
		actions = append(actions, fmt.Sprintf("(:action count%d :precondition (and (not %s) %s) :effect (and %s%s))", i, bit, strings.Join(bits, " "), bit, carry))
		bits = append(bits, bit)
	}
	all := strings.Join(bits, " ")
	return map[string]string{
		"counter.pddl": "(define (domain counter) (:requirements :strips :negative-preconditions)\n(:predicates (alarm) " + all + ")\n" +
			"(:action ring :effect (alarm))\n" + strings.Join(actions, "\n") + ")",
		"endless.pddl": "(define (problem endless) (:domain counter) (:init) (:goal (and " + all + ")))",
		"ring.pddl":    "(define (problem ring) (:domain counter) (:init) (:goal (alarm)))",
	}
}

func startEndless(t testing.TB, config lsptest.Config) (e *lsptest.Editor, token string) {
	config.Files, config.Options, config.Patience = counter(), lsptest.Object{"timeout": "10m"}, 100*time.Millisecond
	e = lsptest.Start(t, config)
	e.Open("endless.pddl")
	return e, awaitBegin(t, e, "Checking counter")
}

func awaitBegin(t testing.TB, e *lsptest.Editor, title string) (token string) {
	var progress struct{ Token string }
	must(t, json.Unmarshal([]byte(e.AwaitMessage("$/progress", title)), &progress))
	return progress.Token
}

func awaitEnd(e *lsptest.Editor, token string) {
	e.Await("the end of "+token, func() bool {
		return slices.ContainsFunc(e.Received("$/progress"), func(params string) bool {
			return strings.Contains(params, `"`+token+`"`) && strings.Contains(params, `"end"`)
		})
	})
}

func TestALongCheckIsStopped(t *testing.T) {
	for name, c := range map[string]struct {
		stop        func(e *lsptest.Editor, token string)
		isUndecided bool
	}{
		"by an edit of the problem": {stop: func(e *lsptest.Editor, _ string) { e.Substitute("endless.pddl", "(:init", "(:init (oops)") }},
		"by an edit of the domain": {stop: func(e *lsptest.Editor, _ string) {
			e.Open("counter.pddl")
			e.Substitute("counter.pddl", "(alarm)", "")
		}},
		"by closing": {stop: func(e *lsptest.Editor, _ string) { e.Close("endless.pddl") }},
		"by its progress": {func(e *lsptest.Editor, token string) {
			e.Notify("window/workDoneProgress/cancel", lsptest.Object{"token": token})
		}, true},
		"by the command": {func(e *lsptest.Editor, _ string) { must(t, e.Command("cancel", nil, nil)) }, true},
	} {
		t.Run(name, func(t *testing.T) {
			e, token := startEndless(t, lsptest.Config{})
			c.stop(e, token)
			awaitEnd(e, token)
			if e.Settle(); e.Has("endless.pddl", "undecided") != c.isUndecided {
				t.Errorf("the diagnostics are %v", e.Diagnostics("endless.pddl"))
			}
		})
	}
}

func TestCheckStartsAgainAfterACancel(t *testing.T) {
	e, token := startEndless(t, lsptest.Config{})
	must(t, e.Command("cancel", nil, nil))
	awaitEnd(e, token)
	e.Settle()
	e.Forget()
	ctx, cancel := context.WithCancel(t.Context())
	go e.CallAndCancel(ctx, "workspace/executeCommand", lsptest.Object{"command": "pddlShield.server.check", "arguments": []any{lsptest.Object{"uri": e.URI("endless.pddl")}}})
	token = awaitBegin(t, e, "Checking counter")
	if status := e.Status("endless.pddl"); status.State != "checking" || e.Has("endless.pddl", "undecided") {
		t.Errorf("the status is %+v", status)
	}
	cancel()
	awaitEnd(e, token)
}

func TestOpeningTheDomainRestartsNothing(t *testing.T) {
	e, _ := startEndless(t, lsptest.Config{})
	e.Open("counter.pddl")
	e.Status("counter.pddl")
	must(t, e.Command("cancel", nil, nil))
	e.Settle()
	if created := e.Received("window/workDoneProgress/create"); len(created) != 1 {
		t.Errorf("work began %d times", len(created))
	}
}

func TestASlowProblemHoldsUpNeitherVerdictsNorAGA(t *testing.T) {
	for _, role := range []string{"flaw", "keep"} {
		t.Run(role, func(t *testing.T) {
			e, _ := startEndless(t, lsptest.Config{})
			e.Substitute("endless.pddl", "(define", "; shield: "+role+"\n(define")
			e.Open("ring.pddl")
			e.Await("the quick flaw", func() bool { return e.Has("ring.pddl", "flaw-reachable") })
			e.Await("a repair", func() bool {
				return strings.Contains(e.Actions("ring.pddl", e.Find("ring.pddl", "(alarm"))[0].Title, "(alarm) in ring")
			})
			if status := e.Status("endless.pddl"); status.State != "checking" {
				t.Errorf("the slow problem is %+v", status)
			}
		})
	}
}

func TestARepairCommandGoesAheadAndCanBeCancelled(t *testing.T) {
	e, _ := startEndless(t, lsptest.Config{})
	var result struct{ Status, Reason string }
	answered := make(chan error)
	go func() {
		answered <- e.Command("repair", lsptest.Object{"uri": e.URI("endless.pddl"), "method": "bfs"}, &result)
	}()
	token := awaitBegin(t, e, "Repairing counter with bfs")
	e.AwaitMessage("$/progress", "bfs at schema level")
	if status := e.Status("endless.pddl"); status.State != "repairing" {
		t.Errorf("the status is %+v", status)
	}
	e.Notify("window/workDoneProgress/cancel", lsptest.Object{"token": token})
	if must(t, <-answered); !strings.Contains(result.Reason, "cancelled") {
		t.Errorf("the result is %+v", result)
	}
}

func TestAnUndecidedProblemIsNotSolvedAgainForAComment(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: counter(), Options: lsptest.Object{"timeout": "50ms"}})
	e.Open("endless.pddl")
	e.Settle()
	awaitEnd(e, awaitBegin(t, e, "Checking"))
	e.Forget()
	e.Substitute("endless.pddl", "(define", "; note\n(define")
	if status := e.Status("endless.pddl"); status.State != "undecided" || status.Busy {
		t.Errorf("the status is %+v", status)
	}
}

func TestChecksWaitForAPauseButSyntaxDoesNot(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval"), Debounce: time.Hour})
	e.Open("flaw.pddl")
	e.Settle()
	e.Substitute("flaw.pddl", "(escalated)", "(")
	e.Await("the syntax error", func() bool { return e.Has("flaw.pddl", "unbalanced-parenthesis") })
	e.Substitute("flaw.pddl", " ()", ")")
	if status := e.Status("flaw.pddl"); status.State != "checking" || len(e.Diagnostics("flaw.pddl")) > 0 {
		t.Errorf("during the pause: %+v, %v", status, e.Diagnostics("flaw.pddl"))
	}
	e.Save("flaw.pddl")
	e.Await("the flaw", func() bool { return e.Has("flaw.pddl", "flaw-reachable") })
}

func TestActionsAskedForAtOnceHoldTheWideRepair(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "repairs/two-phase-commit")})
	e.Open("flaw.pddl")
	first := e.Actions("flaw.pddl", e.Find("flaw.pddl", "(:goal"))[0]
	e.Settle()
	if last := e.Actions("flaw.pddl", e.Find("flaw.pddl", "(:goal"))[0]; !first.IsPreferred || first.Title != last.Title || !strings.Contains(first.Title, "forall") {
		t.Errorf("the first action is %+v, and in the end %+v", first, last)
	}
}

func TestActionsAskedForAtOnceHoldTheBestRepair(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	e.Open("flaw.pddl")
	if best := e.Actions("flaw.pddl", e.Find("flaw.pddl", "(escalated"))[0]; !strings.Contains(best.Title, "(verified, minimal)") {
		t.Errorf("the first action is %+v", best)
	}
}
