package focus

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
)

// mode says how a rule reads a formula.
type mode bool

const (
	// possibly holds wherever the formula does in some reachable state, and perhaps more often.
	possibly mode = false
	// surely holds only where the formula does in every reachable state.
	surely mode = true
)

// maxConjuncts is the most parts of a conjunction that one rule takes.
const maxConjuncts = 24

// body is a rule that is being built.
type body struct {
	*rule
	program *program
	mode    mode
	slots   map[*model.Variable]datalog.Term
}

func (p *program) newBody(m mode) *body {
	return &body{rule: &rule{Rule: &datalog.Rule{}}, program: p, mode: m, slots: map[*model.Variable]datalog.Term{}}
}

func (b *body) newSlot(types model.TypeSet) datalog.Term {
	b.Extents = append(b.Extents, b.program.extentOf(types))
	return datalog.Term(len(b.Extents) - 1)
}

func (b *body) declare(variables []*model.Variable) []datalog.Term {
	for _, v := range variables {
		b.slots[v] = b.newSlot(v.Types)
	}
	return b.slotsOf(variables)
}

func (b *body) slotsOf(variables []*model.Variable) (terms []datalog.Term) {
	for _, v := range variables {
		terms = append(terms, b.slots[v])
	}
	return terms
}

func (b *body) terms(written []model.Term) (terms []datalog.Term) {
	for _, t := range written {
		if t.Object != nil {
			terms = append(terms, ^datalog.Term(t.Object.Index))
		} else {
			terms = append(terms, b.slots[t.Variable])
		}
	}
	return terms
}

func (b *body) checkWidth() {
	if max(len(b.Body), len(b.Extents)) > datalog.MaxWidth {
		b.program.meter.Stop(errUnsupported)
	}
}

func (b *body) defines(n *node) {
	b.checkWidth()
	b.program.engineFor(b.mode).Define(n.relation, b.Rule)
	n.rules = append(n.rules, b.rule)
}

// define adds the rules by which a node holds of some variables where a formula does,
// which may stand inside some existential ones.
func (p *program) define(n *node, head []*model.Variable, f signed, m mode, around ...signed) {
	switch f = f.plain(); {
	case f.isExistential():
		p.define(n, head, f.part(0), m, append(slices.Clip(around), f)...)
	case f.isDisjunction() && len(around) == 0:
		for i := range f.Parts {
			p.define(n, head, f.part(i), m)
		}
	default:
		b := p.newBody(m)
		b.Head, b.IsLazy = b.declare(head), len(head) == 0 && len(around) > 0
		for _, outer := range around {
			b.declare(outer.Variables)
			b.chooses(outer)
		}
		b.require(f)
		b.defines(n)
	}
}

// chooses has the rule record which bindings of an "exists" are taken.
func (b *body) chooses(f signed) {
	if f.negated || b.mode == surely {
		return
	}
	variables := choiceVariables(f.Formula)
	if b.program.choices[f.Formula] == nil {
		b.program.choices[f.Formula] = b.program.newSet(len(variables))
	}
	b.choices = append(b.choices, choice{b.program.choices[f.Formula], b.slotsOf(variables)})
}

func choiceVariables(exists *model.Formula) []*model.Variable {
	return append(exists.FreeVariables(), exists.Variables...)
}

// require adds a formula to the body.
func (b *body) require(f signed) {
	switch f = f.plain(); {
	case f.Connective == model.Atomic:
		b.requireLiteral(f.Atom, f.negated)
	case f.Connective == model.Compare:
		b.requireComparison(f)
	case f.isExistential() || f.isDisjunction():
		b.call(b.partOf(f))
	case f.isQuantifier():
		b.requireUniversal(f)
	case len(f.Parts) > maxConjuncts:
		// A goal may have thousands of parts, so they are put into a tree.
		for chunk := range slices.Chunk(f.Parts, (len(f.Parts)+maxConjuncts-1)/maxConjuncts) {
			b.call(b.partOf(signed{&model.Formula{Connective: f.Connective, Parts: chunk}, f.negated}))
		}
	case len(b.Body) > maxConjuncts:
		b.call(b.partOf(f))
	default:
		for i := range f.Parts {
			b.require(f.part(i))
		}
	}
}

