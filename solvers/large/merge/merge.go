// Package merge makes a small problem that has a plan whenever a large one has, by merging objects.
//
// The objects are split into classes. A large class becomes one summary object, which stands
// for all its members, and a few spares. Each predicate becomes two: "may hold for some of the
// objects that these stand for" and "must hold for all of them". A condition asks only whether it
// may hold. An effect on a summary changes just one member, so it neither ends a "may" nor starts a "must".
//
// A spare stands for any one member, and a class has as many as the goal has existential
// variables that range over it. Given a plan of the large problem, let the spares be the objects
// for which its goal holds. Each step then has an image that can run, and the image of the goal
// holds of spares, whose facts are tracked exactly. So "some payment was approved by the clerk who
// entered it" is refuted for thousands of unlike payments and clerks at once.
//
// Any split is sound. A finer one proves more, and costs more. A plan of the small problem is only a guide.
package merge

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
)

// Merger merges the objects of one problem, which focus.Check accepts.
type Merger struct {
	problem *model.Problem
	// matters tells the predicates that the goal may depend on.
	matters []bool
	// chosen holds the goal's existential variables that no universal one surrounds.
	chosen []*model.Variable
}

// New prepares to merge a problem's objects.
func New(p *model.Problem) *Merger {
	m := &Merger{problem: p, matters: make([]bool, len(p.Domain.Predicates))}
	m.findChosen(p.Goal, false)
	grew := true
	read := func(f *model.Formula) {
		f.Literals(func(atomic *model.Formula, _ bool) {
			if q := atomic.Atom.Predicate; q != nil && !m.matters[q.Index] {
				m.matters[q.Index], grew = true, true
			}
		})
	}
	for read(p.Goal); grew; {
		grew = false
		for _, axiom := range p.Domain.Axioms {
			if m.matters[axiom.Predicate.Index] {
				read(axiom.Body)
			}
		}
		for _, action := range p.Domain.Actions {
			m.eachChange(action.Effect, nil, func(_ *model.Effect, around []*model.Effect) {
				read(action.Precondition)
				for _, outer := range around {
					if outer.Kind == model.When {
						read(outer.If)
					}
				}
			})
		}
	}
	return m
}

func (m *Merger) findChosen(f *model.Formula, negated bool) {
	if f.Connective == model.Exists || f.Connective == model.Forall {
		if (f.Connective == model.Forall) != negated {
			return
		}
		m.chosen = append(m.chosen, f.Variables...)
	}
	for i, part := range f.Parts {
		m.findChosen(part, negated != f.Negates(i))
	}
}

// eachChange visits the adds and deletes that matter, each with the whens and foralls around it.
func (m *Merger) eachChange(e *model.Effect, around []*model.Effect, visit func(change *model.Effect, around []*model.Effect)) {
	switch e.Kind {
	case model.Add, model.Delete:
		if m.matters[e.Atom.Predicate.Index] {
			visit(e, around)
		}
	case model.When, model.ForEach:
		around = append(slices.Clip(around), e)
	case model.All, model.OneOf, model.Numeric:
	case model.At, model.Continuous:
		panic(e.Kind.Unhandled())
	}
	for _, part := range e.Parts {
		m.eachChange(part, around, visit)
	}
}

// Size counts the objects of the problem that a split gives.
func (m *Merger) Size(split Split) (objects int) {
	for _, members := range split.members() {
		objects += min(len(members), m.spares(m.problem.Objects[members[0]])+1)
	}
	return objects
}

func (m *Merger) spares(member *model.Object) (count int) {
	for _, v := range m.chosen {
		if v.Types.Holds(member) {
			count++
		}
	}
	return count
}

// Merged is a small problem, for grounding only.
type Merged struct {
	*model.Problem
	split Split
	// classes holds the class of each object, and schemas the original of each schema but those that settle facts.
	classes, schemas []int
}

// Guide allows the instances of the large problem whose arguments are in the classes that a plan of the small one has in their places.
func (m *Merged) Guide(plan []focus.Step) focus.Guide {
	guide := focus.Guide{}
	for _, step := range plan {
		if int(step.Schema) >= len(m.schemas) {
			continue
		}
		parameters := guide[m.schemas[step.Schema]]
		for i, object := range step.Args {
			if i == len(parameters) {
				parameters = append(parameters, make([]bool, len(m.split)))
			}
			for member, class := range m.split {
				parameters[i][member] = parameters[i][member] || class == m.classes[object]
			}
		}
		guide[m.schemas[step.Schema]] = parameters
	}
	return guide
}

// Merge returns the small problem of a split. It reports false if that would have more than most initial facts.
func (m *Merger) Merge(split Split, most int) (*Merged, bool) {
	p := m.problem
	t := &translator{Merger: m, small: &Merged{Problem: new(*p), split: split}, images: make([]*model.Object, len(p.Objects))}
	t.small.Domain = new(*p.Domain)
	t.small.Objects, t.small.Init, t.small.Values, t.small.Metric = nil, nil, nil, nil
	d := t.small.Domain
	d.Predicates, d.Functions, d.Actions, d.Axioms, d.HasPartialCosts = nil, nil, nil, nil, false
	t.declarePredicates()
	if !t.describeStart(split, most) {
		return nil, false
	}
	t.translate()
	return t.small, true
}
