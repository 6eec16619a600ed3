package wide

import (
	"cmp"
	"iter"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// maxMendings caps the sets that are mended, and maxMends what is tried on each.
const maxMendings, maxMends = 12, 16

func changesEffect(m *modify.Modification) bool {
	return m.Kind != model.AddPrecondition && m.Kind != model.RemoveInitialFact
}

// mend judges a set again with each of some further modifications, the plainest first.
func (s *search) mend(set []*modify.Modification, estimate float64, further iter.Seq[*modify.Modification]) {
	if s.mendings == maxMendings || estimate+rank.PlainGuardForm(1) >= s.bound() {
		return
	}
	s.mendings++
	candidates := slices.SortedStableFunc(further, func(a, b *modify.Modification) int { return cmp.Compare(s.Ranking.Form(a), s.Ranking.Form(b)) })
	for _, m := range candidates[:min(maxMends, len(candidates))] {
		if s.check() == nil && !slices.ContainsFunc(set, func(own *modify.Modification) bool { return own.String() == m.String() }) {
			s.judge(append(slices.Clip(set), m))
		}
	}
}

// counterparts yields the effects that undo a set's new ones elsewhere, as a lock that is taken must be released.
func (s *search) counterparts(set []*modify.Modification) iter.Seq[*modify.Modification] {
	return func(yield func(*modify.Modification) bool) {
		for _, m := range set {
			kind := model.AddEffect
			if m.Kind == model.AddEffect {
				kind = model.AddDeleteEffect
			}
			for _, action := range s.worlds.Domain.Actions {
				if !changesEffect(m) || action == m.Action {
					continue
				}
				for _, counterpart := range s.literalsOn(kind, action, m.Atom.Predicate) {
					if !yield(counterpart) {
						return
					}
				}
			}
		}
	}
}

// stoppersOf yields the plain preconditions that stop a witness under a set.
func (s *search) stoppersOf(witness *plans.Witness, set []*modify.Modification) iter.Seq[*modify.Modification] {
	return func(yield func(*modify.Modification) bool) {
		w, flaw := s.worlds.GoalOf(witness.Problem)
		for _, action := range s.worlds.Domain.Actions {
			for m := range s.worlds.Rules.Additions(model.AddPrecondition, s.worlds.Domain, action) {
				modified, err := w.Under(append(slices.Clip(set), m))
				if s.check() != nil || err == nil && !modified.Reaches(flaw, witness.Steps) && !yield(m) {
					return
				}
			}
		}
	}
}

// literalsOn lists an action's allowed modifications of one kind that are a literal of one predicate.
func (s *search) literalsOn(kind model.Kind, action *model.Action, p *model.Predicate) (modifications []*modify.Modification) {
	const most = 32
	if !s.worlds.Rules.Allows(kind, action, p) || s.IsNarrow && kind == model.AddEffect {
		return nil
	}
	for atom := range modify.Atoms(p, modify.TermsOf(s.worlds.Domain, action)) {
		modifications = append(modifications, &modify.Modification{Kind: kind, Level: modify.Schema, Action: action, Atom: atom})
		if len(modifications) == most {
			break
		}
	}
	return modifications
}
