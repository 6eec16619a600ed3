package synth

import (
	"reflect"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

func (g Graph) plansFrom(node int) (plans [][]Edge) {
	if node == Goal {
		return [][]Edge{nil}
	}
	for _, e := range g.Edges {
		if e.From == node {
			for _, rest := range g.plansFrom(e.To) {
				plans = append(plans, append([]Edge{e}, rest...))
			}
		}
	}
	return plans
}

func TestGraphsHaveThePapersShape(t *testing.T) {
	for i, shape := range PaperShapes {
		for seed := range uint64(30) {
			g := Generate(shape, seed)
			plans, uses := g.plansFrom(Start), map[Edge]int{}
			for _, e := range slices.Concat(plans...) {
				uses[e]++
			}
			got, sharing := Shape{Plans: len(plans), Shortest: g.Nodes}, 0
			for _, plan := range plans {
				got.Longest, got.Shortest = max(got.Longest, len(plan)), min(got.Shortest, len(plan))
				if slices.ContainsFunc(plan, func(e Edge) bool { return uses[e] > 1 }) {
					sharing++
				}
				if uses[plan[len(plan)-1]] > 1 {
					t.Errorf("%v, seed %d: plans share a last edge", shape, seed)
				}
			}
			if cut := g.MinimumCut(); got != shape || sharing != shape.Plans*2/5 || cut != []int{6, 11, 21, 40}[i] {
				t.Errorf("%v, seed %d: got %v with %d sharing and a cut of %d", shape, seed, got, sharing, cut)
			}
		}
	}
}

func TestTheSeedDecides(t *testing.T) {
	shape := PaperShapes[1]
	if !reflect.DeepEqual(Generate(shape, 1), Generate(shape, 1)) || reflect.DeepEqual(Generate(shape, 1), Generate(shape, 2)) {
		t.Error("equal seeds must give equal graphs, and others not")
	}
}

func TestMinimumCutUndoesAGreedyPath(t *testing.T) {
	g := Graph{Nodes: 4, Edges: []Edge{{Start, 2}, {2, 3}, {3, Goal}, {Start, 3}, {2, Goal}}}
	if got := g.MinimumCut(); got != 2 {
		t.Errorf("got %d", got)
	}
}

func TestMinimumCutIsTheSmallestRepairOfTheText(t *testing.T) {
	g := Generate(Shape{Plans: 5, Longest: 3, Shortest: 2}, 1)
	domain, problem := g.PDDL()
	set, err := naive.LoadSet("; shield: allow remove-add-effect\n"+domain, []string{problem}, nil)
	if err != nil {
		t.Fatal(err)
	}
	length, _ := set.Flaws[0].Shortest()
	if best := set.BestRepair(naive.Ground, naive.Modifications, 5); length != 2 || best.Cost != g.MinimumCut() {
		t.Errorf("a witness of %d steps and %+v for a cut of %d", length, best, g.MinimumCut())
	}
}
