package focus

import "github.com/pddl-shield/pddl-shield/pddl/model"

// signed is a formula or its negation.
type signed struct {
	*model.Formula
	negated bool
}

func (f signed) not() signed { return signed{f.Formula, !f.negated} }

func (f signed) part(i int) signed { return signed{f.Parts[i], f.negated != f.Negates(i)} }

// plain takes off the negations around a formula.
func (f signed) plain() signed {
	for f.Connective == model.Not {
		f = f.part(0)
	}
	return f
}

func (f signed) isQuantifier() bool {
	return f.Connective == model.Exists || f.Connective == model.Forall
}

func (f signed) isExistential() bool {
	return f.isQuantifier() && (f.Connective == model.Exists) != f.negated
}

func (f signed) isDisjunction() bool {
	if f.negated {
		return f.Connective == model.And
	}
	return f.Connective == model.Or || f.Connective == model.Imply
}

// isRigid reports whether the formula reads only what the problem sets for good.
func (f signed) isRigid() bool {
	rigid := true
	f.Literals(func(atomic *model.Formula, _ bool) {
		rigid = rigid && (atomic.Atom.Predicate == nil || atomic.Atom.Predicate.Static())
	})
	f.Comparisons(func(compare *model.Formula, _ bool) { rigid = rigid && isRigid(compare.Comparison) })
	return rigid
}
