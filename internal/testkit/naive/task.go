// Package naive is the tests' oracle: a slow, plain interpreter of PDDL text, and repair by brute
// force. It shares no code with the product, so that the two do not share a mistake.
//
//	task, err := naive.Load(domainText, problemText)
//	length, reachable := task.Shortest()
//	err = task.Replay([]string{"(enter ann invoice)", "(approve ann invoice)"})
//	result := task.Search(2000) // found, exhausted or gave up
//
//	timed, err := task.SearchGrid(naive.Flaw, naive.Grid{Ticks: 2, Copies: 2, MaxStates: 5000})
//	err = task.CheckFlaw(timed.Plan) // exact, for any rational times
//
//	set, err := naive.LoadSet(domainText, flawTexts, keptTexts)
//	best := set.BestRepair(naive.Schema, naive.Modifications, 3)
//
// Numbers are exact. A "when" whose condition is undefined does nothing, and an action cannot run if
// it assigns two values to one fluent, or mixes assigning, adding and scaling on it.
// A duration is positive. An event reads all that its conditions mention, whatever their values.
//
// It ignores case and metrics, and reports only the errors that keep it from reading a model.
package naive

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"slices"
)

// Task is a problem of a domain, with modifications or without. It never changes.
type Task struct {
	domain  *domain
	objects []string // in order of declaration, constants first
	typesOf map[string][]string
	init    state
	values  map[string]*big.Rat // at first, by a function with its objects as text
	goal    *formula
	edits   []edit
	timed   []timedLiterals // earliest first
	unknown string          // a section of the domain or problem that is not interpreted
	// tolerance is that of WithRoundedDurations, or nil.
	tolerance *big.Rat
}

// Load reads a domain and a problem. One text may hold both.
func Load(domainText, problemText string) (task *Task, err error) {
	defer catch(&err)
	return readProblem(readDomain(domainText), problemText), nil
}

func readProblem(d *domain, text string) *Task {
	define, top := definition(text, "problem"), scope{domain: d}
	t := &Task{domain: d, typesOf: map[string][]string{}}
	for _, object := range slices.Concat(d.constants, typedList(define.contents(":objects"))) {
		if t.typesOf[object.name] == nil {
			t.objects = append(t.objects, object.name)
		}
		t.typesOf[object.name] = append(t.typesOf[object.name], object.types...)
	}
	t.unknown = cmp.Or(d.unknown, unknownSection(define))
	init := t.takeTimedLiterals(initialFacts(define.contents(":init")))
	facts := t.readValues(init)
	for _, s := range init {
		if s.head() != "=" && s.head() != "not" {
			facts = append(facts, (*binding)(nil).fact(top.atom(s)))
		}
	}
	t.init = t.derive(facts)
	t.goal = top.formula(&sexp{items: append([]*sexp{{word: "and"}}, define.contents(":goal")...)}, true)
	return t
}

func (t *Task) belongs(object string, types []string) bool {
	return t.domain.anyWithin(t.typesOf[object], types)
}

func (t *Task) objectsOf(types []string) []string {
	return slices.DeleteFunc(slices.Clone(t.objects), func(object string) bool { return !t.belongs(object, types) })
}

// tuples yields every choice of objects for the variables.
func (t *Task) tuples(variables []*variable) iter.Seq[[]string] {
	var choices [][]string
	for _, v := range variables {
		choices = append(choices, t.objectsOf(v.types))
	}
	return product(choices)
}

// Replay returns nil if the steps, such as "(stack a b)", reach the goal under some outcomes.
func (t *Task) Replay(steps []string) error {
	return t.ReplayOutcomes(steps, make([][]int, len(steps)))
}

