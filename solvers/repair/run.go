package repair

import (
	"cmp"
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// explainingEffort caps the searches for what each modification of a repair is there for.
const explainingEffort = 2 * effort.Quick

// Run repairs a set of problems with a method.
func Run(ctx context.Context, request *Request, method Method) Result {
	var problems []*editspace.Problem
	all := slices.Concat(request.Flaws, request.Kept)
	for _, p := range all {
		open, err := ground.GroundOpen(ctx, p, ground.Options{Memory: request.Memory / int64(min(len(all), 4))})
		if err == nil {
			err = accept.Check(open.Task, accept.Repair...)
		}
		if err != nil {
			return Result{Err: err}
		}
		problems = append(problems, &editspace.Problem{Model: p, Open: open})
	}
	config := editspace.Config{
		Level: request.Level, Rules: &request.Rules, ByPredicate: request.Objective == rank.Predicates, Memory: request.Memory,
	}
	lowerBound := 0
	if config.Disabling = disablingDominates(request, problems[0].Model.Domain, method); config.Disabling {
		s := newSession(ctx, request, editspace.New(ctx, problems, config))
		if result, real := s.run(method); real {
			return result
		}
		config.Disabling, lowerBound = false, s.lowerBound
	}
	s := newSession(ctx, request, editspace.New(ctx, problems, config))
	s.lowerBound = lowerBound
	result, _ := s.run(method)
	return result
}

// run solves, and reports whether the best answer could be put as real modifications.
func (s *Session) run(method Method) (result Result, real bool) {
	s.Plans.Recall(s.request.Known)
	if result.Err = s.hopeless(); result.Err == nil {
		result.Err = method.Solve(s)
	}
	result.LowerBound, result.Witnesses = s.lowerBound, s.Plans.Remembered()
	for i, set := range s.Offers.selection(s.Alternatives) {
		repair := s.realize(set)
		if repair == nil && i == 0 {
			stopped := limit.Check(s.Ctx)
			result.Err = cmp.Or(result.Err, stopped)
			return result, stopped != nil
		}
		if repair != nil {
			s.explain(repair, set)
			result.Repairs = append(result.Repairs, repair)
		}
	}
	return result, true
}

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
	repair := &Repair{Cost: s.Ranking.Cost(set), Modifications: []*modify.Modification{}}
	if s.Space.Disabling {
		if repair.Modifications = s.disablers(set); len(repair.Modifications) < len(set) {
			return nil
		}
		return repair
	}
	for _, id := range s.inOrder(set) {
		repair.Modifications = append(repair.Modifications, s.Space.Modification(id))
	}
	return repair
}

func (s *Session) explain(repair *Repair, set editspace.Set) {
	if len(set) == 0 {
		return
	}
	repair.SideEffects = s.Ranking.SideEffects(set)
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
