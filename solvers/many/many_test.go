package many_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/tsv"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/many/induct"
	"github.com/pddl-shield/pddl-shield/solvers/many/smt"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// safeCases calls test for each folder of testdata/many whose flaw is unreachable.
func safeCases(t *testing.T, test func(t *testing.T, folder string, p *model.Problem)) {
	root := filepath.Join(testkit.Root(t), "testdata", "many")
	rows, err := tsv.Read(filepath.Join(root, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		if folder := filepath.Join(root, row["name"]); row["verdict"] == "unreachable" {
			t.Run(row["name"], func(t *testing.T) {
				test(t, folder, modeltest.Files(t, filepath.Join(folder, "domain.pddl"), filepath.Join(folder, "flaw.pddl")))
			})
		}
	}
}

func systemOf(t modeltest.T, p *model.Problem) *system.System {
	s, err := system.New(p, system.Declared(p))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return s
}

func prove(t modeltest.T, p *model.Problem, effort int64) *many.Proof {
	proof, _ := many.NewProver(systemOf(t, p), 0).Try(context.Background(), effort)
	return proof
}

// reread parses formulas in terms of a problem, as a user who checks the printed invariant would.
func reread(t modeltest.T, p *model.Problem, formulas []string) (*model.Problem, []*model.Formula) {
	goal := p.File.Slice(p.GoalAt)
	text := p.File.Text[:p.GoalAt.Start] + "(and " + goal + " " + strings.Join(formulas, " ") + ")" + p.File.Text[p.GoalAt.End:]
	again := *modeltest.Problem(t, p.Domain, text)
	parts := again.Goal.Parts
	again.Goal = parts[0]
	return &again, parts[1:]
}

func isAccepted(t modeltest.T, p *model.Problem, invariant []*model.Formula) (isProof bool) {
	// What the check cannot settle within this effort it does not accept.
	_ = budget.Run(context.Background(), budget.Limits{Ticks: 500 * budget.Millisecond}, func(m *budget.Meter) {
		isProof = induct.Proves(context.Background(), m, systemOf(t, p), invariant)
	})
	return isProof
}

// askZ3 returns z3's answer to each obligation.
func askZ3(t modeltest.T, z3 string, p *model.Problem, invariant []*model.Formula) []string {
	script := smt.Obligations(p, system.Declared(p), invariant)
	cmd := exec.Command(z3, "-in", "-T:60", "-memory:1000", "rlimit=20000000")
	cmd.Stdin = strings.NewReader(script)
	out, err := cmd.CombinedOutput()
	answers := strings.Fields(string(out))
	if err != nil || len(answers) != strings.Count(script, "(check-sat)") {
		t.Fatalf("z3: %v\n%s\n%s", err, out, script)
	}
	return answers
}

func isConfirmed(answers []string) bool {
	return !slices.ContainsFunc(answers, func(answer string) bool { return answer != "unsat" })
}

func TestZ3ConfirmsEachProofAndRefutesASpoiltOne(t *testing.T) {
	z3 := testkit.Tool(t, "z3")
	safeCases(t, func(t *testing.T, _ string, p *model.Problem) {
		proof := prove(t, p, 500_000)
		if proof == nil {
			t.Fatal("no proof")
		}
		p, invariant := reread(t, p, proof.Formulas())
		if answers := askZ3(t, z3, p, invariant); !isConfirmed(answers) {
			t.Errorf("z3 answers %v", answers)
		}
		if answers := askZ3(t, z3, p, invariant[1:]); !slices.Contains(answers, "sat") {
			t.Errorf("without %s, z3 answers %v", proof.Formulas()[0], answers)
		}
		for _, action := range slices.Backward(p.Domain.Actions) {
			precondition := action.Precondition
			action.Precondition = &model.Formula{}
			if !isAccepted(t, p, invariant) {
				if answers := askZ3(t, z3, p, invariant); !slices.Contains(answers, "sat") {
					t.Errorf("without the precondition of %s, z3 answers %v", action.Name, answers)
				}
				return
			}
			action.Precondition = precondition
		}
		t.Error("the check accepts the invariant whichever action loses its precondition")
	})
}

func TestTheCheckAcceptsTheGivenInvariantsButNotTheirRest(t *testing.T) {
	given := 0
	safeCases(t, func(t *testing.T, folder string, p *model.Problem) {
		text, err := os.ReadFile(filepath.Join(folder, "invariant.txt"))
		if err != nil {
			return
		}
		given++
		p, invariant := reread(t, p, []string{string(text)})
		if !isAccepted(t, p, invariant) {
			t.Error("the invariant is not accepted")
		}
		if isAccepted(t, p, invariant[1:]) && isAccepted(t, p, invariant[:len(invariant)-1]) {
			t.Error("it is accepted without its first formula, and without its last")
		}
		if isAccepted(t, p, append(invariant, system.Negation(invariant[0]))) {
			t.Error("a contradiction is accepted")
		}
	})
	if given == 0 {
		t.Error("no case has an invariant.txt")
	}
}

// The check is tried on the negated goal, which is often no invariant, and on each proof with and without its last formula.
func TestZ3AgreesWithTheCheckOnRandomModels(t *testing.T) {
	z3 := testkit.Tool(t, "z3")
	testkit.Check(t, 10, func(t *rapid.T) {
		m := gen.ManyModels(gen.Options{Features: gen.All, Size: gen.Small}).Draw(t, "model")
		p := modeltest.Problem(t, modeltest.Domain(t, m.Domain), m.Flaws[0])
		candidates := [][]string{{"(not " + p.File.Slice(p.GoalAt) + ")"}}
		if proof := prove(t, p, 50_000); proof != nil {
			formulas := proof.Formulas()
			candidates = append(candidates, formulas, formulas[:max(0, len(formulas)-1)])
		}
		for i, formulas := range candidates {
			p, invariant := reread(t, p, formulas)
			if i != 1 && !isAccepted(t, p, invariant) {
				continue
			}
			if answers := askZ3(t, z3, p, invariant); slices.Contains(answers, "sat") {
				t.Fatalf("z3 answers %v for the accepted %v", answers, formulas)
			}
		}
	})
}

func TestFoldingNeedsExactCopies(t *testing.T) {
	const domain = `(define (domain d) (:predicates (link ?a ?b) (hub ?a)))`
	for _, c := range []struct{ init, goal, many string }{
		{"(hub h) (link h a) (link h b) (link h c)", "(hub h)", "a"},
		{"(hub h) (link h a) (link h a) (link h b) (link h b)", "(hub h)", "a"},
		{"(hub h) (link a a) (link b b) (link c c)", "(hub h)", "a"},
		{"(link a c) (link a h) (link b c) (link b h)", "(and)", "a c"},
		{"(hub h) (link h a) (link h b) (link h c)", "(hub a)", "b"},
		{"(hub h) (link a b) (link b a) (link a c) (link c a) (link b c) (link c b)", "(hub h)", ""},
		{"(link a c) (link b h)", "(and)", ""},
	} {
		text := "(define (problem p) (:domain d) (:objects a b c h) (:init " + c.init + ") (:goal " + c.goal + "))"
		folded, _ := system.Liken(modeltest.Problem(t, modeltest.Domain(t, domain), text), 4).Fold(2)
		if got := strings.Join(model.Names(folded.Many), " "); got != c.many {
			t.Errorf("%s: got many %q, want %q", c.init, got, c.many)
		}
	}
}

func TestDurativeActionsAreRelaxedOrRefused(t *testing.T) {
	const domain = `(define (domain d) (:requirements :adl :durative-actions :timed-initial-literals)
		(:predicates (licensed ?x) (free) (driving ?x) (arrived ?x))
		(:durative-action drive :parameters (?x) :duration (= ?duration 1)
		  :condition (and (at start (licensed ?x)) (at start (free)))
		  :effect (and (at start (not (free))) (at start (driving ?x)) (at end (not (driving ?x))) (at end (free)) (at end (arrived ?x)))))`
	problem := func(init, goal string) *model.Problem {
		text := "; shield: many a b\n(define (problem p) (:domain d) (:objects a b) (:init (free) (licensed a) " + init + ") (:goal " + goal + "))"
		return modeltest.Problem(t, modeltest.Domain(t, domain), text)
	}
	const unlicensed = "(exists (?x) (and (arrived ?x) (not (licensed ?x))))"
	p := problem("", unlicensed)
	if proof := prove(t, p, 200_000); proof == nil || !isConfirmed(askZ3(t, testkit.Tool(t, "z3"), p, proof.Invariant)) {
		t.Error("no confirmed proof that only the licensed arrive")
	}
	for _, reachable := range []string{"(exists (?x) (driving ?x))", "(exists (?x ?y) (and (arrived ?x) (arrived ?y) (not (= ?x ?y))))"} {
		if prove(t, problem("", reachable), 200_000) != nil {
			t.Errorf("a proof against %s", reachable)
		}
	}
	p = problem("(at 5 (licensed b)) (at 9 (not (licensed b)))", unlicensed)
	if _, err := system.New(p, system.Declared(p)); err == nil || !strings.Contains(err.Error(), "timed initial literals") {
		t.Errorf("got %v for timed literals", err)
	}
}
