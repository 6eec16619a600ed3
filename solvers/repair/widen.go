package repair

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/wide"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// The efforts of the wide search.
const (
	// seedingEffort caps the method's run at schema level, unless that has no answer and its first witness was dear.
	seedingEffort = 100_000
	wideEffort    = 900_000
	// A user who asks for the wide level waits longer for a first repair than one who did not.
	widePatience         = 20_000_000
	recommendingPatience = 1_000_000
)

// runWide searches at wide level, starting from what a method finds at schema level with little effort.
func (r *runner) runWide(method Method) Result {
	s := r.seed(method)
	if err := limit.Check(r.ctx); err != nil {
		return Result{Repairs: s.untriedAnswer(), Err: err}
	}
	var seeds [][]*modify.Modification
	for _, set := range slices.Backward(s.Offers.sets) {
		seeds = append(seeds, s.Space.Modifications(set))
	}
	request := wide.Request{Seeds: seeds}
	if method.Abilities().Ranks {
		request.MoreSeeds = func() [][]*modify.Modification { return r.bestAtSchemaLevel(method) }
	}
	return r.widen(request, s.untriedAnswer)
}

// bestAtSchemaLevel lets a method rank its repairs, as it would if schema level had been asked for.
func (r *runner) bestAtSchemaLevel(method Method) (best [][]*modify.Modification) {
	ctx, stop := effort.WithShareOfTime(r.ctx, 0.5)
	defer stop()
	r.meter.After(widePatience/4, stop)
	quiet := *r.Request
	quiet.Raised, quiet.Improved = nil, nil
	s := r.newSession(ctx, &quiet, r.spaceConfig(modify.Schema))
	s.Ranks, r.ranking().BySize = true, true
	defer func() { r.ranking().BySize = false }()
	_ = s.solve(method) // Its offers so far are all that is wanted.
	for _, offer := range selected(s.Offers.Ranked(0), 1+r.Alternatives, Offer.IsClean) {
		best = append(best, offer.Modifications)
	}
	return best
}

// widen searches from a request's seeds. fallback gives the answer if a limit leaves no other.
func (r *runner) widen(request wide.Request, fallback func() []*Repair) Result {
	request.Wanted, request.Effort, request.Patience = 1+r.Alternatives, r.withAlternatives(wideEffort), widePatience
	request.Improved = r.improvedWide()
	found := r.searchWide(request)
	result := Result{LowerBound: found.LowerBound, Err: found.Err, AlternativesCutShort: r.Alternatives > 0 && found.LowerBound > 0}
	for _, a := range found.Repairs[:min(len(found.Repairs), request.Wanted)] {
		result.Repairs = append(result.Repairs, r.explained(a))
	}
	switch {
	case found.Unstoppable != nil:
		result.Err = unstoppable(found.Unstoppable)
	case len(result.Repairs) > 0 && effort.RanOut(found.Err):
		result.Err = nil
	case len(result.Repairs) == 0 && found.Unproved != nil:
		result.Repairs, result.Err = r.unprovedAnswer(found.Unproved), nil
	case len(result.Repairs) == 0 && found.Err != nil:
		result.Repairs = fallback()
	case len(result.Repairs) == 0:
		result.Err = &Failure{Reason: "the wide search found no repair among the guards and effects that it proposes, which is no proof that there is none"}
	}
	return result
}

// withAlternatives raises an effort by a quarter for each alternative that is wanted, up to four times as much.
func (r *runner) withAlternatives(most int64) int64 {
	return most * int64(4+min(r.Alternatives, 12)) / 4
}

func (r *runner) improvedWide() func(*rank.Assessment) {
	if r.Improved == nil {
		return nil
	}
	return func(a *rank.Assessment) { r.Improved(r.wideRepair(a)) }
}

// seed runs a method at schema level. However that ends, its offers are only suggestions, and its proofs are not about the wide level.
func (r *runner) seed(method Method) *Session {
	// Without an answer, the method may spend this many times the effort that its first lower bound took.
	const factor = 8
	ctx, stop := effort.WithShareOfTime(r.ctx, 0.7)
	defer stop()
	start, isCapped := r.meter.Spent(), false
	r.meter.After(widePatience, stop)
	quiet := *r.Request
	quiet.Raised = func(int) {
		if !isCapped {
			r.meter.After(max(seedingEffort, factor*(r.meter.Spent()-start)), stop)
		}
		isCapped = true
	}
	quiet.Improved = func(*Repair) {
		isCapped = true
		r.meter.After(start+seedingEffort-r.meter.Spent(), stop)
	}
	s := r.newSession(ctx, &quiet, r.spaceConfig(modify.Schema))
	_ = s.solve(method)
	return s
}

