package timeline

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// reader evaluates formulas in a state for a run, which is nil for goals and axioms.
type reader struct {
	*Execution
	run *Run
}

// needsAll reports whether all the parts, or instances, of a compound formula or of its negation must hold.
func needsAll(f *model.Formula, negated bool) bool {
	switch f.Connective {
	case model.And, model.Forall, model.Not:
		return !negated
	case model.Or, model.Imply, model.Exists:
		return negated
	case model.Atomic, model.Compare, model.Timed:
	}
	panic(f.Connective.Unhandled())
}

// eachPart calls visit with the parts or instances of f, until it returns false.
func (m *Machine) eachPart(f *model.Formula, b binding, negated bool, visit func(*model.Formula, binding, bool) bool) bool {
	return m.each(f.Variables, b, func(inner binding) bool {
		for i, part := range f.Parts {
			if !visit(part, inner, negated != f.Negates(i)) {
				return false
			}
		}
		return true
	})
}

// holds reports whether f holds, or its negation. With an undefined value, neither may.
func (r reader) holds(f *model.Formula, b binding, negated bool) bool {
	r.spend(48)
	switch {
	case f.Connective == model.Timed:
		return r.run.remembered[memoryOf(f, b)]
	case f.Connective == model.Compare:
		left, right := r.value(f.Comparison.Left, b), r.value(f.Comparison.Right, b)
		return left.IsDefined() && right.IsDefined() && f.Comparison.Relation.Holds(left.Cmp(right)) != negated
	case f.Connective == model.Atomic && f.Atom.Predicate == nil:
		return (b.object(f.Atom.Terms[0]).Index == b.object(f.Atom.Terms[1]).Index) != negated
	case f.Connective == model.Atomic:
		return r.has(b.fact(f.Atom)) != negated
	}
	all := needsAll(f, negated)
	return all == r.eachPart(f, b, negated, func(part *model.Formula, inner binding, negated bool) bool {
		return r.holds(part, inner, negated) == all
	})
}

func (r reader) value(x *model.Expression, b binding) number.Value {
	return x.Evaluate(func(leaf *model.Expression) number.Value {
		if leaf.Kind == model.FluentValue {
			return r.valueOf(b.fluent(leaf.Fluent))
		}
		if leaf.Kind == model.Duration {
			return r.run.Duration
		}
		if leaf.Kind == model.Elapsed {
			return number.Value{} // A continuous effect changes nothing here.
		}
		panic(leaf.Kind.Unhandled())
	})
}

// culprit spells a smallest part of a failing condition that must hold and does not.
func (r reader) culprit(f *model.Formula, b binding, negated bool) (text string) {
	switch {
	case f.Connective == model.Compare:
		text = model.Call(f.Comparison.Relation.String(), f.Comparison.Left.Format(b.fluent), f.Comparison.Right.Format(b.fluent))
	case f.Connective == model.Atomic && f.Atom.Predicate == nil:
		text = b.call("=", f.Atom.Terms)
	case f.Connective == model.Atomic:
		text = b.fact(f.Atom)
	case needsAll(f, negated) || len(f.Parts) == 1 && len(f.Variables) == 0:
		r.eachPart(f, b, negated, func(part *model.Formula, inner binding, negated bool) bool {
			if !r.holds(part, inner, negated) {
				text = r.culprit(part, inner, negated)
			}
			return text == ""
		})
		return text
	case f.Node == nil:
		return "its condition"
	default:
		text = f.Node.String()
	}
	if negated {
		return model.Call("not", text)
	}
	return text
}

// eachReason visits the leaves by which a condition holds: all those of a conjunction, and of a disjunction those of its first true part.
func (r reader) eachReason(f *model.Formula, b binding, negated bool, visit func(leaf *model.Formula, b binding, negated bool)) {
	if f.Connective == model.Atomic || f.Connective == model.Compare || f.Connective == model.Timed {
		visit(f, b, negated)
		return
	}
	all := needsAll(f, negated)
	r.eachPart(f, b, negated, func(part *model.Formula, inner binding, negated bool) bool {
		if !all && !r.holds(part, inner, negated) {
			return true
		}
		r.eachReason(part, inner, negated, visit)
		return all
	})
}

// needs appends the facts by whose values a condition holds.
func (r reader) needs(found []Need, f *model.Formula, b binding) []Need {
	r.eachReason(f, b, false, func(leaf *model.Formula, b binding, negated bool) {
		p := leaf.Atom.Predicate
		if p == nil {
			return
		}
		fact := b.fact(leaf.Atom)
		need := Need{fact, negated, r.setBy[fact]}
		if (!p.Static() || need.From > 0) && !slices.Contains(found, need) {
			found = append(found, need)
		}
	})
	return found
}

// uses collects a footprint.
type uses struct {
	list  Footprint
	index map[string]int
}

// add reports whether the access is new.
func (u *uses) add(subject string, access Access) bool {
	at, known := u.index[subject]
	if !known {
		if u.index == nil {
			u.index = map[string]int{}
		}
		at, u.index[subject], u.list = len(u.list), len(u.list), append(u.list, Use{Subject: subject})
	}
	before := u.list[at].Access
	u.list[at].Access |= access
	return before&access != access
}

func (u *uses) addOperands(x *model.Expression, b binding) {
	x.Walk(func(x *model.Expression) {
		if x.Kind == model.FluentValue {
			u.add("="+b.fluent(x.Fluent), Reads)
		}
	})
}

// mention adds all that a formula reads now, and all from which its derived facts may follow.
func (m *Machine) mention(u *uses, f *model.Formula, b binding) {
	m.spend(64)
	switch p := f.Atom.Predicate; {
	case f.Connective == model.Timed:
	case f.Connective == model.Compare:
		u.addOperands(f.Comparison.Left, b)
		u.addOperands(f.Comparison.Right, b)
	case f.Connective != model.Atomic:
		m.eachPart(f, b, false, func(part *model.Formula, inner binding, _ bool) bool {
			m.mention(u, part, inner)
			return true
		})
	case p != nil && u.add(b.fact(f.Atom), Reads) && p.Derived:
		arguments := make(binding, len(f.Atom.Terms))
		for i, t := range f.Atom.Terms {
			arguments[i] = b.object(t)
		}
		for _, axiom := range m.problem.Domain.Axioms {
			if axiom.Predicate == p {
				m.mention(u, axiom.Body, arguments)
			}
		}
	}
}
