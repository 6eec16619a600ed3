package model

import (
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

func (c *checker) checkAxiom(section *syntax.Node) {
	c.need(":derived-predicates", section.Child(0).Span)
	head := section.Child(1)
	if len(section.Children) != 3 || head.Head() == "" {
		c.Errorf(opening(section), CodeSyntax, "expected (:derived (PREDICATE ?x…) CONDITION)")
	}
	if head.Head() == "" {
		return
	}
	c.slots = 0
	axiom := &Axiom{Predicate: c.predicate(head.Child(0)), Parameters: c.bind(head.Rest()), Node: section}
	if len(section.Children) == 3 {
		axiom.Body = c.formula(section.Child(2))
	} else {
		axiom.Body = c.malformed(section, section.Children[2:])
	}
	c.unbind(axiom.Parameters)
	axiom.Slots = c.slots
	if axiom.Predicate == nil || !c.hasArity(head, axiom.Predicate.Parameters, len(axiom.Parameters)) {
		return
	}
	for i, v := range axiom.Parameters {
		if declared := axiom.Predicate.Parameters[i].Types; !c.isUnknown(v.Types) && !c.domain.Overlap(v.Types, declared) {
			c.Errorf(v.At, CodeType, "%s is of type %s, but argument %d of %s is of type %s", v.Name, v.Types, i+1, axiom.Predicate.Name, declared)
		}
	}
	axiom.Predicate.Derived = true
	c.domain.Axioms = append(c.domain.Axioms, axiom)
}

// stratify orders the derived predicates so that each negates only earlier ones.
func (c *checker) stratify() {
	reads := simple.NewDirectedGraph()
	rules := map[int64][]*Axiom{}
	for _, axiom := range c.domain.Axioms {
		head := simple.Node(axiom.Predicate.Index)
		rules[head.ID()] = append(rules[head.ID()], axiom)
		if reads.Node(head.ID()) == nil {
			reads.AddNode(head)
		}
		derivedLiterals(axiom, func(atomic *Formula, _ bool) {
			if read := atomic.Atom.Predicate; read != axiom.Predicate {
				reads.SetEdge(reads.NewEdge(head, simple.Node(read.Index)))
			}
		})
	}
	// Components come with what they read before them.
	for _, component := range topo.TarjanSCC(reads) {
		var axioms []*Axiom
		for _, node := range component {
			axioms = append(axioms, rules[node.ID()]...)
		}
		c.placeComponent(axioms)
	}
}

// placeComponent gives a stratum to rules that depend on each other.
func (c *checker) placeComponent(axioms []*Axiom) {
	inside := map[*Predicate]bool{}
	for _, axiom := range axioms {
		inside[axiom.Predicate] = true
	}
	stratum := 0
	for _, axiom := range axioms {
		derivedLiterals(axiom, func(atomic *Formula, negated bool) {
			switch read := atomic.Atom.Predicate; {
			case !negated:
				stratum = max(stratum, read.Stratum)
			case inside[read]:
				c.Errorf(atomic.Node.Span, CodeUnstratified, "the axioms are not stratified: %s depends on its own negation through %s", axiom.Predicate.Name, atomic.Atom)
			default:
				stratum = max(stratum, read.Stratum+1)
			}
		})
	}
	for predicate := range inside {
		predicate.Stratum = stratum
	}
}

func derivedLiterals(axiom *Axiom, visit func(atomic *Formula, negated bool)) {
	axiom.Body.Literals(func(atomic *Formula, negated bool) {
		if p := atomic.Atom.Predicate; p != nil && p.Derived {
			visit(atomic, negated)
		}
	})
}