// untriedAnswer returns the session's smallest offer, if it has one.
func (s *Session) untriedAnswer() []*Repair {
	set, exists := s.Offers.Smallest()
	if !exists {
		return nil
	}
	repair := s.realize(set)
	repair.scoreUntried(s.Forms)
	return []*Repair{repair}
}

func (r *runner) searchWide(request wide.Request) wide.Result {
	ctx, stop := effort.WithShareOfTime(r.ctx, 0.8)
	defer stop()
	request.Ranking, request.Pinned = r.ranking(), r.Pinned
	request.Comparisons, request.Judge, request.Ranking.BySize = r.comparisons, r.judge, request.IsNarrow
	return wide.Search(ctx, request)
}

// recommend looks for a wide repair if a result at schema level has none without side effects.
func (r *runner) recommend(result *Result, offers []Offer) {
	if r.ctx.Err() != nil || limit.KindOf(result.Err) == limit.Unsupported || len(offers) > 0 && offers[0].isEmpty() {
		return
	}
	request := wide.Request{Wanted: 1, Effort: wideEffort, Patience: recommendingPatience}
	isRepair := len(offers) > 0 && (r.judge != nil || wide.IsRepair(r.ctx, r.ranking(), r.Pinned, offers[0].Modifications))
	if isRepair && !offers[0].HasSideEffects() {
		return
	}
	if isRepair && offers[0].OnlyLengthensPlans() {
		request.Effort /= 8
	}
	for _, offer := range offers {
		request.Seeds = append(request.Seeds, offer.Modifications)
	}
	found := r.searchWide(request)
	// The search may have shown that a larger world is a fair trial.
	for i := range min(len(offers), len(result.Repairs)) {
		result.Repairs[i].takeTrials(r.ranking(), offers[i].Assessment)
	}
	if len(found.Repairs) == 0 || len(found.Repairs[0].Modifications) == 0 {
		return
	}
	best := r.explained(found.Repairs[0])
	if !isRepair || len(result.Repairs[0].SideEffects) > 0 && rank.IsClearlyBetter(found.Repairs[0], offers[0].Assessment) {
		result.Recommended, result.RecommendedLowerBound = best, found.LowerBound
	}
}

func (r *runner) wideRepair(a *rank.Assessment) *Repair {
	repair := &Repair{Cost: a.Cost, Modifications: slices.SortedStableFunc(slices.Values(a.Modifications), compareInDomain)}
	repair.takeTrials(r.ranking(), a)
	return repair
}

// compareInDomain orders modifications as their actions stand in the domain, with initial facts last.
func compareInDomain(a, b *modify.Modification) int {
	place := func(m *modify.Modification) int {
		if m.Action == nil {
			return math.MaxInt32
		}
		return m.Action.Index
	}
	return cmp.Or(place(a)-place(b), int(a.Kind)-int(b.Kind), strings.Compare(a.String(), b.String()))
}

// explained is wideRepair with what each modification is there for.
func (r *runner) explained(a *rank.Assessment) *Repair {
	repair := r.wideRepair(a)
	count := len(repair.Modifications)
	repair.Returns, repair.Saves = make([]*plans.Witness, count), make([]*model.Problem, count)
	for i := range count {
		repair.Returns[i], repair.Saves[i] = r.firstFailure(slices.Delete(slices.Clone(repair.Modifications), i, i+1))
	}
	return repair
}

// firstFailure returns a witness under some modifications, or else a kept goal that they lose.
func (r *runner) firstFailure(modifications []*modify.Modification) (witness *plans.Witness, lost *model.Problem) {
	if r.judge != nil {
		return r.firstTimedFailure(modifications)
	}
	for _, w := range r.ranking().Worlds.Given {
		m, err := w.Under(modifications)
		for _, goal := range w.Goals {
			if err != nil || goal.Origin != world.Given {
				continue
			}
			switch plan, err := m.Plan(goal, effort.Quick/8); {
			case goal.IsFlaw && plan != nil:
				return &plans.Witness{Problem: goal.Problem, Steps: m.StepNames(plan)}, nil
			case !goal.IsFlaw && plan == nil && err == nil && lost == nil:
				lost = goal.Problem
			}
		}
	}
	return nil, lost
}
