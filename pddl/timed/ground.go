package timed

import (
	"context"
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Options bounds grounding. The deadline comes from the context.
type Options struct {
	// Memory is the budget in bytes; 0 means limit.DefaultMemory.
	Memory int64
	// AnyDurations leaves out the bounds on durations, and leaves open all conditions that ?duration can decide.
	AnyDurations bool
	// Excusing passes over undefined values; see ground.Excusing.
	Excusing bool
}

// Ground returns the task of a problem without errors. The error is a *limit.Error.
func Ground(ctx context.Context, p *model.Problem, opts Options) (*Task, error) {
	if slices.ContainsFunc(schemasOf(p.Domain), func(a *model.Action) bool { return a.Effect.Has(model.OneOf) }) {
		return nil, &limit.Error{Kind: limit.Unsupported, Detail: "oneof effects are not supported together with time or constraints"}
	}
	var s *splitter
	if err := number.Catch(func() { s = split(p, opts.AnyDurations) }); err != nil {
		return nil, err
	}
	t := &Task{Problem: p, Duration: None, Relaxed: s.relaxed, isExcusing: opts.Excusing, mustRun: None}
	stages := ground.Stages{
		Explored: s.explored(), Instantiated: s.problem, Excusing: opts.Excusing,
		Finish: func(events *task.Task, more ground.Extras) {
			t.Events = events
			s.assemble(t, more)
		},
	}
	var err error
	if _, t.Excuses, err = ground.Staged(ctx, stages, ground.Options{Memory: opts.Memory}); err != nil {
		return nil, err
	}
	return t, nil
}

// ForAnyDurations returns a task like t in which no condition depends on ?duration: t itself, if none does.
func (t *Task) ForAnyDurations(ctx context.Context, memory int64) (*Task, error) {
	if !readsDurations(t.Problem) {
		return t, nil
	}
	general, err := Ground(ctx, t.Problem, Options{Memory: memory, AnyDurations: true, Excusing: t.isExcusing})
	if err != nil || t.mustRun == None {
		return general, err
	}
	return general.WithGoalToRun(t.mustRun), nil
}

// AppendKey appends bytes that tell a schema or a predicate with objects from all others.
func AppendKey(key []byte, head int32, args []int32) []byte {
	key = binary.AppendUvarint(key, uint64(head))
	for _, object := range args {
		key = binary.AppendUvarint(key, uint64(object))
	}
	return key
}

// assemble pairs the starts with their ends, and grounds what lies between.
func (s *splitter) assemble(t *Task, more ground.Extras) {
	events, instances := t.Events.Actions, make([][]int, len(s.domain.Actions))
	for i := range events {
		instances[events[i].Schema] = append(instances[events[i].Schema], i)
	}
	var key []byte
	for _, p := range s.pieces {
		var ends map[string]int
		if p.end != nil {
			ends = make(map[string]int, len(instances[p.end.Index]))
			for _, end := range instances[p.end.Index] {
				key = AppendKey(key[:0], 0, events[end].Args)
				ends[string(key)] = end
			}
		}
		t.Actions = slices.Grow(t.Actions, len(instances[p.start.Index]))
		for _, start := range instances[p.start.Index] {
			more.Spend(int(unsafe.Sizeof(Action{})) + 32*len(p.bounds))
			a := Action{Schema: p.schema, Start: start, End: None, IsDurative: p.end != nil}
			key = AppendKey(key[:0], 0, events[start].Args)
			if end, canEnd := ends[string(key)]; canEnd {
				a.End = end
			}
			if !a.IsDurative || p.complete(&a, &events[start], more) {
				t.Actions = append(t.Actions, a)
			}
		}
	}
	for i, schema := range s.literals {
		t.Literals = append(t.Literals, Literals{s.times[i], instances[schema.Index][0]})
	}
	if n := t.Events.Numbers; n != nil {
		t.Duration = task.Fluent(slices.IndexFunc(n.Fluents, func(x task.Atom) bool { return int(x.Predicate) == s.duration.Index }))
	}
	if t.Duration != None {
		t.markReaders()
	}
}

// complete reports false for a durative action that can never run.
func (p *piece) complete(a *Action, start *task.Action, more ground.Extras) (possible bool) {
	if a.OverAll, possible = more.Condition(p.overAll, start.Args); !possible {
		return false
	}
	for _, f := range p.denied {
		if c, possible := more.Condition(f, start.Args); possible && c.IsEmpty() {
			return false
		} else if possible {
			start.Pre = start.Pre.And(c.Negated())
		}
	}
	for _, c := range p.bounds {
		if value := more.Expression(c.Value, start.Args); !value.IsUndefined() {
			a.Bounds = append(a.Bounds, Bound{c.Time, c.Relation, value})
		}
	}
	return true
}

func (t *Task) markReaders() {
	n, compares := t.Events.Numbers, map[task.Fact]bool{}
	for _, i := range n.Readers(t.Duration) {
		compares[n.Comparisons[i].Fact] = true
	}
	for i := range t.Actions {
		a := &t.Actions[i]
		inCondition := func(c *task.Condition) {
			c.Literals(func(f task.Fact, _ bool) { a.ReadsDuration = a.ReadsDuration || compares[f] })
		}
		inCondition(&a.OverAll)
		for _, event := range []int{a.Start, a.End} {
			if event == None {
				continue
			}
			EachCondition(&t.Events.Actions[event], inCondition)
			for _, u := range t.Events.Actions[event].Updates {
				u.Value.Fluents(func(x task.Fluent) { a.ReadsDuration = a.ReadsDuration || x == t.Duration })
			}
		}
	}
}
