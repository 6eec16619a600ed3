package repair

import (
	"cmp"
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// Session is one method's run over one space. It remembers the plans found so
// far, so that most questions are answered by replay rather than search.
type Session struct {
	Ctx          context.Context
	Space        *editspace.Space
	Circuit      *circuit.Circuit
	Objective    Objective
	Alternatives int
	Flaws, Kept  []*Goal

	request *Request
	// offers is in the order of the ranking up to sorted.
	offers     []editspace.Set
	sorted     int
	best       editspace.Set
	lowerBound int
	effort     int64
	assessor
}

func newSession(ctx context.Context, request *Request, sp *editspace.Space) *Session {
	s := &Session{
		Ctx: ctx, Space: sp, Circuit: circuit.New(ctx, sp),
		Objective: request.Objective, Alternatives: request.Alternatives, request: request,
	}
	for i := range sp.Problems {
		if goal := (&Goal{Problems: []int{i}}); i < len(request.Flaws) {
			s.Flaws = append(s.Flaws, goal)
		} else {
			s.Kept = append(s.Kept, goal)
		}
	}
	return s
}

// Effort is the work done so far, in steps of about a microsecond that are the
// same on every machine. Budgets in it keep a run reproducible.
func (s *Session) Effort() int64 { return s.effort + s.Circuit.Work/16 }

// Spend counts work that was done outside the session.
func (s *Session) Spend(effort int64) { s.effort += effort }

// Offer takes a method's answer.
func (s *Session) Offer(set editspace.Set) {
	if slices.ContainsFunc(s.offers, func(offer editspace.Set) bool { return slices.Equal(offer, set) }) {
		return
	}
	if s.offers = append(s.offers, set); len(s.offers) > 1 && s.CompareSize(set, s.best) >= 0 {
		return
	}
	s.best = set
	if s.request.Improved != nil && len(set) > 0 {
		if repair := s.realize(set); repair != nil {
			s.request.Improved(repair)
		}
	}
}

// Smallest returns the smallest offer so far.
func (s *Session) Smallest() (editspace.Set, bool) { return s.best, len(s.offers) > 0 }

// CompareSize orders sets by cost, then by their number of modifications.
func (s *Session) CompareSize(a, b editspace.Set) int {
	return cmp.Or(s.Cost(a)-s.Cost(b), len(a)-len(b))
}

// Raise takes a proof that no repair costs less than lowerBound.
func (s *Session) Raise(lowerBound int) {
	if lowerBound > s.lowerBound && s.Space.Err() == nil {
		if s.lowerBound = lowerBound; s.request.Raised != nil {
			s.request.Raised(lowerBound)
		}
	}
}

// Conflict returns the proof that some flaws and kept goals rule each other out.
func (s *Session) Conflict(goals ...*Goal) error {
	if err := s.Space.Err(); err != nil {
		return err
	}
	conflict := &Conflict{}
	problemsOf := func(all []*Goal) (problems []*model.Problem) {
		for _, goal := range all {
			if slices.Contains(goals, goal) {
				problems = append(problems, s.Space.Problems[goal.Problems[0]].Model)
			}
		}
		return problems
	}
	conflict.Flaws, conflict.Kept = problemsOf(s.Flaws), problemsOf(s.Kept)
	if plan := s.unstoppable(); plan != nil {
		conflict.Witness = s.witness(plan)
		conflict.Flaws, conflict.Kept = []*model.Problem{conflict.Witness.Problem}, nil
	}
	return conflict
}
