package focus

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/datalog"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// restriction is a copy of a problem and its domain that gains static predicates, each of which lists what is kept of something.
type restriction struct{ *model.Problem }

func newRestriction(p *model.Problem) restriction {
	r := restriction{new(*p)}
	r.Domain, r.Init = new(*p.Domain), slices.Clip(p.Init)
	r.Domain.Predicates, r.Domain.Actions, r.Domain.Axioms = slices.Clip(p.Domain.Predicates), slices.Clone(p.Domain.Actions), slices.Clone(p.Domain.Axioms)
	return r
}

// list returns a new predicate that holds of some tuples.
func (r restriction) list(parameters []*model.Variable, tuples *datalog.Set) *model.Predicate {
	q := &model.Predicate{Named: model.Named{Name: "kept"}, Index: len(r.Domain.Predicates), Parameters: parameters}
	r.Domain.Predicates = append(r.Domain.Predicates, q)
	terms := make([]model.Term, 0, tuples.Len()*len(parameters))
	for i := range tuples.Len() {
		for _, object := range tuples.Row(i) {
			terms = append(terms, model.Term{Object: r.Objects[object]})
		}
		r.Init = append(r.Init, model.Atom{Predicate: q, Terms: terms[i*len(parameters):]})
	}
	return q
}

// among returns the condition that some variables have one of some tuples as their values.
func (r restriction) among(variables []*model.Variable, tuples *datalog.Set) *model.Formula {
	return atomic(r.list(variables, tuples), model.TermsOf(variables))
}

func atomic(q *model.Predicate, terms []model.Term) *model.Formula {
	return &model.Formula{Connective: model.Atomic, Atom: model.Atom{Predicate: q, Terms: terms}}
}

func and(parts ...*model.Formula) *model.Formula {
	return &model.Formula{Connective: model.And, Parts: parts}
}

// hidden means the same as a formula, but the grounder does not search through
// it for instances: it takes them from the list that stands beside it.
func hidden(f *model.Formula) *model.Formula {
	return &model.Formula{Connective: model.Forall, Parts: []*model.Formula{f}}
}

func visible(f *model.Formula) *model.Formula { return f }

func along(p *model.Problem, steps []Step, wrap func(*model.Formula) *model.Formula) *model.Problem {
	r := newRestriction(p)
	for i, schema := range p.Domain.Actions {
		instances := datalog.NewSet(budget.Unlimited(), len(schema.Parameters))
		for _, step := range steps {
			if int(step.Schema) == i {
				instances.Add(step.Args)
			}
		}
		r.Domain.Actions[i] = new(*schema)
		r.Domain.Actions[i].Precondition = and(r.among(schema.Parameters, instances), wrap(schema.Precondition))
	}
	return r.Problem
}

// restricted returns the problem with the kept instances, and with those derived facts and conditional effects that are read.
func (n *needs) restricted() *model.Problem {
	r := newRestriction(n.problem)
	read := make([]*model.Predicate, len(n.predicates))
	for i, q := range n.predicates {
		if q.Derived || len(q.writers) > 0 {
			read[i] = r.list(q.Parameters, q.read)
		}
	}
	for i, schema := range n.problem.Domain.Actions {
		r.Domain.Actions[i] = new(*schema)
		r.Domain.Actions[i].Precondition = and(r.among(schema.Parameters, n.actions[i].kept), hidden(n.onlyChosen(r, schema.Precondition)))
		r.Domain.Actions[i].Effect = onlyRead(schema.Effect, read, false)
	}
	for i, axiom := range n.problem.Domain.Axioms {
		body := axiom.Body
		if n.predicates[axiom.Predicate.Index].fails.needed.Len() == 0 {
			body = n.onlyChosen(r, body)
		}
		r.Domain.Axioms[i] = new(*axiom)
		r.Domain.Axioms[i].Body = and(atomic(read[axiom.Predicate.Index], model.TermsOf(axiom.Parameters)), hidden(body))
		// What was ruled out because a derived fact surely holds must stay ruled out.
		if sure := n.predicates[axiom.Predicate.Index].sure.relation.Known; sure.Len() > 0 {
			given := *axiom
			given.Body = r.among(axiom.Parameters, sure)
			r.Domain.Axioms = append(r.Domain.Axioms, &given)
		}
	}
	r.Goal = n.onlyChosen(r, r.Goal)
	return r.Problem
}

// onlyRead returns an effect without those conditional and universal parts whose atoms are not read.
func onlyRead(e *model.Effect, read []*model.Predicate, isConditional bool) *model.Effect {
	if isConditional && (e.Kind == model.Add || e.Kind == model.Delete) {
		return &model.Effect{Kind: model.When, If: atomic(read[e.Atom.Predicate.Index], e.Atom.Terms), Parts: []*model.Effect{e}}
	}
	own := *e
	own.Parts = nil
	for _, inner := range e.Parts {
		own.Parts = append(own.Parts, onlyRead(inner, read, isConditional || e.Kind == model.When || e.Kind == model.ForEach))
	}
	// The grounder finds the bindings of a forall through the condition right inside it.
	if e.Kind == model.When && own.Parts[0].Kind == model.When {
		own.If, own.Parts = and(own.Parts[0].If, e.If), own.Parts[0].Parts
	}
	return &own
}

// onlyChosen holds the variables of each "exists" that a condition asks for to the bindings that were taken. That spares
// the grounder a search, and under other bindings a derived fact that was left out could pass for false.
func (n *needs) onlyChosen(r restriction, f *model.Formula) *model.Formula {
	if f.Connective != model.And && f.Connective != model.Or && f.Connective != model.Exists || (signed{Formula: f}).isRigid() {
		return f
	}
	own := *f
	own.Parts = nil
	for _, inner := range f.Parts {
		own.Parts = append(own.Parts, n.onlyChosen(r, inner))
	}
	if taken := n.choices[f]; taken != nil {
		own.Parts[0] = and(r.among(choiceVariables(f), taken), hidden(own.Parts[0]))
	}
	return &own
}
