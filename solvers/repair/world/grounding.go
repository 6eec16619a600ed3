package world

import (
	"encoding/binary"
	"slices"
	"sort"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// grounding is a world's open task with its goals. A new add effect can make
// more facts and actions possible, so each set of them needs a grounding of its own.
type grounding struct {
	*ground.Open
	goals    []task.Condition
	bySchema [][]int
	watchers []int
	// fromBase and toBase map actions between the world's first grounding and this
	// one, with -1 for none, and factFromBase maps facts. In the first they are nil.
	fromBase, toBase []int
	factFromBase     []task.Fact
	fluentFromBase   []task.Fluent
	// byInstance holds the outcomes of each instance, once one was asked for.
	byInstance map[string][]int
	findSteps  func(names []string) []int
}

func (w *World) newGrounding(open *ground.Open) *grounding {
	g := &grounding{Open: open, bySchema: make([][]int, len(w.set.Domain.Actions))}
	for i := range open.Actions {
		schema := open.Actions[i].Schema
		g.bySchema[schema] = append(g.bySchema[schema], i)
		if w.set.Split.IsWatcher(int(schema)) {
			g.watchers = append(g.watchers, i)
		}
	}
	for _, goal := range w.Goals {
		if goal.Problem == w.Problem {
			g.goals = append(g.goals, open.Goal)
			continue
		}
		conditions, err := open.Conditions(goal.formula, goal.Problem.GoalSlots, [][]int32{nil})
		if err != nil {
			// A goal that always holds lets no set pass for a flaw, and blames none for a kept goal.
			w.set.err, conditions[0] = err, task.Condition{}
		}
		g.goals = append(g.goals, conditions[0])
	}
	return g
}

func (w *World) ground(mayAdd map[*model.Action][]model.Atom) (*ground.Open, error) {
	// Many groundings may be held at once.
	const share = 32
	open, err := ground.GroundOpen(w.set.ctx, w.Problem, ground.Options{Memory: w.set.Memory / share, MayAdd: mayAdd, KeepFunctions: w.set.Functions})
	if err != nil {
		w.set.Meter.Spend(effort.Quick)
		return nil, err
	}
	w.set.Meter.Spend(int64(30*len(w.set.Domain.Actions) + 2*len(open.Actions) + len(open.Atoms)))
	return open, nil
}

// groundingFor returns one that is valid under some modifications.
func (w *World) groundingFor(modifications []*modify.Modification) (*grounding, error) {
	var texts []string
	mayAdd := map[*model.Action][]model.Atom{}
	for _, m := range modifications {
		if m.Kind == model.AddEffect {
			texts, mayAdd[m.Action] = append(texts, m.String()), append(mayAdd[m.Action], m.Atom)
		}
	}
	if len(texts) == 0 {
		return w.base, nil
	}
	slices.Sort(texts)
	key := strings.Join(texts, "\n")
	if g := w.widened[key]; g != nil {
		return g, nil
	}
	open, err := w.ground(mayAdd)
	if err != nil {
		return nil, err
	}
	g := w.base
	if countAtoms(open) > countAtoms(g.Open) {
		g = w.newGrounding(open)
		g.relateTo(w.base)
	}
	const maxHeldActions = 20_000
	if len(w.widened)*len(open.Actions) > maxHeldActions {
		clear(w.widened)
	}
	w.widened[key] = g
	return g, nil
}

func (g *grounding) relateTo(base *grounding) {
	numbers := make(map[string]int, len(base.Actions))
	for i := range base.Actions {
		numbers[stepKey(&base.Actions[i])] = i
	}
	g.fromBase, g.toBase = slices.Repeat([]int{-1}, len(base.Actions)), slices.Repeat([]int{-1}, len(g.Actions))
	for i := range g.Actions {
		if old, known := numbers[stepKey(&g.Actions[i])]; known {
			g.fromBase[old], g.toBase[i] = i, old
		}
	}
	g.factFromBase = make([]task.Fact, len(base.Atoms))
	for f, atom := range base.Atoms[:countAtoms(base.Open)] {
		g.factFromBase[f], _ = g.Fact(int(atom.Predicate), atom.Args)
	}
	g.relateNumbers(base)
}

// countAtoms counts the facts that are the model's own. They come first.
func countAtoms(open *ground.Open) int {
	return sort.Search(len(open.Atoms), func(f int) bool { return open.IsInternal(task.Fact(f)) })
}

// instance returns the outcomes of the instance that a ground-level modification touches.
func (g *grounding) instance(w *World, m *modify.Modification) []int {
	if g.byInstance == nil {
		g.byInstance = make(map[string][]int, len(g.Actions))
		for i := range g.Actions {
			key := stepKey(&task.Action{Schema: g.Actions[i].Schema, Args: g.Actions[i].Args})
			g.byInstance[key] = append(g.byInstance[key], i)
		}
	}
	wanted := &task.Action{Schema: int32(m.Action.Index)}
	for _, o := range m.Arguments {
		own := w.Problem.Object(o.Name)
		if own == nil {
			return nil
		}
		wanted.Args = append(wanted.Args, int32(own.Index))
	}
	return g.byInstance[stepKey(wanted)]
}

func stepKey(a *task.Action) string {
	key := binary.AppendUvarint(nil, uint64(a.Schema))
	for _, number := range slices.Concat(a.Args, a.Outcome) {
		key = binary.AppendUvarint(key, uint64(number))
	}
	return string(key)
}
