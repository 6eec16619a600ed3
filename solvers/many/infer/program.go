package infer

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// sorts is a set of sorts. A sort is the objects that belong to just the same types.
type sorts uint64

// The caps that the representation needs.
const (
	maxSorts    = 64
	maxArity    = 8
	maxElements = 250
)

// term is a variable's number from 0, or the complement of a named object's number.
type term int

// predicate is basic, an input, or defined. Each derived predicate and each quantified
// formula becomes a defined one, which holds if its definition has a solution.
type predicate struct {
	index int
	// arguments holds the sorts that can occur at each place.
	arguments  []sorts
	isInput    bool
	definition *block
	readsInput bool
	// source is the model's predicate. Without one, this is the formula quantified, whose variables free are its arguments.
	source     *model.Predicate
	quantified *model.Formula
	free       []*model.Variable
	// fixed, unless nil, holds its facts, which are the same in every state.
	fixed map[tuple]bool
	// isShown says that a lemma may mention it.
	isShown bool
}

type operator uint8

const (
	conjunction operator = iota
	disjunction
	atomic
	equality
	membership
)

// formula has negations only at its leaves, and no quantifier.
type formula struct {
	operator  operator
	negated   bool
	predicate *predicate
	terms     []term
	sorts     sorts
	parts     []*formula
}

// block is a condition on some new variables, which are numbered from first.
type block struct {
	first     int
	variables []sorts
	body      *formula
	// order lists the variables, from 0, as a search gives them values. stages[i] holds the conjuncts that can be read after i of them.
	order  []int
	stages [][]*formula
}

type action struct {
	*block
	changes []*change
	schema  *model.Action
	// hasRun says that a walk has found it applicable.
	hasRun bool
}

// change adds or deletes an atom for each solution of its block.
type change struct {
	*block
	atom *formula
	adds bool
}

// program is a system in the form that the search works on.
type program struct {
	*system.System
	m *budget.Meter
	// examples holds an object of each sort.
	examples []*model.Object
	sortOf   map[*model.Object]sorts
	// named holds the objects that lemmas can name. open holds the sorts that have others.
	named      []*model.Object
	mentioned  map[*model.Object]bool
	open       sorts
	predicates []*predicate
	bySource   map[*model.Predicate]*predicate
	actions    []*action
	goal       *block
	// showsDefined says that lemmas may mention defined predicates.
	showsDefined bool
}

func newProgram(m *budget.Meter, s *system.System, style Style) *program {
	p := &program{System: s, m: m, mentioned: system.Mentioned(s.Problem), bySource: map[*model.Predicate]*predicate{}, showsDefined: style.Nests}
	p.sortObjects()
	p.nameObjects(style.NamesAll)
	for _, fact := range s.Init {
		for i, t := range fact.Terms {
			p.declared(fact.Predicate).arguments[i] |= p.sortOf[t.Object]
		}
		p.declared(fact.Predicate)
	}
	for _, a := range s.Actions {
		compiled := &action{schema: a.Schema, block: p.block(nil, a.Schema.Parameters, a.Precondition, false)}
		for _, c := range a.Changes {
			atom := p.compile(&model.Formula{Connective: model.Atomic, Atom: c.Atom}, slices.Concat(a.Schema.Parameters, c.Variables), false)
			compiled.changes = append(compiled.changes, &change{p.block(a.Schema.Parameters, c.Variables, c.If, false), atom, c.Adds})
		}
		if len(compiled.changes) > 0 {
			p.actions = append(p.actions, compiled)
		}
	}
	p.goal = p.block(nil, nil, s.Goal, false)
	if !s.IsUnlike {
		p.findFixed()
	}
	return p
}

// require stops the search unless the model is within a cap.
func (p *program) require(isWithin bool, excess string) {
	if !isWithin {
		p.m.Stop(&limit.Error{Kind: limit.Size, Detail: "by " + excess})
	}
}

func (p *program) sortObjects() {
	p.require(len(p.Objects) <= maxElements, "the number of objects")
	p.sortOf = map[*model.Object]sorts{}
	for _, o := range p.Objects {
		at := slices.IndexFunc(p.examples, func(example *model.Object) bool { return example.Types.Same(o.Types) })
		if at < 0 {
			at, p.examples = len(p.examples), append(p.examples, o)
		}
		p.require(at < maxSorts, "the number of types")
		p.sortOf[o] = 1 << at
	}
}

// nameObjects names those that formulas mention and, where there are few, those of a sort without copies.
// The others are treated as any number of unknown objects.
func (p *program) nameObjects(namesAll bool) {
	const few, fewIfRelated = 6, 16
	sizes, most := map[sorts]int{}, map[sorts]int{}
	for _, o := range p.Objects {
		sizes[p.sortOf[o]]++
		most[p.sortOf[o]] = few
	}
	for _, fact := range p.Init {
		if fact.Predicate.Static() && len(fact.Terms) > 1 {
			most[p.sortOf[fact.Terms[len(fact.Terms)-1].Object]] = fewIfRelated
		}
	}
	for _, o := range p.Many {
		p.open |= p.sortOf[o]
	}
	for _, o := range p.Objects {
		if sort := p.sortOf[o]; namesAll || p.mentioned[o] || sizes[sort] <= most[sort] && p.open&sort == 0 {
			p.named = append(p.named, o)
		} else {
			p.open |= sort
		}
	}
}

func (p *program) sortsOf(types model.TypeSet) (set sorts) {
	for i, example := range p.examples {
		if types.Holds(example) {
			set |= 1 << i
		}
	}
	return set
}

func (p *program) newPredicate(parameters []*model.Variable) *predicate {
	p.require(len(parameters) <= maxArity, "the number of variables in a condition")
	q := &predicate{index: len(p.predicates)}
	for _, v := range parameters {
		q.arguments = append(q.arguments, p.sortsOf(v.Types))
	}
	p.predicates = append(p.predicates, q)
	return q
}
