package wide

import (
	"cmp"
	"math"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// The widths of the beam search.
const (
	beamWidth   = 24
	maxChildren = 40
	maxMoves    = 12
	maxCovers   = 200
	polished    = 6
)

const (
	// unstoppedWeight steers the beam: it is added for leaving all required threats.
	unstoppedWeight = 3.0
	// lossWeight delays a set that breaks every sampled plan for some kept goal.
	lossWeight = 3.0
)

// cover is a set of moves, with what they do together if they do not interfere.
type cover struct {
	moves          []*move
	stops, refused bitset.Set
	form           float64
	// estimate is the part of the score that the samples show. priority orders the search.
	estimate, priority float64
}

// coverer combines the moves of one round.
type coverer struct {
	*search
	required bitset.Set
	// optional holds the other threats, in groups of one world and weight.
	optional []threatGroup
	// stoppers lists the moves that stop each threat.
	stoppers [][]*move
	// plans holds the numbers of the steps of each sampled plan, for each kept problem.
	plans    [][][]int32
	seen     map[uint64]bool
	numbers  map[*move]uint64
	complete []*cover
	// fixed counts the first moves of each cover, which are its base.
	fixed int
}

type threatGroup struct {
	threats bitset.Set
	weight  float64
}

// covers returns sets of moves that hold a base and stop every required threat, the most promising first.
func (s *search) covers(base, moves []*move, threats []threat) []*cover {
	c := s.newCoverer(moves, threats)
	c.fixed = len(base)
	beam := []*cover{c.newCover(base)}
	for size := 0; size < maxMoves && len(beam) > 0 && s.check() == nil; size++ {
		var next []*cover
		for _, parent := range beam {
			next = append(next, c.children(parent)...)
		}
		sortCovers(next)
		beam = next[:min(len(next), max(4, beamWidth-3*max(0, size-2)))]
	}
	// Where flaws are independent, swapping one move at a time finds the best mix.
	sortCovers(c.complete)
	for _, best := range slices.Clone(c.complete[:min(polished, len(c.complete))]) {
		for i := len(base); i < len(best.moves) && len(best.moves) > 1; i++ {
			c.children(c.newCover(slices.Delete(slices.Clone(best.moves), i, i+1)))
		}
	}
	sortCovers(c.complete)
	if s.IsNarrow {
		slices.SortStableFunc(c.complete, func(a, b *cover) int { return a.size() - b.size() })
	}
	return c.complete[:min(maxCovers, len(c.complete))]
}

func (c *cover) size() (count int) {
	for _, m := range c.moves {
		count += len(m.modifications)
	}
	return count
}

func sortCovers(covers []*cover) {
	slices.SortStableFunc(covers, func(a, b *cover) int { return cmp.Compare(a.priority, b.priority) })
}

func (s *search) newCoverer(moves []*move, threats []threat) *coverer {
	c := &coverer{
		search: s, required: bitset.New(maxThreats), stoppers: make([][]*move, len(threats)),
		plans: s.Ranking.Sample().KeptPlans(), seen: map[uint64]bool{}, numbers: map[*move]uint64{},
	}
	type key struct {
		world  *world.World
		weight float64
	}
	groups := map[key]bitset.Set{}
	for i, t := range threats {
		k := key{t.World, t.weight}
		if t.weight == required {
			groups[k] = c.required
		} else if groups[k] == nil {
			groups[k] = bitset.New(maxThreats)
			c.optional = append(c.optional, threatGroup{groups[k], t.weight})
		}
		groups[k].Add(int32(i))
	}
	for i, m := range moves {
		if s.isHarmfulAlone(m) {
			continue
		}
		c.numbers[m] = bitset.Set{uint64(i)}.Hash()
		for t := range m.stops.All() {
			c.stoppers[t] = append(c.stoppers[t], m)
		}
		s.meter.Tick(m.stops.Count() / 4)
	}
	return c
}

func (c *coverer) newCover(moves []*move) *cover {
	sample := c.Ranking.Sample()
	n := &cover{moves: moves, stops: bitset.New(maxThreats), refused: sample.NewSet()}
	for _, m := range moves {
		n.stops.Union(m.stops)
		n.refused.Union(m.refused)
		n.form += m.form
	}
	var doubts []float64
	for _, group := range c.optional {
		if !n.stops.Includes(group.threats) {
			doubts = append(doubts, group.weight)
		}
	}
	n.estimate = n.form + sample.Score(n.refused)
	n.priority = n.estimate + c.unstopped(n.stops)
	if n.stops.Includes(c.required) {
		n.estimate += rank.Combined(doubts)
		n.priority = n.estimate
	}
	if slices.ContainsFunc(c.plans, func(plans [][]int32) bool { return breaksAll(n.refused, plans) }) {
		n.priority += lossWeight
	}
	c.meter.Spend(1)
	return n
}

func breaksAll(refused bitset.Set, plans [][]int32) bool {
	return !slices.ContainsFunc(plans, func(steps []int32) bool { return !slices.ContainsFunc(steps, refused.Has) })
}

// unstopped guesses what stopping the other threats will add to a score.
func (c *coverer) unstopped(stops bitset.Set) float64 {
	left := c.required.CountWithout(stops)
	optionalLeft := 1 - float64(stops.Count()-c.required.Count()+left)/float64(max(1, len(c.stoppers)-c.required.Count()))
	if left == 0 {
		return optionalLeft
	}
	return 1 + optionalLeft + unstoppedWeight*math.Sqrt(float64(left)/float64(c.required.Count()))
}

// hardestThreat returns the one that a cover leaves with the fewest stoppers: a required one if there is any, or else -1.
func (c *coverer) hardestThreat(n *cover) int {
	hardest, isComplete := -1, n.stops.Includes(c.required)
	for t, stoppers := range c.stoppers {
		isCandidate := c.required.Has(int32(t)) || isComplete && len(stoppers) > 0
		if isCandidate && !n.stops.Has(int32(t)) && (hardest < 0 || len(stoppers) < len(c.stoppers[hardest])) {
			hardest = t
		}
	}
	return hardest
}

// children adds each of the most promising stoppers of one threat to a cover. It
// notes those that are complete, and returns those that leave some threat.
func (c *coverer) children(parent *cover) (open []*cover) {
	threat := c.hardestThreat(parent)
	if threat < 0 {
		return nil
	}
	type option struct {
		*move
		priority float64
	}
	var options []option
	stops, bound := bitset.New(maxThreats), c.bound()
	for _, m := range c.stoppers[threat] {
		copy(stops, parent.stops)
		stops.Union(m.stops)
		if parent.form+m.score < bound {
			options = append(options, option{m, m.score + c.unstopped(stops)})
		}
	}
	c.meter.Tick(6 * len(c.stoppers[threat]))
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.priority, b.priority) })
	most := maxChildren
	if len(parent.moves) == c.fixed {
		most *= 4
	}
	for _, o := range options {
		moves := c.withoutNeedless(append(slices.Clip(parent.moves), o.move))
		if !c.isNew(moves) || c.isHarmful(moves) {
			continue
		}
		child := c.newCover(moves)
		if child.stops.Includes(c.required) && child.estimate < bound {
			c.complete = append(c.complete, child)
		}
		// At schema level, no modification is added for a problem that the user did not write.
		isDone := child.stops.Count() == len(c.stoppers) || c.IsNarrow && child.stops.Includes(c.required)
		if !isDone && child.form+rank.PlainGuardForm(1) < bound {
			open = append(open, child)
		}
		most--
		if most == 0 {
			break
		}
	}
	return open
}

// withoutNeedless drops the moves, but for the last, whose threats the others stop too.
func (c *coverer) withoutNeedless(moves []*move) []*move {
	for i := len(moves) - 2; i >= c.fixed; i-- {
		others := bitset.New(maxThreats)
		for j, m := range moves {
			if j != i {
				others.Union(m.stops)
			}
		}
		if others.Includes(moves[i].stops) {
			moves = slices.Delete(moves, i, i+1)
		}
	}
	return moves
}

func (c *coverer) isNew(moves []*move) bool {
	var key uint64
	for _, m := range moves {
		key += c.numbers[m]
	}
	isNew := !c.seen[key]
	c.seen[key] = true
	return isNew
}
