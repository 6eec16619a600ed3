package circuit

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// state gives for each fact the modifications under which it holds.
type state []Node

// Replays returns the node that is true under exactly those sets of modifications
// under which every step can run and the problem's goal then holds.
func (c *Circuit) Replays(problem int, steps []int) (Node, error) {
	return c.reaches(problem, steps, &c.space.Problems[problem].Goal)
}

// Runs is Replays without the goal.
func (c *Circuit) Runs(problem int, steps []int) (Node, error) {
	return c.reaches(problem, steps, &task.Condition{})
}

func (c *Circuit) reaches(problem int, steps []int, goal *task.Condition) (Node, error) {
	p := c.space.Problems[problem]
	s := state(slices.Repeat([]Node{False}, len(p.Atoms)))
	for _, f := range p.Init {
		s[f] = True
	}
	var needed []Node
	for _, action := range steps {
		if err := c.derive(p.Strata, s); err != nil {
			return False, err
		}
		needed = c.conjuncts(needed, &p.Actions[action].Pre, s)
		for _, edit := range c.space.Preconditions(problem, action) {
			if holds := s.literal(edit); holds != True {
				needed = append(needed, c.or(c.chosen(edit.ID).Not(), holds))
			}
		}
		c.step(problem, action, s)
	}
	err := c.derive(p.Strata, s)
	return c.and(c.conjuncts(needed, goal, s)...), err
}

func (s state) literal(edit editspace.Edit) Node {
	switch {
	case edit.Fact == editspace.Absent:
		return False
	case edit.Negated:
		return s[edit.Fact].Not()
	}
	return s[edit.Fact]
}

func (c *Circuit) conjuncts(nodes []Node, condition *task.Condition, s state) []Node {
	for _, f := range condition.True {
		nodes = append(nodes, s[f])
	}
	for _, f := range condition.False {
		nodes = append(nodes, s[f].Not())
	}
	for _, options := range condition.Any {
		either := make([]Node, len(options))
		for i := range options {
			either[i] = c.holds(&options[i], s)
		}
		nodes = append(nodes, c.or(either...))
	}
	return nodes
}

func (c *Circuit) holds(condition *task.Condition, s state) Node {
	if condition == nil {
		return True
	}
	return c.and(c.conjuncts(nil, condition, s)...)
}

// step applies an action's effects: all deletes, then all adds, since adds win.
func (c *Circuit) step(problem, action int, s state) {
	literals := c.space.Problems[problem].Effects[action]
	fires := make([]Node, len(literals))
	for i, l := range literals {
		fires[i] = c.holds(l.If, s)
	}
	for i, l := range literals {
		if l.Delete {
			s[l.Fact] = c.and(s[l.Fact], fires[i].Not())
		}
	}
	for _, edit := range c.space.Deletes(problem, action) {
		if s[edit.Fact] != False {
			s[edit.Fact] = c.and(s[edit.Fact], c.chosen(edit.ID).Not())
		}
	}
	for i, l := range literals {
		if l.Delete || fires[i] == False {
			continue
		}
		if id, allowed := c.space.Removal(problem, action, l); allowed {
			fires[i] = c.and(fires[i], c.chosen(id).Not())
		}
		s[l.Fact] = c.or(s[l.Fact], fires[i])
	}
}

// derive sets the derived facts, and checks the limits.
func (c *Circuit) derive(strata [][]task.Axiom, s state) error {
	for _, stratum := range strata {
		var heads []task.Fact
		rules := map[task.Fact][]*task.Condition{}
		for i := range stratum {
			head := stratum[i].Head
			s[head] = False
			if rules[head] == nil {
				heads = append(heads, head)
			}
			rules[head] = append(rules[head], &stratum[i].Body)
		}
		// With recursion the nodes never stop changing, but under any one set of
		// modifications each round before the fixed point derives a new fact.
		for round, changed := 0, true; changed && round < len(heads); round++ {
			changed = false
			for _, head := range heads {
				var bodies []Node
				for _, body := range rules[head] {
					bodies = append(bodies, c.holds(body, s))
				}
				derived := c.or(bodies...)
				changed, s[head] = changed || derived != s[head], derived
			}
			if err := c.check(); err != nil {
				return err
			}
		}
	}
	return c.check()
}
