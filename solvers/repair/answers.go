package repair

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// explainingEffort caps the searches for what each modification of a repair is there for.
const explainingEffort = 2 * effort.Quick

// inOrder sorts a set as its actions stand in the domain.
func (s *Session) inOrder(set editspace.Set) []editspace.ID {
	ids := slices.Clone(set)
	slices.SortStableFunc(ids, func(a, b editspace.ID) int {
		x, y := s.Space.Modification(a), s.Space.Modification(b)
		return cmp.Or(x.Action.Index-y.Action.Index, s.Space.Site(a)-s.Space.Site(b), int(x.Kind)-int(y.Kind))
	})
	return ids
}

// realize returns a set as real modifications, or nil if there are none for it.
func (s *Session) realize(set editspace.Set) *Repair {
	repair := &Repair{Cost: s.Costs.Of(set), Modifications: []*modify.Modification{}}
	if s.Space.Disabling {
		repair.Modifications = s.disablers(set)
		if len(repair.Modifications) < len(set) {
			return nil
		}
		return repair
	}
	for _, id := range s.inOrder(set) {
		repair.Modifications = append(repair.Modifications, s.Space.Modification(id))
	}
	return repair
}

// scoreUntried gives a repair what its text alone shows.
func (r *Repair) scoreUntried(forms *rank.Forms) {
	r.SideEffects = append(forms.Hiding(r.Modifications), rank.SideEffect{Kind: rank.Untried})
	for _, m := range r.Modifications {
		r.Score += forms.Form(m)
	}
}

// explain finds what each modification of a repair is there for.
func (s *Session) explain(repair *Repair, set editspace.Set) {
	if len(set) == 0 {
		return
	}
	repair.Returns, repair.Saves = make([]*plans.Witness, len(set)), make([]*model.Problem, len(set))
	// A repair may have thousands of modifications, so the later ones may go unexplained.
	deadline := s.Meter.Spent() + explainingEffort
	for i, id := range s.inOrder(set) {
		rest, most := set.Without(id), min(effort.Quick, deadline-s.Meter.Spent())
		if most <= 0 || s.Ctx.Err() != nil {
			return
		}
		if plan := s.Plans.Returning(rest, most); plan != nil {
			repair.Returns[i] = s.Plans.Spell(plan)
		} else if lost, _ := s.Plans.Lost(s.Plans.Kept, rest, most); lost != nil {
			repair.Saves[i] = s.Space.Problems[lost.Problems[0]].Model
		}
	}
}

func (r *Repair) takeTrials(ranking *rank.Ranking, a *rank.Assessment) {
	r.SideEffects = ranking.SideEffects(a)
	r.Score = a.Score
}
