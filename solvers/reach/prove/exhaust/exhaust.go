// Package exhaust proves a goal unreachable by a search that skips all that it
// safely can: states that are worse than their parent or than a sibling, steps
// that can wait, and dead ends that mutexes or pattern databases show. Variables
// that only run down, such as fuel or money, become costs under a supply.
//
// Of every state with a plan, each pruning keeps a successor that has a shorter
// plan or is strictly better, so they are sound together. It accepts finite
// tasks without uncertain effects (finite.Maybe), with up to maxGoals ways to meet the goal.
package exhaust

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/finite"
	"github.com/pddl-shield/pddl-shield/solvers/reach/plansearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/pairs"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

const (
	maxGoals  = 16
	maxValues = 12000

	firstTable     = 1 << 8
	largestTable   = 1 << 22
	tablesPerRound = 3
	maxTables      = 12
)

// Accepts reports whether Decide can take a task.
func Accepts(t *finite.Task) bool {
	return len(t.Goals) <= maxGoals && len(t.Fact) <= maxValues && !t.HasMaybe()
}

// Decide exhausts the states for each way to meet the goal. It returns a plan
// for the task's source, or a proof with its explanation, or gives up.
func Decide(m *budget.Meter, t *finite.Task) (outcome plansearch.Outcome, explanation string) {
	accept.PrunedSearch.Require(m, t.Source)
	explanation = "the goal holds in no state that is worth visiting"
	for _, goal := range t.Goals {
		var steps [][]int32
		m.Scratch(func() {
			c := withResources(m, t, goal)
			steps = solve(m, c)
			if len(c.resources) > 0 {
				explanation = "no way to the goal makes do with " + words.List(len(c.resources), func(i int) string { return t.Name(c.resources[i]) })
			}
		})
		if steps != nil {
			outcome.Plan, outcome.Found = realise(m, t, steps)
			return outcome, ""
		}
	}
	return plansearch.Outcome{Exhausted: true}, explanation
}

// solve returns the steps of a plan, or nil if there is none.
func solve(m *budget.Meter, t *costed) [][]int32 {
	t.postponePrivateSteps(m)
	d := newDominance(m, t)
	d.dropUseless()
	analysis := pairs.Analyse(m, &t.Task)
	if len(analysis.Goals) == 0 {
		return nil
	}
	s := newSearcher(m, d, analysis)
	builder := newTableBuilder(m, s.costed)
	// The search and the building of pattern databases take turns. The search's share grows whenever a new
	// database turns out to be of no use.
	patience := int64(1)
	for size := firstTable; ; size = min(4*size, largestTable) {
		start := m.Ticks()
		for range tablesPerRound {
			tb := builder.grow(size)
			if tb.cost[tb.index(s.Init)] == hopeless {
				return nil
			}
			s.tables = slices.Insert(s.tables, 0, tb)
		}
		if steps, ended := s.run(patience * (m.Ticks() - start)); ended {
			return steps
		}
		s.dropIdleTables()
		if len(s.tables) == 0 {
			patience = min(2*patience, 8)
		}
	}
}

func newSearcher(m *budget.Meter, d *dominance, analysis *pairs.Analysis) *searcher {
	t, old := compact(m, d.costed, analysis)
	sp := pack(m, t)
	s := &searcher{
		costed: t, m: m, cursor: sp.NewCursor(), states: statespace.NewSet(len(sp.Initial)),
		better: finite.NewRelation(m, len(old)), together: finite.NewRelation(m, len(old)),
		values: make([]finite.Value, t.Variables()), held: bitset.New(len(old)), after: bitset.New(len(old)),
	}
	for v := range finite.Value(len(old)) {
		m.Spend(len(old))
		for w := range finite.Value(len(old)) {
			if d.asGood(old[w], old[v]) {
				s.better.Row(v).Add(w)
			}
			if analysis.Together(old[v], old[w]) {
				s.together.Row(v).Add(w)
			}
		}
	}
	s.wanted = bitset.New(len(old))
	for _, v := range t.Goals[0] {
		s.wanted.Add(v)
	}
	s.reach(sp.Initial, visit{})
	return s
}

// dropIdleTables keeps the tables that pruned most in the last run.
func (s *searcher) dropIdleTables() {
	slices.SortStableFunc(s.tables, func(a, b *table) int { return b.hits - a.hits })
	kept := 0
	for i, tb := range s.tables {
		if tb.hits > 0 && i < maxTables {
			kept++
		} else {
			s.m.Release(2*len(tb.cost) + 4*len(tb.offset))
		}
		tb.hits = 0
	}
	s.tables = slices.Delete(s.tables, kept, len(s.tables))
}
