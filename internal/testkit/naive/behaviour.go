package naive

import "fmt"

// StartingAfter returns the task that starts in the state after the steps. outcomes is as in
// ReplayOutcomes, or nil; together they must lead to one state.
func (t *Task) StartingAfter(steps []string, outcomes [][]int) (later *Task, err error) {
	defer catch(&err)
	moved, identity := *t, t.identity()
	for i, text := range steps {
		var branches []int
		if outcomes != nil {
			branches = outcomes[i]
		}
		next := map[string]state{}
		for _, st := range t.readSteps(text) {
			if !t.applicable(st, moved.init) {
				continue
			}
			for _, s := range t.successors(st, moved.init, branches) {
				next[identity(s)] = s
			}
		}
		if len(next) != 1 {
			fail("step %d, %s with outcome %v, leads to %d states", i+1, text, branches, len(next))
		}
		for _, s := range next {
			moved.init = s
		}
	}
	return &moved, nil
}

// WithGoal returns the task with another goal, such as "(and (p a) (q))". Shortest then gives the fewest steps to it.
func (t *Task) WithGoal(text string) (other *Task, err error) {
	defer catch(&err)
	changed := *t
	changed.goal = scope{domain: t.domain}.formula(read(text).at(0), true)
	return &changed, nil
}

// IsStuck reports whether no action can change the initial state.
func (t *Task) IsStuck() bool {
	identity := t.identity()
	for _, next := range t.transitions(t.init) {
		if identity(t.init) != identity(next) {
			return false
		}
	}
	return true
}

// SchemasThatRun names the schemas that can run in some reachable state, in the domain's order.
// Of several with one name, the second is "name#2".
func (t *Task) SchemasThatRun() []string {
	return t.schemasWith(func(_, _ state) bool { return true })
}

// SchemasThatChange names, in the same way, those that can change some reachable state.
func (t *Task) SchemasThatChange() []string {
	identity := t.identity()
	return t.schemasWith(func(from, to state) bool { return identity(from) != identity(to) })
}

func (t *Task) schemasWith(transition func(from, to state) bool) (names []string) {
	found := map[*action]bool{}
	for s := range t.reachable {
		for st, next := range t.transitions(s) {
			found[st.action] = found[st.action] || transition(s, next)
		}
	}
	for _, a := range t.domain.actions {
		if found[a] && a.definition > 0 {
			names = append(names, fmt.Sprint(a.name, "#", a.definition))
		} else if found[a] {
			names = append(names, a.name)
		}
	}
	return names
}
