package repair

import (
	"cmp"
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// QuickEffort caps a search whose answer is welcome but not needed.
const QuickEffort = 200_000

// explainingEffort caps the searches for what each modification of a repair is there for.
const explainingEffort = 2 * QuickEffort

// Run repairs a set of problems with a method.
func Run(ctx context.Context, request *Request, method Method) Result {
	var problems []*editspace.Problem
	all := slices.Concat(request.Flaws, request.Kept)
	for _, p := range all {
		open, err := ground.GroundOpen(ctx, p, ground.Options{Memory: request.Memory / int64(min(len(all), 4))})
		if err != nil {
			return Result{Err: err}
		}
		problems = append(problems, &editspace.Problem{Model: p, Open: open})
	}
	config := editspace.Config{
		Level: request.Level, Rules: &request.Rules, ByPredicate: request.Objective == Predicates, Memory: request.Memory,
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
	s.recall()
	if result.Err = s.hopeless(); result.Err == nil {
		result.Err = method.Solve(s)
	}
	result.LowerBound, result.Witnesses = s.lowerBound, s.remembered()
	for i, set := range s.selection() {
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

// hopeless finds the two conflicts that need no method: a flaw that holds at
// first, and a kept goal that is lost already and that nothing can bring back.
func (s *Session) hopeless() error {
	for _, flaw := range s.Flaws {
		if p := s.Space.Problems[flaw.Problems[0]]; p.Goal.Holds(p.Initial()) {
			return &Conflict{Flaws: []*model.Problem{p.Model}, Witness: s.witness(&Plan{Problem: flaw.Problems[0]})}
		}
	}
	for _, goal := range s.Kept {
		if plan, undecided := s.Find(goal, nil, QuickEffort); plan == nil && undecided == nil {
			if loss, err := s.Explain(goal, nil); err == nil && len(loss.Helpers) == 0 {
				return s.Conflict(goal)
			}
		}
	}
	return nil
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
	repair := &Repair{Cost: s.Cost(set), SideEffects: []string{}, Modifications: []*modify.Modification{}}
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
	repair.SideEffects = s.sideEffects(set)
	repair.Returns, repair.Saves = make([]*Witness, len(set)), make([]*model.Problem, len(set))
	// A repair may have thousands of modifications, so the later ones may go unexplained.
	deadline := s.Effort() + explainingEffort
	for i, id := range s.inOrder(set) {
		rest, effort := set.Without(id), min(QuickEffort, deadline-s.Effort())
		if effort <= 0 || s.Ctx.Err() != nil {
			return
		}
		if plan := s.returning(rest, effort); plan != nil {
			repair.Returns[i] = s.witness(plan)
		} else if lost, _ := s.Lost(s.Kept, rest, effort); lost != nil {
			repair.Saves[i] = s.Space.Problems[lost.Problems[0]].Model
		}
	}
}

// returning finds a witness to show. A known one was found under another set,
// and may have steps that are needless here, so it only tells which flaw to search.
func (s *Session) returning(set editspace.Set, effort int64) *Plan {
	known, _ := s.Witness(set, effort)
	if known == nil || len(set) == 0 {
		return known
	}
	if fresh, _ := s.Search(known.Goal, set, effort/16+1); fresh != nil && len(fresh.Steps) < len(known.Steps) {
		return fresh
	}
	return known
}