// ReplayOutcomes is Replay with an outcome for each step: the branch, from 0, taken at each oneof
// met in textual order. A nil outcome stands for any.
func (t *Task) ReplayOutcomes(steps []string, outcomes [][]int) (err error) {
	defer catch(&err)
	t.mustBeUntimed()
	states := []state{t.init}
	for i, text := range steps {
		var next []state
		for _, st := range t.readSteps(text) {
			for _, s := range states {
				if t.applicable(st, s) {
					next = append(next, t.successors(st, s, outcomes[i])...)
				}
			}
		}
		if len(next) == 0 {
			return fmt.Errorf("step %d, %s with outcome %v, cannot be taken", i+1, text, outcomes[i])
		}
		slices.SortFunc(next, func(a, b state) int { return slices.CompareFunc(a, b, compareFacts) })
		states = slices.CompactFunc(next, func(a, b state) bool { return slices.EqualFunc(a, b, slices.Equal) })
	}
	if !slices.ContainsFunc(states, t.isGoal) {
		return fmt.Errorf("the goal does not hold after the %d steps", len(steps))
	}
	return nil
}

// readSteps returns the instances that a step may stand for: several only if actions share a name.
func (t *Task) readSteps(text string) (steps []step) {
	call := read(text).at(0)
	named := t.domain.actionsNamed(call.head(), "")
	for _, a := range named {
		if objects := words(call.rest()); t.fits(a, objects) {
			steps = append(steps, step{action: a, objects: objects})
		}
	}
	if len(steps) == 0 {
		for i, object := range words(call.operands(len(named[0].parameters))) {
			if types := named[0].parameters[i].types; !t.belongs(object, types) {
				fail("%s: %s is no object of type %v", text, object, types)
			}
		}
	}
	return steps
}

func (t *Task) fits(a *action, objects []string) bool {
	return slices.EqualFunc(objects, a.parameters, func(object string, v *variable) bool { return t.belongs(object, v.types) })
}

func (t *Task) isGoal(s state) bool { return t.holds(t.goal, s, nil) }

// reachable yields each reachable state once, with its distance, nearest first.
func (t *Task) reachable(yield func(state, int) bool) {
	t.mustBeUntimed()
	identity := t.identity()
	seen := map[string]bool{identity(t.init): true}
	if !yield(t.init, 0) {
		return
	}
	for layer, distance := []state{t.init}, 1; len(layer) > 0; distance++ {
		var nextLayer []state
		for _, s := range layer {
			for _, next := range t.transitions(s) {
				if key := identity(next); !seen[key] {
					if !yield(next, distance) {
						return
					}
					seen[key], nextLayer = true, append(nextLayer, next)
				}
			}
		}
		layer = nextLayer
	}
}

// Shortest returns the fewest steps to the goal, by exhaustive search. For a task with numbers use Search.
func (t *Task) Shortest() (length int, reachable bool) {
	for s, distance := range t.reachable {
		if t.isGoal(s) {
			return distance, true
		}
	}
	return 0, false
}

// States yields the facts, such as "(on a b)", of each reachable state with its distance, nearest first.
// Values that change and are read are among them, as in "(= (fuel van) 1.5)".
func (t *Task) States(yield func(facts []string, distance int) bool) {
	unread := t.unread()
	for s, distance := range t.reachable {
		facts := make([]string, 0, len(s))
		for _, f := range s {
			if !slices.Contains(unread, f[0]) {
				facts = append(facts, f.text())
			}
		}
		if !yield(facts, distance) {
			return
		}
	}
}

// Graph returns the initial state, the reachable goal states and the reachable transitions as sorted
// lines. Two tasks behave alike exactly if their graphs are equal.
func (t *Task) Graph() []string {
	identity := t.identity()
	lines := map[string]bool{"init " + identity(t.init): true}
	for s := range t.reachable {
		if t.isGoal(s) {
			lines["goal "+identity(s)] = true
		}
		for st, next := range t.transitions(s) {
			lines[fmt.Sprintf("%s --%s-> %s", identity(s), st, identity(next))] = true
		}
	}
	return slices.Sorted(maps.Keys(lines))
}
