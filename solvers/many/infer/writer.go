package infer

import (
	"math/bits"
	"strconv"
	"unicode"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
)

// writer names the variables of one formula.
type writer struct {
	*program
	variables []*model.Variable
	// all includes the variables of nested quantifiers.
	all []*model.Variable
}

// write says that a cube never occurs together with any of the variants, which are all negated or all not.
func (p *program) write(c *cube, variants []literal) *model.Formula {
	w := &writer{program: p}
	var premises, conclusions []*model.Formula
	c = c.renamings()[0] // This puts the variables of a type side by side.
	for _, set := range c.variables {
		v, tests := w.declare(set)
		w.variables, premises = append(w.variables, v), append(premises, tests...)
	}
	if len(variants) > 0 {
		var atoms []*model.Formula
		for _, l := range variants {
			atoms = append(atoms, w.atom(l))
		}
		if variants[0].negated {
			conclusions = append(conclusions, system.Joined(model.And, atoms...))
		} else {
			premises = append(premises, system.Joined(model.Or, atoms...))
		}
	}
	for _, l := range c.literals {
		atom, isPremise := w.atom(l), !l.negated
		if atom.Connective == model.Not {
			atom, isPremise = atom.Parts[0], !isPremise
		}
		if isPremise {
			premises = append(premises, atom)
		} else {
			conclusions = append(conclusions, atom)
		}
	}
	body := system.Joined(model.Or, conclusions...)
	switch all := system.Joined(model.And, premises...); {
	case len(conclusions) == 0:
		body = system.Negation(all)
	case len(premises) > 0:
		body = &model.Formula{Connective: model.Imply, Parts: []*model.Formula{all, body}}
	}
	w.name()
	return system.Quantified(model.Forall, w.variables, body)
}

func (w *writer) newVariable(types model.TypeSet) *model.Variable {
	w.all = append(w.all, &model.Variable{Slot: len(w.all), Types: types})
	return w.all[len(w.all)-1]
}

// name calls each variable by the first letter of its type, with a number if others share that.
func (w *writer) name() {
	byLetter := map[rune][]*model.Variable{}
	for _, v := range w.all {
		letter := unicode.ToLower([]rune(v.Types[0].Name)[0])
		if letter < 'a' || letter > 'z' || v.Types[0].Index == 0 {
			letter = 'x'
		}
		byLetter[letter] = append(byLetter[letter], v)
	}
	for letter, variables := range byLetter {
		for i, v := range variables {
			v.Name = "?" + string(letter)
			if len(variables) > 1 {
				v.Name += strconv.Itoa(i + 1)
			}
		}
	}
}

// declare returns a variable of the narrowest type that has some sorts, and the tests that rule out its other sorts.
func (w *writer) declare(set sorts) (v *model.Variable, tests []*model.Formula) {
	types := w.Problem.Domain.Types
	of := func(t *model.Type) sorts { return w.sortsOf(model.TypeSet{t}) }
	narrowest := types[0]
	for _, t := range types {
		if set&^of(t) == 0 && (bits.OnesCount64(uint64(of(t))) < bits.OnesCount64(uint64(of(narrowest))) || of(t) == of(narrowest) && t.Is(narrowest)) {
			narrowest = t
		}
	}
	v = w.newVariable(model.TypeSet{narrowest})
	excess := of(narrowest) &^ set
	for _, t := range types {
		isInside, isOutside := set&^of(t) == 0 && excess&^of(t) != 0, set&of(t) == 0 && excess&of(t) != 0
		if !isInside && !isOutside {
			continue
		}
		member := w.newVariable(model.TypeSet{t})
		test := system.Quantified(model.Exists, []*model.Variable{member}, system.Equality(model.Term{Variable: member}, model.Term{Variable: v}))
		if isInside {
			tests, excess = append(tests, test), excess&of(t)
		} else {
			tests, excess = append(tests, system.Negation(test)), excess&^of(t)
		}
	}
	return v, tests
}

// atom writes a literal without its sign.
func (w *writer) atom(l literal) *model.Formula {
	terms := make([]model.Term, len(l.terms))
	for i, t := range l.terms {
		if t < 0 {
			terms[i].Object = w.named[^t]
		} else {
			terms[i].Variable = w.variables[t]
		}
	}
	q := l.predicate
	switch {
	case q == nil:
		return system.Equality(terms[0], terms[1])
	case q.source != nil:
		return &model.Formula{Connective: model.Atomic, Atom: model.Atom{Predicate: q.source, Terms: terms}}
	}
	replacements := map[*model.Variable]model.Term{}
	for i, v := range q.free {
		replacements[v] = terms[i]
	}
	if q.quantified.Connective == model.Forall {
		return system.Negation(w.substitute(q.quantified, replacements))
	}
	return w.substitute(q.quantified, replacements)
}

// substitute copies a formula with other terms for its free variables, and new variables for its own.
func (w *writer) substitute(f *model.Formula, replacements map[*model.Variable]model.Term) *model.Formula {
	copied := &model.Formula{Connective: f.Connective, Atom: model.Atom{Predicate: f.Atom.Predicate}}
	for _, v := range f.Variables {
		replacements[v] = model.Term{Variable: w.newVariable(v.Types)}
		copied.Variables = append(copied.Variables, replacements[v].Variable)
	}
	for _, t := range f.Atom.Terms {
		if t.Variable != nil {
			t = replacements[t.Variable]
		}
		copied.Atom.Terms = append(copied.Atom.Terms, t)
	}
	for _, part := range f.Parts {
		copied.Parts = append(copied.Parts, w.substitute(part, replacements))
	}
	return copied
}
