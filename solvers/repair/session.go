package repair

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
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
	Costs   Costs
	Forms   *rank.Forms
	Offers  *Offers
	Meter   *effort.Meter
	// Alternatives is how many repairs are wanted beside the best.
	Alternatives int

	// Ranks says that the best among the smallest repairs is wanted, and not just any.
	Ranks bool

	request    *Request
	lowerBound int
}

func (r *runner) newSession(ctx context.Context, request *Request, config editspace.Config) *Session {
	space := editspace.New(ctx, r.problems, config)
	s := &Session{
		Ctx: ctx, Space: space, Costs: Costs{request.Objective, space}, Forms: r.forms, Meter: r.meter,
		Alternatives: request.Alternatives, Ranks: r.Level != modify.Wide, request: request,
	}
	s.Circuit = circuit.New(ctx, space, s.Meter)
	s.Plans = plans.NewFinder(ctx, space, s.Circuit, s.Meter, len(request.Flaws))
	s.Plans.Demand(request.Live, request.Pinned)
	s.Offers = &Offers{costs: s.Costs, ranking: r.ranking, improved: s.improved}
	return s
}

func (s *Session) improved(set editspace.Set) {
	if s.request.Improved == nil || len(set) == 0 {
		return
	}
	if repair := s.realize(set); repair != nil {
		repair.scoreUntried(s.Forms)
		s.request.Improved(repair)
	}
}

// Raise takes a proof that no repair costs less than lowerBound.
func (s *Session) Raise(lowerBound int) {
	if lowerBound > s.lowerBound && s.Space.Err() == nil {
		s.lowerBound = lowerBound
		if s.request.Raised != nil {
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
			if d := s.drawback(a) - s.drawback(b); d != 0 {
				return d
			}
			// Late steps are nearest the flaw, and least is lost by changing them.
			return lastStep[s.Space.Site(b)] - lastStep[s.Space.Site(a)]
		})
	}
	return alone, together, nil
}

// drawback orders single modifications roughly as repairs are ranked.
func (s *Session) drawback(id editspace.ID) int {
	switch m := s.Space.Modification(id); {
	case s.Forms.Hides(m):
		return 2
	case m.Kind != model.AddPrecondition:
		return 1
	}
	return 0
}
