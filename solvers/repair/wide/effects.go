package wide

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// effectsOf lists the edits of an action's effects that could matter. t is nil if no threat uses the action.
func (s *search) effectsOf(action *model.Action, t *table) (effects []*modify.Modification) {
	if t != nil {
		effects = append(s.worlds.Rules.Removals(action), t.deletes(s.worlds.Rules)...)
	}
	if t == nil && !s.hasTraps() {
		return nil
	}
	for _, p := range s.worlds.Domain.Predicates {
		effects = append(effects, s.literalsOn(model.AddEffect, action, p)...)
	}
	if t == nil {
		for _, p := range s.worlds.Domain.Predicates {
			effects = append(effects, s.literalsOn(model.AddDeleteEffect, action, p)...)
		}
	}
	return slices.DeleteFunc(effects, (*modify.Modification).ChangesNothing)
}

// hasTraps reports whether a kept goal must be brought back, which an edit of any action may do.
func (s *search) hasTraps() bool {
	return slices.ContainsFunc(s.threats.list, func(t threat) bool { return !t.Goal.IsFlaw })
}

// factRemovals lists one for each editable initial fact of the given worlds.
func (s *search) factRemovals() (removals []*modify.Modification) {
	if s.IsNarrow {
		return nil
	}
	seen := map[string]bool{}
	for _, w := range s.worlds.Given {
		for _, fact := range w.Problem.Init {
			if !s.worlds.Rules.IsEditable(s.worlds.Domain, fact.Predicate) {
				continue
			}
			if key := syntax.Fold(fact.String()); !seen[key] {
				seen[key], removals = true, append(removals, &modify.Modification{Kind: model.RemoveInitialFact, Level: modify.Schema, Atom: fact})
			}
		}
	}
	return removals
}

// effectMoves measures the edits that stop a required threat alone, the plainest first, while the effort lasts.
func (s *search) effectMoves(edits []*modify.Modification, threats []threat) (moves []*move) {
	hasTraps, deadline := s.hasTraps(), s.meter.Spent()+s.Effort/4
	edits = slices.DeleteFunc(slices.Clone(edits), func(m *modify.Modification) bool {
		return s.Ranking.Form(m) >= s.bound() || !hasTraps && m.Kind == model.AddEffect && !s.Ranking.IsAvoided(m.Atom.Predicate)
	})
	slices.SortStableFunc(edits, func(a, b *modify.Modification) int { return cmp.Compare(s.Ranking.Form(a), s.Ranking.Form(b)) })
	probes := probesOf(threats, 24)
	for _, m := range edits {
		if s.check() != nil || s.meter.Spent() > deadline {
			break
		}
		if set := []*modify.Modification{m}; !s.stopped(set, probes).IsEmpty() {
			moves = append(moves, s.measure(set, threats))
		}
	}
	return moves
}

// probesOf picks some of the required threats, the latest among them, for a quick first test.
func probesOf(threats []threat, count int) (probes []threat) {
	all := slices.DeleteFunc(slices.Clone(threats), func(t threat) bool { return t.weight != required })
	slices.Reverse(all)
	for i, t := range all {
		if len(probes) < count/3 || i%(1+3*len(all)/(2*count)) == 0 {
			probes = append(probes, t)
		}
	}
	return probes
}

// pairMoves finds a new effect and a precondition on its predicate that stop a
// threat only together, as marking something and testing the mark do.
func (s *search) pairMoves(effects []*modify.Modification, threats []threat) (moves []*move) {
	probes, deadline := probesOf(threats, 4), s.meter.Spent()+s.Effort/5
	alone := map[string]bitset.Set{}
	stoppedAlone := func(m *modify.Modification) bitset.Set {
		if alone[m.String()] == nil {
			alone[m.String()] = s.stopped([]*modify.Modification{m}, probes)
		}
		return alone[m.String()]
	}
	effects = slices.Clone(effects)
	slices.SortStableFunc(effects, func(a, b *modify.Modification) int { return cmp.Compare(s.Ranking.Form(a), s.Ranking.Form(b)) })
	for _, effect := range effects {
		for _, action := range s.worlds.Domain.Actions {
			if !slices.ContainsFunc(probes, func(t threat) bool { return t.Uses(action) && t.Uses(effect.Action) }) {
				continue
			}
			for _, test := range s.literalsOn(model.AddPrecondition, action, effect.Atom.Predicate) {
				test.Negated = effect.Kind == model.AddEffect
				if s.check() != nil || s.meter.Spent() > deadline || s.Ranking.Form(effect)+rank.PlainGuardForm(1) >= s.bound() {
					return moves
				}
				pair := []*modify.Modification{test, effect}
				together := s.stopped(pair, probes)
				together.Subtract(stoppedAlone(effect))
				together.Subtract(stoppedAlone(test))
				if !together.IsEmpty() {
					moves = append(moves, s.measure(pair, threats))
				}
			}
		}
	}
	return moves
}

// measure makes a move by replay. What it refuses is the same in every round.
func (s *search) measure(modifications []*modify.Modification, threats []threat) *move {
	a := s.Ranking.Lookup(modifications)
	if s.effects[a] == nil {
		m := &move{modifications: modifications, refused: s.Ranking.Refused(a), harm: textHash(modifications...)}
		for _, each := range modifications {
			m.form += s.Ranking.Prior(each)
		}
		m.score = m.form + s.Ranking.Sample().Score(m.refused)
		s.effects[a] = m
	}
	s.effects[a].stops = s.stopped(modifications, threats)
	return s.effects[a]
}
