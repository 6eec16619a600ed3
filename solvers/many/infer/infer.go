// Package infer looks for an invariant that excludes a goal for any number of objects.
//
// It works backwards from the goal, guided by states that random walks reach with a few copies.
// A SAT solver finds a state that the lemmas so far allow and that meets the goal, or that leads
// out of a lemma in one step. Of the facts that make it so, the fewest that no sample shows
// together become a new lemma:
//
//	holding(a), grant-sent(b), asking(a)   becomes   for all a, b: not (holding(a) and grant-sent(b))
//
// If a sample does show them all, the lemma was wrong. The step is then taken from that sample, and
// its result is a new one. The search ends when every lemma that the goal needs follows from lemmas.
//
// Nothing here is trusted. The solver sees only a finite world, and package induct checks each answer.
package infer

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Style says which formulas to look among.
type Style struct {
	// NamesAll lets lemmas name every declared object, and not only those that formulas mention or that have a small type.
	NamesAll bool
	// Nests lets lemmas use the model's derived predicates and quantified conditions.
	Nests bool
}

// Outcome is how a search ended, if no limit did.
type Outcome int

// The outcomes.
const (
	// NotFound says that more effort in this style is unlikely to help.
	NotFound Outcome = iota
	// Proved comes with an invariant that package induct accepted.
	Proved
	// Reached says that the system reaches the goal, so that it has no such invariant in any style.
	Reached
)

// Result is an outcome with what shows it.
type Result struct {
	Outcome Outcome
	// Invariant comes with Proved. If the system's objects are unlike, nothing has checked that it holds initially.
	Invariant []*model.Formula
	// Objects comes with Reached if they are unlike. The goal is then reached with these alone, but perhaps not beside the others.
	Objects []*model.Object
}

// maxVariables caps those of one lemma.
const maxVariables = 6

// lemma says that its cube never occurs. The one without a cube says so of the goal.
type lemma struct {
	cube *cube
	// isKept says that no step breaks it while those in support hold.
	isKept  bool
	support []*lemma
}

type search struct {
	*program
	ctx    context.Context
	random *rand.Rand
	// worlds holds the samples. largest is the most copies of which it has the initial state.
	worlds  []*samples
	largest int
	// whole is nil unless the objects are unlike. reachedIn then holds the samples in which the goal was seen.
	whole     *wholeState
	reachedIn *samples
	// refuted holds the keys of cubes that were given up without a sample.
	refuted map[string]bool
	safety  *lemma
	lemmas  []*lemma
	stepper *stepper
	// room counts the stepper's unnamed elements by sort, of which spare are beyond the estimate.
	room  []int
	spare int
}

func newSearch(m *budget.Meter, sys *system.System, style Style) *search {
	return &search{program: newProgram(m, sys, style), random: rand.New(rand.NewPCG(1, 2)), refuted: map[string]bool{}, safety: &lemma{}}
}

// Invariant searches in one style, and spends about sampling ticks on its first samples. It does not return at a limit.
func Invariant(ctx context.Context, m *budget.Meter, sys *system.System, style Style, sampling int64) Result {
	const maxSpare = 2
	s := newSearch(m, sys, style)
	s.ctx = ctx
	nests := slices.ContainsFunc(s.predicates, func(q *predicate) bool { return q.definition != nil && q.isShown })
	if style.Nests && !nests || style.NamesAll && len(s.named) == len(newProgram(m, sys, Style{}).named) {
		return Result{} // It would only repeat the search in a plainer style.
	}
	sample := s.sample
	if sys.IsUnlike {
		sample = s.sampleExcerpts
	}
	if sample(sampling) {
		return s.ended(Reached)
	}
	for ; s.spare <= maxSpare; s.spare++ {
		for l := s.firstOpen(); l != nil; l = s.firstOpen() {
			if outcome, isOver := s.settle(l); isOver {
				return s.ended(outcome)
			}
		}
		s.prune()
		if invariant, isProof := s.confirm(); isProof {
			return Result{Outcome: Proved, Invariant: invariant}
		}
		for _, l := range append(s.lemmas, s.safety) {
			l.isKept = false
		}
	}
	return Result{}
}

func (s *search) ended(outcome Outcome) Result {
	if s.reachedIn == nil {
		return Result{Outcome: outcome}
	}
	return Result{Outcome: outcome, Objects: s.reachedIn.objects}
}

// needed lists the lemmas that safety rests on, the nearest first.
func (s *search) needed() []*lemma {
	needed, isListed := []*lemma{s.safety}, map[*lemma]bool{}
	for i := 0; i < len(needed) && needed[i].isKept; i++ {
		for _, l := range needed[i].support {
			s.m.Spend(10)
			if !isListed[l] {
				needed, isListed[l] = append(needed, l), true
			}
		}
	}
	return needed
}

func (s *search) firstOpen() *lemma {
	for _, l := range s.needed() {
		if !l.isKept {
			return l
		}
	}
	return nil
}

// settle adds lemmas until one is kept by every step, or else retracts it.
func (s *search) settle(l *lemma) (outcome Outcome, isOver bool) {
	for {
		s.makeRoom(l)
		isBroken, support := s.stepper.breaks(l, s.lemmas)
		if !isBroken {
			l.isKept, l.support = true, support
			return NotFound, false
		}
		c := s.stepper.solution().causeOf(l.cube)
		seen := s.find(c.cube)
		if seen == nil && !s.isRefuted(c.cube) {
			if general := s.generalise(c.cube); len(general.variables) <= maxVariables {
				s.lemmas = append(s.lemmas, &lemma{cube: general})
				continue
			}
		}
		switch {
		case l != s.safety:
			s.retract(l, c, seen)
			return NotFound, false
		case seen != nil && seen.isReal && seen.holds(seen.withInputs(c), s.goal.body, nil):
			s.reachedIn = seen.samples
			return Reached, true
		}
		return NotFound, true
	}
}

// retract drops a lemma that its cause breaks, and all others that the new samples show to be wrong.
func (s *search) retract(l *lemma, c *cause, seen *occurrence) {
	if seen != nil {
		s.follow(c, seen, l.cube)
	}
	if s.find(l.cube) == nil {
		for _, renamed := range l.cube.renamings() {
			s.refuted[renamed.key()] = true
		}
	}
	s.lemmas = slices.DeleteFunc(s.lemmas, func(other *lemma) bool {
		if other != l && (seen == nil || s.find(other.cube) == nil) {
			return false
		}
		if guard, isKnown := s.stepper.guards[other]; isKnown {
			s.stepper.Require(guard.Not())
		}
		return true
	})
	for _, other := range append(s.lemmas, s.safety) {
		other.isKept = other.isKept && !slices.ContainsFunc(other.support, func(h *lemma) bool { return !slices.Contains(s.lemmas, h) })
	}
}

// prune drops each lemma that the others can do without, the longest first.
func (s *search) prune() {
	kept := s.needed()[1:]
	order := slices.Clone(kept)
	slices.SortStableFunc(order, func(a, b *lemma) int { return len(b.cube.literals) - len(a.cube.literals) })
	for _, dropped := range order {
		others := slices.DeleteFunc(slices.Clone(kept), func(l *lemma) bool { return l == dropped })
		isNeeded := slices.ContainsFunc(append(others, s.safety), func(l *lemma) bool {
			if !slices.Contains(l.support, dropped) {
				return false
			}
			s.makeRoom(l)
			isBroken, support := s.stepper.breaks(l, others)
			if !isBroken {
				l.support = support
			}
			return isBroken
		})
		if !isNeeded {
			kept = s.needed()[1:]
		}
	}
}
