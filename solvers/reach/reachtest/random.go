// Package reachtest makes random ground tasks and decides them naively, for
// the property tests of the engine's techniques.
package reachtest

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Kind is a set of features that random tasks may use.
type Kind struct {
	Name                                       string
	Negation, Disjunction, Conditional, Axioms bool
	// Bulky tasks have more effects, options and strata than provers handle exactly.
	Bulky bool
}

// Kinds runs from positive STRIPS to everything at once.
var Kinds = []Kind{
	{Name: "strips"},
	{Name: "negation", Negation: true},
	{Name: "disjunction", Negation: true, Disjunction: true},
	{Name: "conditional", Negation: true, Conditional: true},
	{Name: "axioms", Negation: true, Axioms: true},
	{Name: "all", Negation: true, Disjunction: true, Conditional: true, Axioms: true},
	{Name: "bulky", Negation: true, Disjunction: true, Conditional: true, Axioms: true, Bulky: true},
}

type generator struct {
	*rand.Rand
	Kind
	task *task.Task
	// The first stored facts are not derived. They form rows of one predicate each.
	stored int
	rows   [][]task.Fact
}

// Random returns a small task that is in no normal form. Most actions move a
// token within or between rows of facts, so that there are invariants to find.
func Random(kind Kind, seed uint64) *task.Task {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1)), Kind: kind}
	g.task = &task.Task{Names: &task.Names{Schemas: []string{"act"}, Objects: strings.Split("abcdefghijklmnop", "")}}
	t := []func() *task.Task{g.puzzle, g.puzzle, g.errand, g.medley, g.medley}[seed%5]()
	if kind.Bulky && seed%2 == 0 {
		g.bloat()
	}
	if seed%7 == 0 {
		g.aimFar()
	}
	return t
}

// bloat gives some actions many conditional effects, or many disjunctions that mostly hold.
func (g *generator) bloat() {
	for range 1 + g.IntN(3) {
		action := &g.task.Actions[g.IntN(len(g.task.Actions))]
		for range 4 {
			action.When = append(action.When, g.effect(g.stored <= 10 && g.IntN(2) == 0, 1+g.IntN(2)))
		}
	}
	action := &g.task.Actions[g.IntN(len(g.task.Actions))]
	for range 5 * g.IntN(2) {
		options := make([]task.Condition, 4)
		for i := range options {
			options[i] = g.condition(1, 0, len(g.task.Atoms))
		}
		action.Pre = action.Pre.And(task.Condition{Any: [][]task.Condition{options}})
	}
}

// aimFar makes the goal the whole of the farthest state, which a prover that misses anything refutes.
func (g *generator) aimFar() {
	states, _ := States(g.task)
	g.task.Goal = task.Condition{}
	for f, holds := range states[len(states)-1] {
		if holds {
			g.task.Goal.True = append(g.task.Goal.True, task.Fact(f))
		} else if g.Negation && g.IntN(4) == 0 {
			g.task.Goal.False = append(g.task.Goal.False, task.Fact(f))
		}
	}
}

// medley has rows with any number of tokens, and some actions that heed no row.
func (g *generator) medley() *task.Task {
	for range 2 + g.IntN(4) {
		row := g.addRow(1 + g.IntN(4))
		g.rows = append(g.rows, row)
		for _, i := range g.Perm(len(row))[:min(len(row), []int{1, 1, 1, 1, 0, 2}[g.IntN(6)])] {
			g.task.Init = append(g.task.Init, row[i])
		}
	}
	g.addAxioms()
	wild := g.IntN(3)
	for range 3 + g.IntN(14) {
		g.addAction(g.IntN(6) < wild)
	}
	g.task.Goal = g.condition(2+g.IntN(2), 2, len(g.task.Atoms))
	return g.task
}

