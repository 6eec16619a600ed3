package zeroone

import (
	"context"

	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// assumptionLevel is the one decision level that all assumptions share. Backjumps and restarts can
// then stop above it, rather than assign thousands of assumptions again.
const assumptionLevel = 1

// pollTicks is the work between two looks at the context, about a millisecond.
const pollTicks = 1000 * ticksPerStep

// search returns isTrue and sets the model, returns isFalse and sets failed, or returns unset
// after maxConflicts or with an error.
func (s *Solver) search(ctx context.Context, assumptions []Lit, maxConflicts int64) (truth, error) {
	defer s.backtrack(0)
	s.failed = s.failed[:0]
	s.nextPoll = s.ticks
	for start := s.conflicts; s.conflicts-start <= maxConflicts; {
		if s.ticks >= s.nextPoll {
			s.nextPoll = s.ticks + pollTicks
			if err := s.checkLimits(ctx); err != nil {
				return unset, err
			}
		}
		if result := s.step(assumptions); result != unset {
			return result, nil
		}
	}
	return unset, nil
}

// step propagates, and then learns from the conflict or makes the next choice.
func (s *Solver) step(assumptions []Lit) truth {
	conflict := s.propagate()
	switch level := len(s.levelStarts); {
	case s.contradictory || conflict != noClause && level == 0:
		s.contradictory = true
		return isFalse
	case conflict != noClause && level == assumptionLevel:
		s.blameAssumptions(s.clauses.lits(conflict))
		return isFalse
	case conflict != noClause:
		s.conflicts++
		s.schedule.observe(s.learn(conflict))
	case level == 0:
		if s.conflicts >= s.schedule.nextReduction {
			s.reduce()
			s.schedule.reduced(s.conflicts)
		}
		if !s.assume(assumptions) {
			return isFalse
		}
	case s.conflicts >= s.schedule.nextReduction:
		s.backtrack(0)
	case s.schedule.takeRestart():
		s.backtrack(assumptionLevel)
	case len(s.trail) == len(s.vars):
		s.model = append(s.model[:0], s.values...)
		return isTrue
	default:
		s.decide()
	}
	return unset
}

// assume opens the assumption level. It propagates after each assumption, which keeps cores small.
func (s *Solver) assume(assumptions []Lit) bool {
	s.levelStarts = append(s.levelStarts, len(s.trail))
	for _, l := range assumptions {
		switch s.values[l] {
		case isFalse:
			s.failed = append(s.failed, l)
			s.blameAssumptions([]Lit{l})
			return false
		case unset:
			s.assign(l, noClause)
			if conflict := s.propagate(); conflict != noClause {
				s.blameAssumptions(s.clauses.lits(conflict))
				return false
			}
		case isTrue:
		}
	}
	return true
}

func (s *Solver) decide() {
	v := s.order.cursor
	for s.values[positive(int(v))] != unset {
		v = s.order.links[v].older
		s.ticks++
	}
	s.order.cursor = v
	s.levelStarts = append(s.levelStarts, len(s.trail))
	s.assign(positive(int(v))|s.vars[v].phase, noClause)
}

func (s *Solver) assign(l Lit, reason clauseRef) {
	s.values[l], s.values[l.Not()] = isTrue, isFalse
	s.vars[l.Var()] = variable{level: int32(len(s.levelStarts)), reason: reason, phase: l & 1}
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int) {
	if len(s.levelStarts) <= level {
		return
	}
	start := s.levelStarts[level]
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = unset, unset
		s.order.release(int32(l.Var()))
	}
	s.trail, s.levelStarts, s.propagated = s.trail[:start], s.levelStarts[:level], start
}

// propagate assigns what the clauses force, and returns a clause that is false, if any.
func (s *Solver) propagate() clauseRef {
	for s.propagated < len(s.trail) {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		s.ticks += 2 + int64(len(s.watches[falsified]))
		if conflict := s.visitWatchers(falsified); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

func (s *Solver) visitWatchers(falsified Lit) clauseRef {
	watchers := s.watches[falsified]
	kept := 0
	for i, w := range watchers {
		if s.values[w.blocker] != isTrue {
			ref := ^w.clause
			if w.clause >= 0 {
				ref = w.clause
				var moved bool
				if w.blocker, moved = s.moveWatch(ref, falsified); moved {
					continue
				}
			}
			switch s.values[w.blocker] {
			case unset:
				s.assign(w.blocker, ref)
			case isFalse:
				s.watches[falsified] = append(watchers[:kept], watchers[i:]...)
				return ref
			case isTrue:
			}
		}
		watchers[kept] = w
		kept++
	}
	if kept < len(watchers) {
		s.watches[falsified] = watchers[:kept]
	}
	return noClause
}

// moveWatch tries to watch another literal of the clause in place of falsified. It returns the
// clause's other watched literal. The scan resumes where it last ended, or a long clause whose
// literals turn false one by one would take quadratic time.
func (s *Solver) moveWatch(ref clauseRef, falsified Lit) (other Lit, moved bool) {
	lits := s.clauses.lits(ref)
	other = lits[0] ^ lits[1] ^ falsified
	if s.values[other] == isTrue {
		return other, false
	}
	at := int(s.clauses.words[ref+resumeWord])
	for scanned := range len(lits) - 2 {
		if l := lits[at]; s.values[l] != isFalse {
			lits[0], lits[1], lits[at] = other, l, falsified
			s.clauses.words[ref+resumeWord] = Lit(at)
			s.watches[l] = append(s.watches[l], watcher{other, ref})
			s.ticks += 1 + int64(scanned/8)
			return other, true
		}
		if at++; at == len(lits) {
			at = 2
		}
	}
	s.ticks += 1 + int64(len(lits)/8)
	return other, false
}

// schedule says when to restart and when to forget learnt clauses.
type schedule struct {
	recentGlue, usualGlue int64 // moving averages in fixed point, the same on every processor
	sinceRestart          int
	nextReduction         int64
	reductionInterval     int64
}

func newSchedule() schedule {
	const firstReduction = 2000
	return schedule{nextReduction: firstReduction, reductionInterval: firstReduction}
}

func (s *schedule) observe(glue int) {
	scaled := int64(glue) << 20
	s.recentGlue += (scaled - s.recentGlue) / 32
	s.usualGlue += (scaled - s.usualGlue) / 2048
	s.sinceRestart++
}

// takeRestart reports whether to restart now, because the glue of the latest learnt clauses is clearly
// above average.
func (s *schedule) takeRestart() bool {
	const leastConflicts = 30
	if s.sinceRestart < leastConflicts || s.recentGlue*8 < s.usualGlue*9 {
		return false
	}
	s.sinceRestart = 0
	return true
}

func (s *schedule) reduced(conflicts int64) {
	s.reductionInterval += 100
	s.nextReduction = conflicts + s.reductionInterval
}

func (s *Solver) checkLimits(ctx context.Context) error {
	if s.MaxEffort > 0 && s.Effort() > s.MaxEffort {
		return &limit.Error{Kind: limit.Effort}
	}
	return limit.Check(ctx)
}
