package analysis

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/timeline"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/temporal/schedule"
)

// manyCandidates returns the objects to offer for "; shield: many": the one at a span, and elsewhere
// in a problem without the directive those whose copies make sense.
func manyCandidates(p *model.Problem, role model.Role, at source.Span) []*model.Object {
	for _, use := range p.Uses {
		if o, isObject := use.Symbol.(*model.Object); isObject && use.Touches(at) && at.End-at.Start <= use.End-use.Start {
			if slices.Contains(p.Many, o) {
				return nil
			}
			return []*model.Object{o}
		}
	}
	isFullyRead := p.Unsupported == nil && p.Domain.Unsupported == nil && !source.HasErrors(p.Diagnostics) && !source.HasErrors(p.Domain.Diagnostics)
	if len(p.Many) > 0 || !isFullyRead {
		return nil
	}
	objects := worthCopying(p)
	if role == model.Flaw {
		objects = slices.DeleteFunc(objects, func(o *model.Object) bool { return copyIsTheFlaw(p, o) })
	}
	return objects
}

// worthCopying returns one object of each of the first few types that are no enumerations: the last, since a special one
// such as an administrator tends to be listed first. It passes over what joins two members of an enumeration, as a door joins two rooms.
func worthCopying(p *model.Problem) (objects []*model.Object) {
	const maxOffered = 4
	isEnumerated := inEnumerations(p)
	isPassedOver := slices.Clone(isEnumerated)
	for _, fact := range p.Init {
		if fact.Predicate.Static() && joinsTwo(fact, isEnumerated) {
			for _, term := range fact.Terms {
				isPassedOver[term.Object.Index] = true
			}
		}
	}
	for _, o := range p.Objects[len(p.Domain.Constants):] {
		switch i := slices.IndexFunc(objects, func(other *model.Object) bool { return other.Types.Same(o.Types) }); {
		case isPassedOver[o.Index]:
		case i >= 0:
			objects[i] = o
		case len(objects) < maxOffered:
			objects = append(objects, o)
		}
	}
	return objects
}

// inEnumerations tells, by index, the objects whose type reads as an enumeration. Untyped objects all count
// as such once a fact relates two, since they may then be of several kinds and nothing tells which is which.
func inEnumerations(p *model.Problem) []bool {
	byType := map[string][]*model.Object{}
	for _, o := range p.Objects {
		byType[o.Types.String()] = append(byType[o.Types.String()], o)
	}
	isEnumerated, isInTable := make([]bool, len(p.Objects)), inStaticRelations(p)
	for _, members := range byType {
		if isEnumeration(p.Domain, members, isInTable) {
			for _, o := range members {
				isEnumerated[o.Index] = true
			}
		}
	}
	isUntyped := make([]bool, len(p.Objects))
	for i, o := range p.Objects {
		isUntyped[i] = o.Types.Same(p.Domain.Types[:1])
	}
	if slices.ContainsFunc(p.Init, func(fact model.Atom) bool { return joinsTwo(fact, isUntyped) }) {
		for i := range isEnumerated {
			isEnumerated[i] = isEnumerated[i] || isUntyped[i]
		}
	}
	return isEnumerated
}

// inStaticRelations tells, by index, the objects that a static fact relates to something.
func inStaticRelations(p *model.Problem) []bool {
	isRelated := make([]bool, len(p.Objects))
	for _, fact := range p.Init {
		if fact.Predicate.Static() && len(fact.Terms) > 1 {
			for _, term := range fact.Terms {
				isRelated[term.Object.Index] = true
			}
		}
	}
	return isRelated
}

// joinsTwo reports whether a fact names two of the marked objects that have the same type.
func joinsTwo(fact model.Atom, isMarked []bool) bool {
	for i, a := range fact.Terms {
		isPeer := func(b model.Term) bool { return b.Object != a.Object && b.Object.Types.Same(a.Object.Types) }
		if isMarked[a.Object.Index] && slices.ContainsFunc(fact.Terms[:i], isPeer) {
			return true
		}
	}
	return false
}

// isEnumeration reports whether the objects of one type read as a fixed range, such as positions, levels or places.
// They do if the domain names one. Otherwise it takes several objects and two of three signs: static facts
// relate each to something, an action exchanges one for another, and none has a state of its own.
func isEnumeration(domain *model.Domain, members []*model.Object, isInTable []bool) bool {
	first := members[0]
	if first.Index < len(domain.Constants) {
		return true
	}
	isTabulated := !slices.ContainsFunc(members, func(o *model.Object) bool { return !isInTable[o.Index] })
	isExchanged := slices.ContainsFunc(domain.Actions, func(a *model.Action) bool { return exchanges(a, first) })
	isPassive := !isSubject(domain, first)
	return len(members) > 1 && (isTabulated && (isExchanged || isPassive) || isExchanged && isPassive)
}

// isSubject reports whether an object may be the first argument of an action, or of a fact or value that changes.
func isSubject(domain *model.Domain, o *model.Object) bool {
	leads := func(parameters []*model.Variable) bool { return len(parameters) > 0 && parameters[0].Types.Holds(o) }
	return slices.ContainsFunc(domain.Actions, func(a *model.Action) bool { return leads(a.Parameters) }) ||
		slices.ContainsFunc(domain.Predicates, func(p *model.Predicate) bool { return !p.Static() && leads(p.Parameters) }) ||
		slices.ContainsFunc(domain.Functions, func(f *model.Function) bool { return !f.Static() && leads(f.Parameters) })
}

// exchanges reports whether an action deletes a fact and adds it with one other argument, which may be an object:
// (not (lies ?p ?from)) and (lies ?p ?to).
func exchanges(a *model.Action, o *model.Object) bool {
	byKind := map[model.EffectKind][]model.Atom{}
	a.Effect.Walk(func(e *model.Effect) { byKind[e.Kind] = append(byKind[e.Kind], e.Atom) })
	for _, deleted := range byKind[model.Delete] {
		for _, added := range byKind[model.Add] {
			if added.Predicate != deleted.Predicate {
				continue
			}
			var differing []model.Term
			for i, term := range added.Terms {
				if term != deleted.Terms[i] {
					differing = append(differing, term)
				}
			}
			if len(differing) == 1 && differing[0].Variable != nil && differing[0].Variable.Types.Holds(o) {
				return true
			}
		}
	}
	return false
}

// copyIsTheFlaw reports whether a flaw holds from the start once an object has a copy, as when two trains
// would stand on one section. Such a witness tells nothing. It looks only briefly, since an editor is waiting.
func copyIsTheFlaw(p *model.Problem, o *model.Object) (holds bool) {
	const maxFacts, ticks = 5_000, 200_000
	if len(p.Init) > maxFacts || p.HasTime() {
		return false
	}
	marked := *p
	marked.Many = []*model.Object{o}
	err := budget.Run(context.Background(), budget.Limits{Ticks: ticks}, func(m *budget.Meter) {
		_, failure := timeline.New(marked.WithCopies([]int{2}), m.Spend).Replay(nil, timeline.Flaw, schedule.Separation)
		holds = failure == nil
	})
	return holds && err == nil
}