// puzzle has one token in each row, actions that move several at once, and a
// goal that places nearly all. Such tasks are seldom decided by pairs of facts.
func (g *generator) puzzle() *task.Task {
	t := g.task
	for range 3 + g.IntN(3) {
		row := g.addStartedRow(2 + g.IntN(3)/2)
		g.rows = append(g.rows, row)
		if g.IntN(12) > 0 {
			t.Goal.True = append(t.Goal.True, row[g.IntN(len(row))])
		}
	}
	g.addAxioms()
	reversible := g.IntN(2) == 0
	for range 6 + g.IntN(12) {
		var action task.Action
		for _, i := range g.Perm(len(g.rows))[:2+g.IntN(8)/7] {
			order := g.Perm(len(g.rows[i]))
			action.Del, action.Add = append(action.Del, g.rows[i][order[0]]), append(action.Add, g.rows[i][order[1]])
		}
		extra := g.condition(g.IntN(4)/3, 1, len(t.Atoms))
		action.Pre = extra.And(task.Condition{True: action.Del})
		for g.Conditional && g.IntN(12) == 0 {
			action.When = append(action.When, g.effect(false, g.IntN(2)))
		}
		t.Actions = append(t.Actions, action)
		if reversible {
			t.Actions = append(t.Actions, task.Action{Pre: extra.And(task.Condition{True: action.Add}), Add: action.Del, Del: action.Add})
		}
	}
	t.Goal = t.Goal.And(g.condition(g.IntN(4)/3, 1, len(t.Atoms)))
	return t
}

func (g *generator) addAxioms() {
	g.stored = len(g.task.Atoms)
	if g.Axioms {
		strata := 1 + g.IntN(2)
		if g.Bulky {
			strata += 2 * g.IntN(2)
		}
		for range strata {
			g.addStratum()
		}
	}
}

func (g *generator) addRow(length int) (row []task.Fact) {
	t := g.task
	for i := range int32(length) {
		row = append(row, task.Fact(len(t.Atoms)))
		t.Atoms = append(t.Atoms, task.Atom{Predicate: int32(len(t.Names.Predicates)), Args: []int32{i}})
	}
	t.Names.Predicates = append(t.Names.Predicates, fmt.Sprint("p", len(t.Names.Predicates)))
	return row
}

// addStartedRow adds a row whose first fact holds at first.
func (g *generator) addStartedRow(length int) []task.Fact {
	row := g.addRow(length)
	g.task.Init = append(g.task.Init, row[0])
	return row
}

func (g *generator) addStratum() {
	earlier := len(g.task.Atoms)
	var stratum []task.Axiom
	for _, head := range g.addRow(1 + g.IntN(3)) {
		for range 1 + g.IntN(2) {
			stratum = append(stratum, task.Axiom{Head: head, Body: g.condition(1+g.IntN(2), 1, earlier)})
		}
	}
	g.task.Strata = append(g.task.Strata, stratum)
}

// condition negates only facts below negatable.
func (g *generator) condition(size, depth, negatable int) (c task.Condition) {
	for range size {
		switch {
		case g.Disjunction && depth > 0 && g.IntN(4) == 0:
			var options []task.Condition
			for range []int{2, 2, 2, 2, 3, 3, 1, 0}[g.IntN(8)] {
				options = append(options, g.condition(1+g.IntN(2), depth-1, negatable))
			}
			c.Any = append(c.Any, options)
		case g.Negation && g.IntN(4) == 0:
			c.False = append(c.False, task.Fact(g.IntN(negatable)))
		default:
			c.True = append(c.True, task.Fact(g.IntN(len(g.task.Atoms))))
		}
	}
	return c
}

func (g *generator) effect(wild bool, size int) (e task.Effect) {
	e.If = g.condition(size, 1, len(g.task.Atoms))
	if wild {
		for range g.IntN(3) {
			e.Add = append(e.Add, task.Fact(g.IntN(g.stored)))
		}
		for range g.IntN(3) {
			e.Del = append(e.Del, task.Fact(g.IntN(g.stored)))
		}
		return e
	}
	for _, i := range g.Perm(len(g.rows))[:min(len(g.rows), 1+g.IntN(2))] {
		from, to := g.rows[i], g.rows[i]
		if g.IntN(8) == 0 {
			to = g.rows[g.IntN(len(g.rows))]
		}
		f := from[g.IntN(len(from))]
		e.If.True, e.Del, e.Add = append(e.If.True, f), append(e.Del, f), append(e.Add, to[g.IntN(len(to))])
	}
	return e
}

func (g *generator) addAction(wild bool) {
	e := g.effect(wild, g.IntN(4)/2)
	action := task.Action{Pre: e.If, Add: e.Add, Del: e.Del}
	for g.Conditional && g.IntN(3+len(action.When)) <= len(action.When) && len(action.When) < 5 {
		action.When = append(action.When, g.effect(wild, g.IntN(2)))
	}
	g.task.Actions = append(g.task.Actions, action)
}