// part names the node of a formula.
type part struct {
	signed
	mode mode
}

// partOf returns the node of a formula, whose columns are its free variables.
func (b *body) partOf(f signed) demand {
	p, free := b.program, f.FreeVariables()
	n := p.parts[part{f, b.mode}]
	if n == nil {
		n = p.newNodeIn(b.mode, len(free))
		n.isRigid, p.parts[part{f, b.mode}] = f.isRigid(), n
		p.define(n, free, f, b.mode)
	}
	return demand{n, b.slotsOf(free)}
}

func (b *body) call(d demand) {
	b.Body, b.demands = append(b.Body, datalog.Literal{Derived: d.node.relation, Terms: d.terms}), append(b.demands, d)
}

func (b *body) test(terms []datalog.Term, holds func(objects []int32) bool) {
	b.Body = append(b.Body, datalog.Literal{Terms: terms, Test: holds})
}

func (b *body) never() { b.test(nil, func([]int32) bool { return false }) }

// unless requires that something does not hold in every state.
func (b *body) unless(sure demand) {
	b.test(sure.terms, func(objects []int32) bool { return !b.program.certainty.Holds(sure.node.relation, objects) })
}

func (b *body) initially(q *predicate, terms []datalog.Term, negated bool) {
	if negated {
		b.test(terms, func(objects []int32) bool { return !q.initial.Has(objects) })
	} else {
		b.Body = append(b.Body, datalog.Literal{Stored: q.initial, Terms: terms})
	}
}

func (b *body) requireLiteral(atom model.Atom, negated bool) {
	terms := b.terms(atom.Terms)
	if atom.Predicate == nil {
		if negated {
			b.test(terms, func(objects []int32) bool { return objects[0] != objects[1] })
		} else {
			b.Body = append(b.Body, datalog.Literal{Terms: terms})
		}
		return
	}
	q := b.program.predicates[atom.Predicate.Index]
	literal, mayCome, mayGo := q.holds, q.Added, q.Deleted
	if negated {
		literal, mayCome, mayGo = q.fails, q.Deleted, q.Added
	}
	if len(b.program.problem.Domain.Actions) == 0 {
		mayCome, mayGo = false, false
	}
	switch {
	case b.mode == surely && (mayGo || q.Derived && negated):
		b.never()
	case b.mode == surely && q.Derived:
		b.call(demand{q.sure, terms})
	case b.mode == surely || q.Static():
		b.initially(q, terms, negated)
	case q.Derived && negated:
		b.unless(demand{q.sure, terms})
		b.demands = append(b.demands, demand{literal, terms})
	case q.Derived || mayCome:
		b.call(demand{literal, terms})
	default:
		b.initially(q, terms, negated)
		b.demands = append(b.demands, demand{literal, terms})
	}
}

// requireUniversal takes a universal formula to hold unless it surely fails.
func (b *body) requireUniversal(f signed) {
	if b.mode == surely {
		b.never()
		return
	}
	p, free := b.program, f.FreeVariables()
	refutation := *b
	refutation.mode = surely
	b.unless(refutation.partOf(f.not()))
	n := p.universals[f]
	if n == nil {
		all := slices.Concat(free, f.Variables)
		n = p.newNode(len(free))
		n.exceptions, n.each, n.isRigid, p.universals[f] = p.newNode(len(all)), p.newNode(len(all)), f.isRigid(), n
		p.define(n.exceptions, all, f.part(0).not(), possibly)
		p.define(n.each, all, f.part(0), possibly)
	}
	b.demands = append(b.demands, demand{n, b.slotsOf(free)})
}
