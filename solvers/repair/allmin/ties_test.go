package allmin_test

import (
	"context"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/allmin"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// skipping returns a solver that passes over the first optimal solutions, as another solver might.
func skipping(count int) func(context.Context, *zeroone.Program) (zeroone.Solution, error) {
	return func(ctx context.Context, p *zeroone.Program) (zeroone.Solution, error) {
		narrowed := &zeroone.Program{Vars: p.Vars, Clauses: slices.Clone(p.Clauses), Objectives: p.Objectives}
		chosen := func(s zeroone.Solution) (negated []zeroone.Lit) {
			for _, choice := range p.Objectives[0] {
				if s.Value(choice) {
					negated = append(negated, choice.Not())
				}
			}
			return negated
		}
		solution, err := zeroone.SolveProgram(ctx, p)
		for range count {
			narrowed.AddClause(chosen(solution)...)
			next, _ := zeroone.SolveProgram(ctx, narrowed)
			if !next.Feasible || len(chosen(next)) > len(chosen(solution)) {
				break
			}
			solution = next
		}
		return solution, err
	}
}

func TestTheSolversChoiceAmongOptimaDoesNotDecideTheStatus(t *testing.T) {
	read := func(name string) string {
		return modeltest.Read(t, filepath.Join(testkit.Root(t), "testdata", "examples", "separation-of-duty", name+".pddl"))
	}
	domain := modeltest.Domain(t, read("domain"))
	problem := func(name string) *model.Problem { return modeltest.Problem(t, domain, read(name)) }
	request := &repair.Request{
		Flaws: []*model.Problem{problem("flaw")}, Kept: []*model.Problem{problem("keep-deputy"), problem("keep-manager")},
		Level: modify.Ground, Objective: rank.Modifications, Memory: limit.DefaultMemory,
	}
	for _, maxPlans := range []int{2, 100} {
		for skipped := range 20 {
			result := repair.Run(t.Context(), request, &allmin.Method{MaxPlans: maxPlans, MILP: skipping(skipped)})
			if result.Err != nil {
				t.Fatal(result.Err)
			}
			answer := result.Repairs[0].Modifications
			for name, wanted := range map[string]bool{"flaw": false, "keep-deputy": true, "keep-manager": true} {
				oracle, err := naive.Load(read("domain"), read(name))
				if err == nil {
					oracle, err = oracle.Modify(modeltest.ForOracle(answer)...)
				}
				if err != nil {
					t.Fatal(err)
				}
				if _, reachable := oracle.Shortest(); reachable != wanted {
					t.Errorf("past %d optima, %v leaves %s reachable: %v", skipped, answer, name, reachable)
				}
			}
		}
	}
}
