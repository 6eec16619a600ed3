// Package wide looks for the best repair among guards, universal deletes, new add
// effects and removals of initial facts, mixed with the modifications of schema level.
//
// There are too many to try, so it works from samples. A threat is a witness that
// a repair should stop. A move is a modification, or a pair, with the threats that
// it stops and the safe steps that it refuses. Each round
//
//  1. lists the moves that stop some threat, keeping the plainest of those that act alike;
//  2. combines them into the cheapest sets that stop all threats;
//  3. decides and ranks those sets. A witness that survives is a threat in the next round.
//
// Only step 3 makes claims. The search is not complete: it may miss a repair.
package wide

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/compare"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/timing"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// Request describes one search.
type Request struct {
	// Ranking holds the problems. Its BySize must equal IsNarrow.
	Ranking *rank.Ranking
	Pinned  []*plans.Witness
	// Comparisons is nil unless a guard may have one.
	Comparisons *compare.Proposals
	// Judge is nil unless the problems stand for ones with time.
	Judge *timing.Judge
	// IsNarrow allows only the modifications of schema level.
	IsNarrow bool
	// Seeds are tried first.
	Seeds [][]*modify.Modification
	// MoreSeeds, if set, is asked for others if the effort runs out before there is a good repair.
	MoreSeeds func() [][]*modify.Modification
	// Wanted is how many repairs to look for.
	Wanted int
	// Effort caps the search for better repairs, and Patience that for a first one.
	Effort, Patience int64
	// Improved, if set, is given each repair that ranks before all earlier ones.
	Improved func(*rank.Assessment)
}

// Result is what a search found.
type Result struct {
	// Repairs is ranked, the best first, and may hold more than were wanted.
	Repairs    []*rank.Assessment
	LowerBound int
	// Unstoppable, if set, is a witness that no allowed modification touches.
	Unstoppable *plans.Witness
	// Unproved, if set, would come before all Repairs, but could be neither proved nor refuted.
	Unproved *rank.Assessment
	// Err is the limit that ended the search. It is nil if the proposals ran out.
	Err error
}

type search struct {
	Request
	ctx    context.Context
	worlds *world.Set
	meter  *effort.Meter
	start  int64
	// firstFound is the effort spent until the first repair.
	firstFound int64
	// isSeeding says that the seeds are being judged. They are likely repairs, and so worth a long proof.
	isSeeding bool

	threats threats
	// effects holds each move that changes an effect or an initial state.
	effects             map[*rank.Assessment]*move
	mostEfficientEffect *move
	// judged holds the sets that were decided, and repairs those that passed, ranked.
	judged  map[*rank.Assessment]bool
	repairs []*rank.Assessment
	// harmful holds the moves, alone or in pairs, that lose a kept goal.
	harmful map[[2]uint64]bool
	// sinceBetter counts the repairs met since one got among the wanted.
	sinceBetter int
	mendings    int
	// pause is the effort at which the present rounds give way to the next kind.
	pause int64
	// isExhausted says, for each number of literals, that further rounds would find nothing.
	isExhausted [4]bool
	// tunes lets comparisons have constants from the samples.
	tunes bool
	// pairs has pairMoves run also in the rounds with short guards.
	pairs bool
	// provedBound is the lower bound so far.
	provedBound int
	// unproved is the best set that was left undecided, within proofEffort for each goal.
	unproved    *rank.Assessment
	proofEffort int64
	// byTiming holds the problems that only the Judge decides, and trueThreats the witnesses that it has given.
	byTiming    map[*model.Problem]bool
	trueThreats []threat
}

func newSearch(ctx context.Context, request Request) *search {
	worlds := request.Ranking.Worlds
	return &search{
		Request: request, ctx: ctx, worlds: worlds, meter: worlds.Meter, start: worlds.Meter.Spent(),
		threats: threats{seen: map[string]bool{}}, effects: map[*rank.Assessment]*move{}, judged: map[*rank.Assessment]bool{}, harmful: map[[2]uint64]bool{},
		byTiming: map[*model.Problem]bool{}, proofEffort: effort.Quick,
	}
}

// IsRepair reports whether a set is shown to meet all given goals, none of which has time.
func IsRepair(ctx context.Context, ranking *rank.Ranking, pinned []*plans.Witness, modifications []*modify.Modification) bool {
	return newSearch(ctx, Request{Ranking: ranking, Pinned: pinned, Wanted: 1}).judge(modifications).isRepair
}

