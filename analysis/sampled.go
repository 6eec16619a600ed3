package analysis

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/large/sample"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// A sample grows at most mostGrowths times. At most mostWidenings of these add only bystanders, for want of a plan that names new objects.
const mostGrowths, mostWidenings = 16, 2

// sampledVerifyEffort caps the verification of an answer while others are left to try. Tests lower it to leave small models undecided.
var sampledVerifyEffort int64 = 1_800_000

// mostSpares caps the further answers that a run is asked for.
const mostSpares = 8

// sampleRoom is a variable so that tests can leave objects out of small models.
var sampleRoom = sample.Room

// sampler runs a method on a sample of the large problems' objects, and verifies its answers on all of them.
type sampler struct {
	*repairer
	request repair.Request
	sample  *sample.Sample
	// isSafe holds the large flaws of which no witness has been seen, under any modifications.
	isSafe    map[*Problem]bool
	widenings int
	// failed holds the answers that did not pass verification, by their keys. unproved is the first of them that was not refuted either.
	failed   map[string]bool
	unproved *Repair
	// killed holds, by the same keys, the dead actions that only the whole problems show.
	killed map[string][]rank.SideEffect
}

func (r *repairer) newSampler(request *repair.Request) *sampler {
	return &sampler{
		repairer: r, request: *request, sample: sample.New(r.ctx, r.opts.Memory, sampleRoom), isSafe: map[*Problem]bool{},
		failed: map[string]bool{}, killed: map[string][]rank.SideEffect{},
	}
}

func (s *sampler) solve() (*Outcome, error) {
	if outcome := s.start(); outcome != nil {
		return outcome, nil
	}
	var best *Outcome
	s.verifyEffort = sampledVerifyEffort
	defer func() { s.verifyEffort = 0 }()
	for range mostGrowths {
		before := s.sample.Key()
		outcome, isFinal, err := s.attempt()
		if err != nil {
			return nil, err
		}
		saysMore := best == nil || best.Status != Repaired && (isFinal || len(outcome.Repairs) > 0 || len(best.Repairs) == 0)
		if outcome.Status == Repaired || saysMore {
			best = outcome
		}
		if isFinal || !s.grow(before) {
			break
		}
	}
	best = s.reconsider(best)
	if best.Status == Insufficient {
		best.Status, best.Limit, best.Reason = Undecided, limit.Size, sampleNote+best.Reason
	}
	return best, nil
}

const sampleNote = "the model is too large to search with all its objects, and with a sample of them "

// start decides the goals as they are, and takes in their plans. It returns an outcome if that is all there is to do.
func (s *sampler) start() *Outcome {
	verdicts, areMet := map[*Problem]*Verdict{}, true
	for _, p := range s.goals {
		v := p.decide(s.ctx, s.opts, 0, nil)
		if v.Answer == Unknown {
			return &Outcome{Status: Undecided, Reason: v.Reason, Limit: v.Limit}
		}
		verdicts[p], areMet = v, areMet && p.IsMet(v)
	}
	if areMet {
		return &Outcome{Status: AlreadySafe}
	}
	// Some modification is needed, though one that only compares parameters names no predicate.
	if s.request.Objective != rank.Predicates {
		s.raised(1)
	}
	for _, p := range s.largeGoals() {
		s.isSafe[p] = p.Role == model.Flaw && verdicts[p].Answer == Unreachable
		err := s.sample.TakeGoal(p.Model, p.stepsOf(verdicts[p]))
		if err == nil && len(p.Pinned) > 0 {
			err = s.sample.TakePlan(p.Model, p.pinnedSteps())
		}
		if err != nil {
			return &Outcome{Status: Undecided, Reason: err.Error(), Limit: limit.KindOf(err)}
		}
	}
	s.fill()
	return nil
}

func (s *sampler) largeGoals() []*Problem {
	return slices.DeleteFunc(slices.Clone(s.goals), func(p *Problem) bool { return !p.isLarge.Load() })
}

func (s *sampler) fill() {
	for _, p := range s.largeGoals() {
		s.sample.Fill(p.Model)
	}
}

// attempt runs the method on the sample as it is. isFinal says that a larger sample would be of no use.
func (s *sampler) attempt() (outcome *Outcome, isFinal bool, err error) {
	opts, request := *s.opts, s.request
	opts.Cache, request.Raised = nil, nil
	request.Alternatives += min(len(s.failed)+len(s.killed), mostSpares)
	inner := &repairer{ctx: s.ctx, set: s.set, opts: &opts, goals: s.standIns(), best: s.best, lowerBound: s.lowerBound, isOnSample: true, verifyEffort: s.verifyEffort}
	result, err := inner.run(&request)
	if err != nil {
		return nil, true, err
	}
	s.best = inner.best
	s.keepExactClaims(inner, result)
	s.demoteKilling(result)
	s.dropFailed(result)
	if s.findKilled(result) {
		return s.attempt()
	}
	if outcome, err = s.conclude(result); err != nil {
		return nil, true, err
	}
	if len(result.Repairs) == 0 {
		return outcome, outcome.Status == Impossible || outcome.Limit != "", nil
	}
	isBestVerified := outcome.Status == Repaired && outcome.Repairs[0].sameAs(s.newRepair(result, result.Repairs[0]))
	return outcome, isBestVerified || s.ctx.Err() != nil, nil
}

// standIns returns the goals with the large ones on the sample.
func (s *sampler) standIns() []*Problem {
	goals := slices.Clone(s.goals)
	for i, p := range goals {
		if !p.isLarge.Load() {
			continue
		}
		small := s.sample.Of(p.Model)
		// The sample could have a witness that the whole problem lacks.
		if s.isSafe[p] && !s.sample.IsFaithful(p.Model) {
			small.Goal = &model.Formula{Connective: model.Or, Node: small.Goal.Node}
		}
		goals[i] = &Problem{Document: p.Document, Model: small, Role: p.Role, Set: p.Set, Pinned: p.Pinned, index: p.index}
	}
	return goals
}

// grow takes in the objects that show why an answer failed, or else any more, and reports whether another run may give something new.
func (s *sampler) grow(before string) bool {
	var err error
	isNewlyUnsafe, hasOthersToTry := false, s.rejected != nil && len(s.failed) < mostSpares
	if s.rejected != nil {
		s.noteFailed(s.rejected)
		for _, f := range s.rejected.Failures {
			switch p, edited := f.Problem, s.rejected.edited[f.Problem]; {
			case !p.isLarge.Load():
			case f.Verdict.Answer == Reachable:
				isNewlyUnsafe, s.isSafe[p] = isNewlyUnsafe || s.isSafe[p], false
				err = cmp.Or(err, s.sample.TakePlan(edited.Model, edited.stepsOf(f.Verdict)))
			case f.Verdict.Answer == Unreachable:
				err = cmp.Or(err, s.sample.TakeLoss(p.Model, edited.Model))
			}
		}
		s.rejected = nil
	}
	for s.sample.Key() == before && !isNewlyUnsafe && !hasOthersToTry && s.widenings < mostWidenings {
		s.widenings++
		s.sample.Widen()
		s.fill()
	}
	return err == nil && (isNewlyUnsafe || hasOthersToTry || s.sample.Key() != before)
}
