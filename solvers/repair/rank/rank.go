// Package rank tries repairs as a sceptic would, and decides which is the better.
//
// An assessment scores a repair; lower is better. The score adds up how unusual
// its modifications look, how much safe behaviour it forbids, and its side
// effects. weights.go has the numbers, and docs/repair.md the reasons.
//
//	ranking := rank.New(forms, worlds, objective)
//	best := ranking.Order([]*rank.Assessment{ranking.Assess(a), ranking.Assess(b)}, 1)[0]
//	effects := ranking.SideEffects(best)
//
// The dearer trials only add to a score, so they are run only on repairs that could come first.
package rank

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// Ranking compares the repairs of one set of problems.
type Ranking struct {
	*Forms
	Worlds    *world.Set
	Objective Objective
	// BySize puts a smaller repair first, whatever its score.
	BySize bool

	sample      *Sample
	baselines   map[*world.World]*behaviour
	uses        map[*model.Action]*use
	assessments map[string]*Assessment
	// passed holds the repairs that have passed each trial.
	passed map[trial][]*Assessment
	// latest holds the worlds under the modifications that were last looked at.
	latest      map[*world.World]*world.Modified
	latestOwner *Assessment
	// shownBehaviours and effectsRoom are reused by distinct and findDeadAndIdle, which run very often.
	shownBehaviours map[uint64]bool
	effectsRoom     []SideEffect
}

// New returns a ranking by size and then by score.
func New(forms *Forms, worlds *world.Set, objective Objective) *Ranking {
	return &Ranking{
		Forms: forms, Worlds: worlds, Objective: objective, BySize: true,
		baselines: map[*world.World]*behaviour{}, uses: map[*model.Action]*use{}, assessments: map[string]*Assessment{},
		passed: map[trial][]*Assessment{}, latest: map[*world.World]*world.Modified{}, shownBehaviours: map[uint64]bool{},
	}
}

// Assessment is what is known of one set of modifications.
type Assessment struct {
	Modifications []*modify.Modification
	// Cost is the value under the objective.
	Cost int
	// Score may still rise until the set has been tried.
	Score float64
	// Behaviour is equal for sets that behave alike.
	Behaviour uint64
	// Witnesses holds those that the trials found for goals that are not given.
	Witnesses []*world.Walk

	// key breaks the last ties by the text, so that the order in which sets were met does not matter.
	key     string
	effects []SideEffect
	// prior is that of a set's only modification, once it is known.
	prior *float64
	// earliness is the part of Score that Forgive may take back.
	earliness float64
	// refusal and doubt are the parts of Score for refused safe steps, and for goals that are not given.
	refusal, doubt float64
	// allowed counts the sampled steps that come before a walk's first refused one.
	allowed             int
	isMeasured, isTried bool
	wasCutShort         bool
}

// Lookup returns the assessment of a set, which may hold no more than the set.
func (r *Ranking) Lookup(modifications []*modify.Modification) *Assessment {
	parts := make([]string, len(modifications))
	for i, m := range modifications {
		parts[i] = textKey(m)
	}
	slices.Sort(parts)
	key := strings.Join(parts, "\n")
	if r.assessments[key] == nil {
		r.assessments[key] = &Assessment{Modifications: modifications, Cost: r.Objective.Of(modifications), key: key}
	}
	return r.assessments[key]
}

func textKey(m *modify.Modification) string {
	if m.Action == nil {
		return m.String()
	}
	// One atom may be added in several places of an action.
	at := 0
	if len(m.Effects) > 0 {
		at = m.Effects[0].Node.Start
	}
	return fmt.Sprintf("%06d %s %d", m.Action.Index, m, at)
}

// Assess is Lookup with all of the score that comes without the trials.
func (r *Ranking) Assess(modifications []*modify.Modification) *Assessment {
	a := r.Lookup(modifications)
	if a.isMeasured {
		return a
	}
	a.isMeasured = true
	if r.Worlds.HasEnded() {
		r.assessByForm(a)
		return a
	}
	for _, m := range modifications {
		a.Score += r.Prior(m)
	}
	if r.Objective != Modifications {
		a.Score += objectiveWeight * float64(a.Cost)
	}
	steps := r.Refused(a)
	a.refusal, a.allowed = r.Sample().Score(steps), r.Sample().countBefore(steps)
	a.effects = r.hidingEffects(modifications, a.refusal > 0) // Form has counted them.
	a.Score += a.refusal + r.permanence(a, steps)
	r.compareBehaviour(a)
	r.measureEarliness(a)
	return a
}

