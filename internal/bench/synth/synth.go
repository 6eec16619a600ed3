// Package synth generates the SYNTH tasks of "Planning Task Shielding" (Pozanco, Totis, Morales and
// Borrajo): graphs with a chosen number of paths from a start to a goal, one action for each edge.
//
// The paper's instances are not public. Here the plans that share edges form a tree below one first
// edge, which gives the optima that the paper reports: 6, 11, 21 and 40.
package synth

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Shape is the number of plans and the steps of the longest and the shortest: at least 2, 3 and 2.
type Shape struct{ Plans, Longest, Shortest int }

// PaperShapes are SYNTH4, SYNTH8, SYNTH16 and SYNTH32, named for their longest plan.
var PaperShapes = []Shape{{8, 4, 2}, {16, 8, 4}, {32, 16, 6}, {64, 32, 8}}

const (
	sharingPercent = 40
	// shortestSharer has a shared edge, an edge to a node of its own, and its last edge.
	shortestSharer = 3
)

// The nodes that every graph has.
const (
	Start = iota
	Goal
)

// Edge is an action that moves between two nodes.
type Edge struct{ From, To int }

// Graph is a directed graph without cycles or parallel edges.
type Graph struct {
	Nodes int
	Edges []Edge
}

// Generate returns the graph of a shape and a seed. Each plan has a last edge of its own.
func Generate(shape Shape, seed uint64) Graph {
	random := rand.New(rand.NewPCG(seed, uint64(shape.Plans)))
	sharers := shape.Plans * sharingPercent / 100
	lengths := []int{shape.Longest, shape.Shortest}
	for len(lengths) < shape.Plans {
		least := shape.Shortest
		if len(lengths) <= sharers {
			least = max(least, shortestSharer)
		}
		lengths = append(lengths, least+random.IntN(shape.Longest-least+1))
	}
	random.Shuffle(len(lengths), func(i, j int) { lengths[i], lengths[j] = lengths[j], lengths[i] })

	g := Graph{Nodes: 2}
	var sharing [][]int
	for _, length := range lengths {
		shares := len(sharing) < sharers && length >= shortestSharer
		path := []int{Start}
		if shares && len(sharing) > 0 {
			other := sharing[random.IntN(len(sharing))]
			// The plan leaves the other one in time for a node of its own, from which its last edge starts.
			path = append(path, other[1:2+random.IntN(min(len(other), length-1)-1)]...)
		}
		path = g.finish(path, length)
		if shares {
			sharing = append(sharing, path)
		}
	}
	random.Shuffle(len(g.Edges), func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
	return g
}

// finish extends a path through new nodes to a plan of the given length, and returns its nodes
// before the goal.
func (g *Graph) finish(path []int, length int) []int {
	for len(path) < length {
		g.Edges = append(g.Edges, Edge{path[len(path)-1], g.Nodes})
		path = append(path, g.Nodes)
		g.Nodes++
	}
	g.Edges = append(g.Edges, Edge{path[len(path)-1], Goal})
	return path
}

// PDDL returns the graph as a domain, and as a flaw that goes from the start to the goal.
func (g Graph) PDDL() (domain, problem string) {
	var text strings.Builder
	text.WriteString("(define (domain synth)\n  (:requirements :strips)\n  (:predicates")
	for node := range g.Nodes {
		fmt.Fprintf(&text, "\n    (at-n%d)", node)
	}
	text.WriteString(")")
	for _, e := range g.Edges {
		fmt.Fprintf(&text, `
  (:action go-n%[1]d-n%[2]d
    :parameters ()
    :precondition (at-n%[1]d)
    :effect (and (at-n%[2]d) (not (at-n%[1]d))))`, e.From, e.To)
	}
	return text.String() + ")\n", fmt.Sprintf("(define (problem synth)\n  (:domain synth)\n  (:init (at-n%d))\n  (:goal (at-n%d)))\n", Start, Goal)
}

// MinimumCut returns the fewest edges that separate the start from the goal, by maximum flow.
// It is the size of a smallest repair.
func (g Graph) MinimumCut() (flow int) {
	spare, neighbours := map[Edge]int{}, make([][]int, g.Nodes)
	for _, e := range g.Edges {
		spare[e]++
		neighbours[e.From] = append(neighbours[e.From], e.To)
		neighbours[e.To] = append(neighbours[e.To], e.From)
	}
	var augment func(node int, seen []bool) bool
	augment = func(node int, seen []bool) bool {
		seen[node] = true
		for _, next := range neighbours[node] {
			if spare[Edge{node, next}] > 0 && !seen[next] && (next == Goal || augment(next, seen)) {
				spare[Edge{node, next}]--
				spare[Edge{next, node}]++
				return true
			}
		}
		return false
	}
	for augment(Start, make([]bool, g.Nodes)) {
		flow++
	}
	return flow
}
