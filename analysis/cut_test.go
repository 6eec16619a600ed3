package analysis_test

import (
	"math/rand/v2"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/bench/synth"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
)

// crossingPaths is a graph in layers whose thousands of plans overlap, with its minimum cut inside.
func crossingPaths(width, layers int) synth.Graph {
	random := rand.New(rand.NewPCG(1, 1))
	node := func(layer, i int) int { return 2 + layer*width + i }
	g := synth.Graph{Nodes: node(layers, 0)}
	for i := range width {
		for range 2 {
			in, out := g.Nodes, g.Nodes+1
			g.Nodes += 2
			g.Edges = append(g.Edges,
				synth.Edge{From: synth.Start, To: in}, synth.Edge{From: in, To: node(0, i)},
				synth.Edge{From: node(layers-1, i), To: out}, synth.Edge{From: out, To: synth.Goal})
		}
		for layer := range layers - 1 {
			for _, next := range random.Perm(width)[:2] {
				g.Edges = append(g.Edges, synth.Edge{From: node(layer, i), To: node(layer+1, next)})
			}
		}
	}
	return g
}

func TestExactProvesTheMinimumCutOfCrossingPaths(t *testing.T) {
	graph := crossingPaths(14, 8)
	domain, problem := graph.PDDL()
	opts := analysis.DefaultRepairOptions()
	opts.Level = "ground"
	outcome, err := setOf(t, gen.Model{Domain: domain, Flaws: []string{problem}}).Repair(t.Context(), opts)
	if err != nil || outcome.Status != analysis.Repaired {
		t.Fatalf("got %+v, %v", outcome, err)
	}
	if r := outcome.Repairs[0]; r.Cost != graph.MinimumCut() || !r.Minimal() {
		t.Errorf("got %d modifications (%s), want %d", r.Cost, r.Standing(), graph.MinimumCut())
	}
}
