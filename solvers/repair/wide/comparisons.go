package wide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/repair/compare"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// gauge computes numeric expressions at all the rows of a table.
type gauge struct {
	*table
	instances []*instance
	meter     *effort.Meter
	// known holds the values of an expression by row, for each object of a variable.
	known map[gaugeKey][]number.Value
}

type gaugeKey struct {
	text       string
	sort, rank int
}

// addComparisons gives a table a column for each proposed comparison that fails at a step of some threat.
func (s *search) addComparisons(t *table, instances []*instance) {
	if s.Comparisons == nil || !s.worlds.Rules.AllowsComparisons(t.action) {
		return
	}
	g := &gauge{t, instances, s.meter, map[gaugeKey][]number.Value{}}
	candidates, deadline := s.Comparisons.For(t.action), s.meter.Spent()+s.Effort/24
	if s.tunes {
		isUnreadable := func(c compare.Candidate) bool { return !modify.MayRead(t.action, &c.Comparison.Comparison) }
		candidates = append(slices.DeleteFunc(g.thresholds(s.Comparisons.Fluents(t.action)), isUnreadable), candidates...)
	}
	for i := 0; i < len(candidates) && s.meter.Spent() < deadline; i++ {
		c := &candidates[i]
		if c.Variable == nil {
			g.addColumn(c, noSort, 1)
			continue
		}
		for x, each := range t.sorts {
			if !s.IsNarrow && each.types.Same(c.Variable.Types) {
				g.addColumn(c, x, len(each.has))
			}
		}
	}
}

func (g *gauge) addColumn(c *compare.Candidate, x, objects int) {
	comparator := ground.ComparatorOf(&c.Comparison.Comparison, c.Negated)
	col, stopsAny := &column{pattern: pattern{x: x, y: noSort}, yCount: 1, comparison: c}, false
	for rank := range objects {
		left, right, rows := g.values(c.Comparison.Left, c.Variable, x, rank), g.values(c.Comparison.Right, c.Variable, x, rank), g.newRows()
		holds := func(row int32) bool {
			return left[row].IsDefined() && right[row].IsDefined() && comparator.Accepts(left[row].Cmp(right[row]))
		}
		for row := range g.all.All() {
			if holds(row) {
				rows.Add(row)
			}
		}
		g.meter.Tick(g.all.Count() / 3)
		stopsAny = stopsAny || !rows[:g.threatWords].Includes(g.all[:g.threatWords])
		col.rows = append(col.rows, rows)
	}
	if stopsAny {
		g.columns = append(g.columns, col)
	}
}

// values computes an expression at each row, with a variable as the object of some rank in a sort.
func (g *gauge) values(x *model.Expression, v *model.Variable, sort, rank int) []number.Value {
	key := gaugeKey{x.String(), sort, rank}
	if g.known[key] != nil {
		return g.known[key]
	}
	values := make([]number.Value, 64*g.words)
	g.known[key] = values
	for _, in := range g.instances {
		object := -1
		if sort != noSort {
			object = slices.Index(g.sorts[sort].ranks[in.world], rank)
			if object < 0 {
				continue
			}
		}
		read := in.world.Expression(x, func(t model.Term) int32 {
			switch t.Variable {
			case nil:
				return int32(t.Object.Index)
			case v:
				return int32(object)
			}
			return in.world.Task().Actions[in.action].Args[t.Variable.Slot]
		})
		for _, each := range in.steps {
			values[each.row] = read.Evaluate(each.walk.States[each.place].Values)
		}
		g.meter.Tick(8 + len(in.steps)*(1+len(x.Operands))/2)
	}
	return values
}

// thresholds compares each fluent with some of the values that it has at the steps of threats, and with its extremes at safe steps.
func (g *gauge) thresholds(fluents []model.Fluent) (candidates []compare.Candidate) {
	const perFluent = 16
	for _, f := range fluents {
		values := g.values(&model.Expression{Kind: model.FluentValue, Fluent: f}, nil, noSort, 0)
		sorted := func(rows bitset.Set, first int32) (found []number.Value) {
			for row := range rows.All() {
				if v := values[first+row]; v.IsDefined() {
					found = append(found, v)
				}
			}
			slices.SortFunc(found, number.Value.Cmp)
			return slices.CompactFunc(found, number.Value.Equal)
		}
		if safe := sorted(g.all[g.threatWords:], int32(64*g.threatWords)); len(safe) > 0 {
			candidates = append(candidates, compare.Threshold(f, model.AtLeast, safe[0].Rat()), compare.Threshold(f, model.AtMost, safe[len(safe)-1].Rat()))
		}
		threatening := sorted(g.all[:g.threatWords], 0)
		for i, v := range threatening {
			if i%(1+len(threatening)/perFluent) == 0 || i == len(threatening)-1 {
				candidates = append(candidates, compare.Threshold(f, model.Less, v.Rat()), compare.Threshold(f, model.Greater, v.Rat()))
			}
		}
	}
	return candidates
}

// tune lets constants be read off the samples, if the model's own terms have given no repair that leaves it working.
func (s *search) tune(maxLiterals int) {
	if s.Comparisons == nil || slices.ContainsFunc(s.repairs, isWorkable) {
		return
	}
	s.tunes, s.isExhausted = true, [4]bool{}
	s.rounds(maxLiterals, s.meter.Spent()-s.start+s.Effort/3)
}
