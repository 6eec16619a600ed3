package repair

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair/circuit"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// Session is what a method works with during one run.
type Session struct {
	Ctx context.Context
	// Space numbers the modifications, and Circuit says under which of them a plan replays.
	Space   *editspace.Space
	Circuit *circuit.Circuit
	Plans   *plans.Finder
	Ranking *rank.Ranking
	Offers  *Offers
	Meter   *effort.Meter
	// Alternatives is how many repairs are wanted beside the best.
	Alternatives int

	request    *Request
	lowerBound int
}

func newSession(ctx context.Context, request *Request, space *editspace.Space) *Session {
	s := &Session{Ctx: ctx, Space: space, Meter: &effort.Meter{}, Alternatives: request.Alternatives, request: request}
	s.Circuit = circuit.New(ctx, space, s.Meter)
	s.Plans = plans.NewFinder(ctx, space, s.Circuit, s.Meter, len(request.Flaws))
	s.Plans.Demand(request.Live, request.Pinned)
	s.Ranking = rank.New(ctx, space, s.Plans, s.Meter, request.Objective)
	s.Offers = &Offers{ranking: s.Ranking, meter: s.Meter, improved: s.improved}
	return s
}

func (s *Session) improved(set editspace.Set) {
	if s.request.Improved == nil || len(set) == 0 {
		return
	}
	if repair := s.realize(set); repair != nil {
		s.request.Improved(repair)
	}
}

// Raise takes a proof that no repair costs less than lowerBound.
func (s *Session) Raise(lowerBound int) {
	if lowerBound > s.lowerBound && s.Space.Err() == nil {
		if s.lowerBound = lowerBound; s.request.Raised != nil {
			s.request.Raised(lowerBound)
		}
	}
}

// Core takes a witness under a set. Every larger set that stops it holds one of
// the modifications returned, which are split into those that stop it alone and
// the others. Each part starts with those that an engineer would rather see.
func (s *Session) Core(witness *plans.Plan, set editspace.Set) (alone, together []editspace.ID, err error) {
	node, err := s.Plans.Replays(witness)
	if err != nil {
		return nil, nil, err
	}
	alone, together = s.Circuit.Core(node, set)
	lastStep := map[int]int{}
	for i, action := range witness.Steps {
		lastStep[s.Space.SiteOf(witness.Problem, action)] = i
	}
	for _, ids := range [][]editspace.ID{alone, together} {
		slices.SortStableFunc(ids, func(a, b editspace.ID) int {
			if d := s.Ranking.Drawback(a) - s.Ranking.Drawback(b); d != 0 {
				return d
			}
			// Late steps are nearest the flaw, and least is lost by changing them.
			return lastStep[s.Space.Site(b)] - lastStep[s.Space.Site(a)]
		})
	}
	return alone, together, nil
}
