package timed

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// addDurative adds a piece for each choice of true and false for the conditions that govern
// an effect at the end, but are read at the start or over all.
func (s *splitter) addDurative(a *model.Action) {
	earlier := earlierConditions(a.EffectAt(model.AtEnd))
	earlier = earlier[:min(len(earlier), maxAssumptions)]
	for answers := range 1 << len(earlier) {
		r := s.rewriter()
		r.assumed = map[*model.Formula]bool{}
		for i, f := range earlier {
			r.assumed[f] = answers>>i&1 == 1
		}
		r.addPiece(a, earlier)
	}
}

// earlierConditions lists the time specifiers in an effect's conditions that are under no quantifier.
func earlierConditions(e *model.Effect) (found []*model.Formula) {
	var inFormula func(f *model.Formula)
	inFormula = func(f *model.Formula) {
		if f.Connective == model.Timed && !slices.Contains(found, f) {
			found = append(found, f)
		} else if f.Connective == model.And {
			for _, part := range f.Parts {
				inFormula(part)
			}
		}
	}
	if e.Kind == model.When {
		inFormula(e.If)
	}
	if e.Kind != model.ForEach {
		for _, part := range e.Parts {
			found = append(found, earlierConditions(part)...)
		}
	}
	return found
}

func (r *rewriter) addPiece(a *model.Action, earlier []*model.Formula) {
	p := piece{schema: a.Index, overAll: conjunction()}
	first, last := conjunction(), conjunction()
	atStart, later := r.durationOf(a)
	for _, c := range a.Durative.Constraints {
		if r.drift.reaches(c.Value) || c.Value.Has(model.Duration) {
			r.relax("durations that depend on themselves")
			continue
		}
		c.Value = r.expression(c.Value)
		if !r.anyDurations {
			p.bounds = append(p.bounds, c)
		}
		reader := first
		if c.Time == model.AtEnd {
			reader = last
		}
		if c.Value.MayBeUndefined() {
			reader.Parts = append(reader.Parts, isDefined(c.Value))
		}
	}
	for _, f := range earlier {
		switch {
		case f.Time == model.AtStart && r.assumed[f]:
			r.duration = atStart
			first.Parts = append(first.Parts, r.formula(f.Parts[0], positive))
		case f.Time == model.AtStart:
			r.duration = atStart
			p.denied = append(p.denied, r.formula(f.Parts[0], negative))
		case r.assumed[f]:
			r.duration = later
			p.overAll.Parts = append(p.overAll.Parts, r.formula(f.Parts[0], positive))
		default:
			r.relax(model.DelayedEffects) // Nothing makes sure that the condition fails at some time.
		}
	}
	r.duration = atStart
	first.Parts = append(first.Parts, r.formula(a.ConditionAt(model.AtStart), positive))
	starts := &model.Effect{Parts: []*model.Effect{r.effect(a.EffectAt(model.AtStart)), r.effect(r.needsOfContinuous(a.EffectAt(model.OverAll)))}}
	r.duration = later
	p.overAll.Parts = append(p.overAll.Parts, r.formula(a.ConditionAt(model.OverAll), positive))
	if len(r.original.Domain.Events) > 0 {
		p.overAll = conjunction() // Events may break and mend a condition within one instant.
	}
	last.Parts = append(last.Parts, r.formula(a.ConditionAt(model.AtEnd), positive))
	ends := r.effect(a.EffectAt(model.AtEnd))
	p.start, p.end = r.add(a, first, starts), r.add(a, last, ends)
	r.pieces = append(r.pieces, p)
}

// isDefined compares a value with itself, which fails only if it is undefined.
func isDefined(x *model.Expression) *model.Formula {
	return &model.Formula{Connective: model.Compare, Comparison: &model.Comparison{Relation: model.AtLeast, Left: x, Right: x}}
}

// durationOf returns what stands for ?duration at an action's start, and later. A fixed
// duration stands for itself as long as its value cannot have changed.
func (r *rewriter) durationOf(a *model.Action) (atStart, later *model.Expression) {
	for _, c := range a.Durative.Constraints {
		if c.Time != model.AtStart || c.Relation != model.Equal || c.Value.Has(model.Duration) || r.drift.reaches(c.Value) {
			continue
		}
		atStart = r.expression(c.Value)
		later = atStart
		atStart.Walk(func(x *model.Expression) {
			if x.Kind == model.FluentValue && x.Fluent.Function.Changed {
				later = r.duration
			}
		})
		return atStart, later
	}
	return r.duration, r.duration
}

// explored returns the model that says which events can happen when deletes are ignored. In it an end
// needs its start, and a start what is needed over all, unless a start at the same instant could supply that.
func (s *splitter) explored() *model.Problem {
	p, d := new(*s.problem), new(*s.domain)
	p.Domain, d.Actions, d.Predicates = d, slices.Clone(d.Actions), slices.Clone(d.Predicates)
	supplied := map[*model.Predicate]bool{}
	for _, each := range s.pieces {
		each.start.Effect.Walk(func(e *model.Effect) {
			if e.Kind == model.Add && each.end != nil {
				supplied[e.Atom.Predicate] = true
			}
		})
	}
	for _, each := range s.pieces {
		if each.end == nil {
			continue
		}
		running := model.Atom{Predicate: &model.Predicate{Index: len(d.Predicates), Parameters: each.start.Parameters, Added: true}}
		running.Terms = model.TermsOf(each.start.Parameters)
		start, end := *each.start, *each.end
		start.Precondition = conjunction(append(unsupplied(each.overAll, supplied), start.Precondition)...)
		start.Effect = &model.Effect{Parts: []*model.Effect{start.Effect, {Kind: model.Add, Atom: running}}}
		// An effect that does nothing makes grounding track the values that its condition reads.
		for _, read := range append(slices.Clip(each.denied), each.overAll) {
			start.Effect.Parts = append(start.Effect.Parts, &model.Effect{Kind: model.When, If: read, Parts: []*model.Effect{{}}})
		}
		end.Precondition = conjunction(&model.Formula{Connective: model.Atomic, Atom: running}, end.Precondition)
		d.Predicates, d.Actions[start.Index], d.Actions[end.Index] = append(d.Predicates, running.Predicate), &start, &end
	}
	return p
}

// unsupplied returns the conjuncts of a condition that no start of an action can make true.
func unsupplied(f *model.Formula, supplied map[*model.Predicate]bool) (conjuncts []*model.Formula) {
	if f.Connective == model.And {
		for _, part := range f.Parts {
			conjuncts = append(conjuncts, unsupplied(part, supplied)...)
		}
		return conjuncts
	}
	isSupplied := false
	f.Literals(func(atomic *model.Formula, negated bool) {
		p := atomic.Atom.Predicate
		isSupplied = isSupplied || p != nil && !negated && (p.Derived || supplied[p])
	})
	if isSupplied {
		return nil
	}
	return []*model.Formula{f}
}