// assessByForm is all that is done once time is over. It does not put the set ahead of one that was measured.
func (r *Ranking) assessByForm(a *Assessment) {
	a.effects, a.Score, a.Behaviour = r.Hiding(a.Modifications), deadWeight, hashText(a.key)
	for _, m := range a.Modifications {
		a.Score += r.Form(m)
	}
}

// Try completes an assessment.
func (r *Ranking) Try(a *Assessment) {
	r.Assess(a.Modifications)
	if a.isTried {
		return
	}
	a.isTried = true
	if r.Worlds.HasEnded() {
		a.wasCutShort = true
		return
	}
	var doubts, futures []float64
	for _, w := range r.Worlds.All() {
		m, err := r.Under(a, w)
		if err != nil {
			continue
		}
		if w.Copy == nil {
			r.findStuck(a, m)
			r.findOtherPlans(a, m)
			futures = append(futures, r.findLostFutures(a, m))
		}
		doubts = append(doubts, r.tryGoals(a, m))
	}
	a.doubt = Combined(doubts) + Combined(futures) + r.tryBystanders(a)
	a.Score, a.wasCutShort = a.Score+a.doubt, r.Worlds.Err() != nil
}

// Under is World.Under, but shares the result between the steps of one assessment.
func (r *Ranking) Under(a *Assessment, w *world.World) (m *world.Modified, err error) {
	if r.latestOwner != a {
		r.latestOwner = a
		clear(r.latest)
	}
	m = r.latest[w]
	if m == nil {
		m, err = w.Under(a.Modifications)
		r.latest[w] = m
	}
	return m, err
}

// Compare puts the better of two assessed sets first.
func (r *Ranking) Compare(a, b *Assessment) int {
	bySize := cmp.Or(a.Cost-b.Cost, len(a.Modifications)-len(b.Modifications))
	if r.BySize && bySize != 0 {
		return bySize
	}
	// Sums of the same weights in another order must tie.
	const precision = 1e6
	return cmp.Or(cmp.Compare(math.Round(a.Score*precision), math.Round(b.Score*precision)), bySize, strings.Compare(a.key, b.key))
}

// Order returns the assessed sets that are worth showing, the best first. The
// first wanted of them have been tried. It leaves out a set that behaves like a
// better one or holds one, and by size, a larger one that is not clean.
func (r *Ranking) Order(all []*Assessment, wanted int) []*Assessment {
	all = slices.Clone(all)
	for {
		if !r.BySize {
			demotePadded(all)
		}
		slices.SortFunc(all, r.Compare)
		r.Worlds.Meter.Spend(int64(len(all)))
		shown := r.distinct(all)
		untried := slices.IndexFunc(shown[:min(wanted, len(shown))], func(a *Assessment) bool { return !a.isTried })
		if untried < 0 {
			return shown
		}
		r.Try(shown[untried])
	}
}

func (r *Ranking) distinct(sorted []*Assessment) (shown []*Assessment) {
	behaviours := r.shownBehaviours
	clear(behaviours)
	shown = make([]*Assessment, 0, len(sorted))
	for i, a := range sorted {
		isLarger := a.Cost > sorted[0].Cost || len(a.Modifications) > len(sorted[0].Modifications)
		if behaviours[a.Behaviour] || isLarger && (r.BySize && !a.IsClean() || slices.ContainsFunc(sorted[:i], a.holds)) {
			continue
		}
		shown, behaviours[a.Behaviour] = append(shown, a), true
	}
	return shown
}

// holds reports whether a set has all of a smaller one's modifications.
func (a *Assessment) holds(other *Assessment) bool {
	if len(other.Modifications) >= len(a.Modifications) {
		return false
	}
	own := strings.Split(a.key, "\n")
	for part := range strings.SplitSeq(other.key, "\n") {
		if _, found := slices.BinarySearch(own, part); !found {
			return false
		}
	}
	return true
}
