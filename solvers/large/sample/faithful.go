package sample

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// IsFaithful reports whether every plan of a problem on the sample is one of the whole problem, also
// under any modifications at schema level. A repair must then stop the sample's witnesses too.
//
// Those modifications name only parameters and constants. So it is enough that no condition can be
// turned by an object that was left out: such objects may only be further choices for an "exists" of a
// precondition or the goal. A new precondition may negate a derived fact, so axioms must not even have those.
// The comparisons that a repair may add depend on the problem's values, so no sample with numbers is faithful.
func (s *Sample) IsFaithful(p *model.Problem) bool {
	small := s.Of(p)
	c := faithfulness{}
	for _, o := range p.Objects {
		if small.Object(o.Name) == nil && !slices.ContainsFunc(c.leftOut, func(other *model.Object) bool { return slices.Equal(other.Types, o.Types) }) {
			c.leftOut = append(c.leftOut, o)
		}
	}
	return s.parts[p] == nil && !ground.HasNumbers(p) && c.onlyChooses(p.Goal, false) &&
		!slices.ContainsFunc(p.Domain.Axioms, func(axiom *model.Axiom) bool { return !c.isSame(axiom.Body) }) &&
		!slices.ContainsFunc(p.Domain.Actions, func(a *model.Action) bool {
			return !c.onlyChooses(a.Precondition, false) || !c.hasSameEffect(a.Effect, nil)
		})
}

// faithfulness holds one object of each type that was left out.
type faithfulness struct{ leftOut []*model.Object }

func (c faithfulness) isNarrowed(v *model.Variable) bool {
	return slices.ContainsFunc(c.leftOut, v.Types.Holds)
}

// onlyChooses reports whether f, or its negation, stays true if the other objects are put back.
func (c faithfulness) onlyChooses(f *model.Formula, negated bool) bool {
	if slices.ContainsFunc(f.Variables, c.isNarrowed) && (f.Connective == model.Forall) != negated {
		return false
	}
	for i, part := range f.Parts {
		if !c.onlyChooses(part, negated != f.Negates(i)) {
			return false
		}
	}
	return true
}

func (c faithfulness) isSame(f *model.Formula) bool {
	return c.onlyChooses(f, false) && c.onlyChooses(f, true)
}

// hasSameEffect reports whether an effect does the same to the sample's facts when the other objects are put back.
func (c faithfulness) hasSameEffect(e *model.Effect, quantified []*model.Variable) bool {
	switch e.Kind {
	case model.Add, model.Delete:
		return !slices.ContainsFunc(quantified, func(v *model.Variable) bool {
			return c.isNarrowed(v) && !slices.Contains(e.Atom.Terms, model.Term{Variable: v})
		})
	case model.Numeric:
		// A cost may be undefined for an object that was left out.
		return !slices.ContainsFunc(quantified, c.isNarrowed)
	case model.All, model.OneOf, model.When, model.ForEach:
		quantified = slices.Concat(quantified, e.Variables)
		return (e.If == nil || c.isSame(e.If)) && !slices.ContainsFunc(e.Parts, func(part *model.Effect) bool { return !c.hasSameEffect(part, quantified) })
	case model.At, model.Continuous:
	}
	return false
}
