// Package compare proposes the comparisons that a repair may add. There are infinitely
// many, so it lists those that a person would try, from the model's text alone.
//
// A flaw such as (< (balance ?a) 0) sets a bound, (>= (balance ?a) 0). The best guard of an
// action is the bound's weakest precondition: the bound with the action's effect put in.
//
//	(decrease (balance ?a) (amount ?t))  gives  (>= (balance ?a) (amount ?t))
//
// That refuses exactly the steps that break the bound, so its strictness is right by
// construction. Which proposals are repairs is for the search to find out.
package compare

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// maxCandidates caps those of one action, and maxPatterns each list of patterns.
const maxCandidates, maxPatterns = 400, 48

// Candidate is a comparison over an action's parameters, the constants and at most one other variable.
type Candidate struct {
	modify.Literal
	// Variable is that other one, for a guard to quantify, or nil.
	Variable *model.Variable
}

// Proposals holds the candidates of one set of problems.
type Proposals struct {
	domain *model.Domain
	// bounds holds what keeps the flaws away, foreseen their weakest preconditions, and repeated the model's own comparisons.
	bounds, foreseen, repeated []pattern
	// Functions holds those that a goal, a condition or a candidate may read.
	Functions []*model.Function
	byAction  map[*model.Action][]Candidate
}

// New reads the problems of one repair.
func New(flaws, kept []*model.Problem, rules *modify.Rules) *Proposals {
	p := &Proposals{domain: slices.Concat(flaws, kept)[0].Domain, byAction: map[*model.Action][]Candidate{}}
	isFrozen := func(action *model.Action) bool { return rules.Kinds(action) == 0 }
	p.readFlaws(flaws)
	p.readDomain(isFrozen)
	p.foreseen = p.regressAll(p.bounds, func(*model.Action) bool { return true })
	// What the environment does next has to be allowed for now.
	p.foreseen = distinct(append(p.foreseen, p.regressAll(p.foreseen, isFrozen)...))
	p.chooseFunctions(slices.Concat(flaws, kept))
	return p
}

// For lists an action's candidates, those with the better basis first. p may be nil, and then has none.
func (p *Proposals) For(action *model.Action) []Candidate {
	if p == nil {
		return nil
	}
	if _, known := p.byAction[action]; known {
		return p.byAction[action]
	}
	l := &list{action: action, seen: map[string]bool{}}
	terms := modify.TermsOf(p.domain, action)
	offer := func(patterns []pattern, after, asItIs modify.Basis) {
		var instances []pattern
		for _, each := range patterns {
			instances = append(instances, each.bindings(terms)...)
		}
		for _, each := range instances {
			l.add(after, each.regressed(action)...)
		}
		l.add(asItIs, instances...)
	}
	offer(p.bounds, modify.Regressed, modify.Foreseen)
	offer(p.foreseen, modify.Foreseen, modify.Foreseen)
	offer(p.repeated, modify.Repeated, modify.Repeated)
	p.compose(l)
	p.byAction[action] = l.candidates
	return l.candidates
}

// list collects the candidates of one action, each text once.
type list struct {
	action     *model.Action
	candidates []Candidate
	seen       map[string]bool
}

func (l *list) add(basis modify.Basis, patterns ...pattern) {
	for _, each := range patterns {
		free := slices.DeleteFunc(each.variables(), func(v *model.Variable) bool { return slices.Contains(l.action.Parameters, v) })
		tidied, readsFluent := each.tidied()
		if !readsFluent || len(free) > 1 || len(l.candidates) == maxCandidates || !modify.MayRead(l.action, tidied.Comparison) {
			continue
		}
		if key := tidied.key(l.action.Parameters); !l.seen[key] {
			c := Candidate{Literal: modify.Literal{
				Negated: tidied.isUnequal, Comparison: &modify.Comparison{Comparison: *tidied.Comparison, Basis: basis, Guesses: each.guesses},
			}}
			if len(free) == 1 && slices.Contains(tidied.variables(), free[0]) {
				c.Variable = free[0]
			}
			l.seen[key], l.candidates = true, append(l.candidates, c)
		}
	}
}

// regressAll returns the weakest preconditions of some patterns under each fitting action that changes them.
func (p *Proposals) regressAll(patterns []pattern, fits func(*model.Action) bool) (all []pattern) {
	for _, action := range p.domain.Actions {
		if !fits(action) || len(updatesOf(action)) == 0 {
			continue
		}
		for _, each := range patterns {
			for _, instance := range each.bindings(modify.TermsOf(p.domain, action)) {
				all = append(all, instance.regressed(action)...)
			}
		}
		all = distinct(all)
	}
	return all
}

// chooseFunctions leaves out the totals that nothing reads, whose values would only make the states endless.
func (p *Proposals) chooseFunctions(problems []*model.Problem) {
	matters := map[*model.Function]bool{}
	note := func(c *model.Comparison) {
		for _, f := range modify.Fluents(c) {
			matters[f.Function] = true
		}
	}
	for _, each := range slices.Concat(p.bounds, p.foreseen, p.repeated) {
		note(each.Comparison)
	}
	for _, problem := range problems {
		problem.Goal.Comparisons(func(f *model.Formula, _ bool) { note(f.Comparison) })
	}
	for _, action := range p.domain.Actions {
		for _, e := range updatesOf(action) {
			if e.Update.Operation != model.Increase {
				matters[e.Update.Target.Function] = true
			}
		}
	}
	p.Functions = slices.DeleteFunc(slices.Clone(p.domain.Functions), func(f *model.Function) bool { return f.Changed && !matters[f] })
}