// Search runs the rounds: first with short guards, and if that may not give the best, with all moves.
func Search(ctx context.Context, request Request) Result {
	s := newSearch(ctx, request)
	isSafe, err := s.begin()
	if isSafe {
		return Result{Repairs: s.repairs}
	}
	if err != nil {
		return Result{Err: err}
	}
	s.gatherThreats()
	result := Result{}
	result.LowerBound, result.Unstoppable = s.lowerBound()
	if result.Unstoppable != nil {
		return result
	}
	s.isSeeding = true
	for _, seed := range s.Seeds {
		if s.check() == nil {
			s.judge(seed)
		}
	}
	s.isSeeding = false
	s.tryTimingSlips()
	s.provedBound = result.LowerBound
	if s.IsNarrow {
		s.narrowRounds()
	} else {
		s.wideRounds()
	}
	s.tryMoreSeeds()
	result.Unproved = s.insist()
	if result.Unproved == nil {
		s.relyOnTiming()
	}
	s.dropNeedless()
	result.Repairs, result.Err = s.Ranking.Forgive(s.repairs, s.Wanted), s.check()
	if s.hasNumbersOrTime() && len(result.Repairs) > 0 && result.Repairs[0].Cost > result.LowerBound {
		result.LowerBound = s.raiseBound(max(result.LowerBound, s.provedBound), result.Repairs[0].Cost)
	}
	return result
}

// begin decides the model as it is.
func (s *search) begin() (isSafe bool, err error) {
	if s.Judge == nil {
		v := s.judge(nil)
		if s.hasNumbersOrTime() && v.undecided != nil {
			return false, v.undecided
		}
		return v.isRepair, s.check()
	}
	unmodified := s.Ranking.Lookup(nil)
	s.judged[unmodified] = true
	isSafe, err = s.beginWithTime()
	if isSafe {
		s.repairs = []*rank.Assessment{unmodified}
	}
	s.start = s.meter.Spent()
	return isSafe, cmp.Or(err, s.check())
}

// hasNumbersOrTime reports whether the model has numbers or time, so that no other method has searched it.
func (s *search) hasNumbersOrTime() bool { return s.Comparisons != nil || s.Judge != nil }

// bound is the score that a repair must beat to be wanted.
func (s *search) bound() float64 {
	// An alternative that is this much worse than the best is of no use.
	const maxGap = 4
	switch {
	case len(s.repairs) == 0:
		return math.Inf(1)
	case s.IsNarrow && (s.repairs[0].Cost > s.provedBound || !s.repairs[0].IsClean()):
		return s.repairs[0].Score + 3*maxGap // A smaller repair, or a clean one, is wanted even if it scores worse.
	case len(s.repairs) < s.Wanted:
		return s.repairs[0].Score + maxGap
	}
	return min(s.repairs[s.Wanted-1].Score, s.repairs[0].Score+maxGap)
}

// check returns the limit that has been reached, or nil.
func (s *search) check() error {
	most := s.Patience
	if len(s.repairs) > 0 || s.unproved != nil && s.hasNumbersOrTime() {
		most = max(s.Effort, s.firstFound+s.Effort/2)
	}
	if s.meter.Spent()-s.start > most {
		return cmp.Or(limit.Check(s.ctx), error(&limit.Error{Kind: limit.Effort, Detail: "in the search for a wide repair"}))
	}
	return cmp.Or(limit.Check(s.ctx), s.worlds.Err())
}

// accept ranks a set that is a repair.
func (s *search) accept(a *rank.Assessment) {
	if len(s.repairs) == 0 {
		s.firstFound = s.meter.Spent() - s.start
	}
	s.sinceBetter++
	if s.Ranking.Assess(a.Modifications).Score > s.bound() {
		return
	}
	s.Ranking.Try(a)
	for _, witness := range a.Witnesses {
		if !s.byTiming[witness.Goal.Problem] {
			s.threats.add(witness, rank.WeightOf(witness.World, witness.Goal))
		}
	}
	s.repairs = s.Ranking.Order(append(s.repairs, a), s.Wanted)
	if at := slices.Index(s.repairs, a); at >= 0 && at < s.Wanted {
		s.sinceBetter = 0
	}
	if s.repairs[0] == a && s.Improved != nil && len(a.Modifications) > 0 {
		s.Improved(a)
	}
}
