package system

import (
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Recursive tells, by their index, the derived predicates whose rules read them, directly or not.
func Recursive(d *model.Domain) []bool {
	isRecursive, reads := make([]bool, len(d.Predicates)), simple.NewDirectedGraph()
	for _, axiom := range d.Axioms {
		axiom.Body.Literals(func(atomic *model.Formula, _ bool) {
			if read := atomic.Atom.Predicate; read == axiom.Predicate {
				isRecursive[read.Index] = true
			} else if read != nil && read.Derived {
				reads.SetEdge(reads.NewEdge(simple.Node(axiom.Predicate.Index), simple.Node(read.Index)))
			}
		})
	}
	for _, component := range topo.TarjanSCC(reads) {
		for _, node := range component {
			isRecursive[node.ID()] = isRecursive[node.ID()] || len(component) > 1
		}
	}
	return isRecursive
}
