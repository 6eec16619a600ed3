package reachtest

import "github.com/pddl-shield/pddl-shield/pddl/task"

// errand has a courier who fetches things, and one or two kinds of fuel that
// most actions use up. Whether it is solvable often hangs on the last unit.
func (g *generator) errand() *task.Task {
	t := g.task
	places := g.addStartedRow(2 + g.IntN(2))
	fuels := [][]task.Fact{g.addStartedRow(6 + g.IntN(8))}
	if g.IntN(3) == 0 {
		fuels = append(fuels, g.addStartedRow(6))
	}
	for range 1 + g.IntN(3) {
		g.rows = append(g.rows, g.addStartedRow(3+g.IntN(2)))
	}
	g.addAxioms()
	fuelled := func(action task.Action, cost int) { g.addFuelled(action, fuels[g.IntN(len(fuels))], cost) }
	for i, from := range places {
		fuelled(move(from, places[(i+1)%len(places)]), 1+g.IntN(3))
	}
	for _, row := range g.rows {
		t.Goal.True = append(t.Goal.True, row[len(row)-1])
		for i := range len(row) + 1 {
			action := move(row[g.IntN(len(row))], row[g.IntN(len(row))])
			if i+1 < len(row) {
				action = move(row[i], row[i+1])
			}
			if g.IntN(3) > 0 {
				action.Pre.True = append(action.Pre.True, places[g.IntN(len(places))])
			}
			action.Pre = action.Pre.And(g.condition(g.IntN(10)/9, 1, len(t.Atoms)))
			fuelled(action, g.IntN(2)*g.IntN(3))
		}
	}
	return t
}

func move(from, to task.Fact) task.Action {
	return task.Action{Pre: task.Condition{True: []task.Fact{from}}, Add: []task.Fact{to}, Del: []task.Fact{from}}
}

// addFuelled adds a copy of the action for each level of fuel that can pay for it, but now and then leaves one out.
func (g *generator) addFuelled(action task.Action, levels []task.Fact, cost int) {
	if cost == 0 {
		g.task.Actions = append(g.task.Actions, action)
		return
	}
	for i, level := range levels[:len(levels)-cost] {
		if g.IntN(30) > 0 {
			g.task.Actions = append(g.task.Actions, task.Action{
				Pre: action.Pre.And(task.Condition{True: []task.Fact{level}}),
				Add: append([]task.Fact{levels[i+cost]}, action.Add...), Del: append([]task.Fact{level}, action.Del...),
			})
		}
	}
}
