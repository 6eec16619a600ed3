package wide

import (
	"cmp"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// With time, the worlds ignore durations. The search first wants a set that meets the goals there, which
// then mostly holds for any durations, and has the model itself confirm it. A goal that rests on timing
// is left to the model alone.

// trueWitness returns the steps of a witness of the model itself under some modifications, with their schemas, or nil.
func (s *search) trueWitness(m *world.Modified, modifications []*modify.Modification, flaw *world.Goal, most int64) (steps []string, schemas []int) {
	if s.Judge != nil {
		answer := s.Judge.Decide(modifications, flaw.Problem, true, most)
		return answer.Steps, answer.Schemas
	}
	plan, _ := m.Plan(flaw, most)
	if plan == nil {
		return nil, nil
	}
	for _, action := range plan {
		schemas = append(schemas, int(m.Actions[action].Schema))
	}
	return m.StepNames(plan), schemas
}

// beginWithTime decides the model as it is, and notes the goals that it meets only by its timing.
// The error says why the model is neither known to be safe nor to need a repair.
func (s *search) beginWithTime() (isSafe bool, err error) {
	isSafe = !s.Judge.BreaksPinned(nil)
	for w, goal := range s.givenGoals {
		m := w.Unmodified()
		answer := s.Judge.Decide(nil, goal.Problem, goal.IsFlaw, s.Patience)
		switch {
		case answer.Verdict == reach.Unknown:
			err = cmp.Or(err, answer.Stopped)
		case (answer.Verdict == reach.Reachable) == goal.IsFlaw:
			isSafe = false
			s.learnEvents(m, goal, answer.Events)
			continue
		}
		plan, stopped := m.Plan(goal, effort.Quick/4)
		s.byTiming[goal.Problem] = stopped == nil && (plan != nil) == goal.IsFlaw
	}
	if isSafe {
		return err == nil, err
	}
	return false, nil
}

func (s *search) learnEvents(m *world.Modified, goal *world.Goal, events []string) {
	if plan := m.Steps(events); len(plan) == len(events) {
		known := len(s.threats.list)
		s.learn(m, goal, plan)
		s.trueThreats = append(s.trueThreats, s.threats.list[known:]...)
	}
}

// isConfirmed has the model itself decide a set that the worlds take for a repair, if it is good enough to be wanted.
func (s *search) isConfirmed(a *rank.Assessment) bool {
	if s.Judge == nil || s.Ranking.Assess(a.Modifications).Score > s.bound() {
		return true
	}
	isUndecided := false
	for w, goal := range s.givenGoals {
		switch answer := s.Judge.Decide(a.Modifications, goal.Problem, goal.IsFlaw, s.proofEffort); {
		case answer.Verdict == reach.Unknown:
			isUndecided = true
		case answer.Verdict == reach.Unreachable && !goal.IsFlaw:
			return false
		case answer.Verdict == reach.Reachable && goal.IsFlaw:
			if m, err := w.Under(a.Modifications); err == nil {
				s.learnEvents(m, goal, answer.Events)
			}
			return false
		}
	}
	keepsPinned := !s.Judge.BreaksPinned(a.Modifications)
	if isUndecided && keepsPinned {
		s.noteUnproved(a)
	}
	return keepsPinned && !isUndecided
}

// tryTimingSlips first judges each modification that looks like a forgotten one and stops the witnesses alone.
// The samples hold much against such a one, since most of their runs make use of the slip.
func (s *search) tryTimingSlips() {
	const maxLooked = 500
	if s.Judge == nil {
		return
	}
	probes := probesOf(s.threats.list, 24)
	for _, action := range s.worlds.Domain.Actions {
		for _, kind := range []model.Kind{model.AddPrecondition, model.AddDeleteEffect} {
			looked := 0
			for m := range s.worlds.Rules.Additions(kind, s.worlds.Domain, action) {
				looked++
				if looked > maxLooked || len(probes) == 0 || s.check() != nil {
					break
				}
				if set := []*modify.Modification{m}; s.Ranking.IsBalancing(m) && s.stopped(set, probes[:1]).Count() == 1 && s.stopped(set, probes).Count() == len(probes) {
					s.judge(set)
				}
			}
		}
	}
}

// relyOnTiming searches again with only the witnesses that can be scheduled, if each repair for any durations hides a flaw or kills an action.
func (s *search) relyOnTiming() {
	if s.Judge == nil || slices.ContainsFunc(s.repairs, (*rank.Assessment).IsClean) {
		return
	}
	for _, flaw := range s.worlds.Flaws {
		s.byTiming[flaw] = true
	}
	s.threats = threats{seen: map[string]bool{}}
	for _, t := range s.trueThreats {
		s.threats.add(t.Walk, required)
	}
	clear(s.judged)
	for _, a := range s.repairs {
		s.judged[a] = true
	}
	s.start, s.firstFound, s.isExhausted = s.meter.Spent(), 0, [4]bool{}
	s.rounds(min(2, s.mostLiterals()), math.MaxInt64)
}

// boundWithTime is lowerBound for a model with time, where a threat may be no witness.
func (s *search) boundWithTime() (bound int, unstoppable *plans.Witness) {
	if !s.mayRemoveFacts() {
		unstoppable, _ = s.witnessWithout(s.modifiable())
	}
	return 1, unstoppable
}

// favourTimingSlips lets a literal that mends a slip of timing stand for those that agree with it on all samples.
func (e *enumerator) favourTimingSlips(literals []literal) {
	if e.Judge == nil {
		return
	}
	for i, l := range literals {
		guard := modify.NewGuard(e.action, nil, []modify.Literal{e.literalOf(l.column, !l.negated, nil, nil)})
		if e.Ranking.IsBalancing(guard) {
			literals[i].form /= 2
		}
	}
}
