package reach

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/live"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
	"github.com/pddl-shield/pddl-shield/solvers/reach/relax"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/statespace"
)

// naiveLiveness returns a test for lost states, and the length of a shortest trap or -1.
func naiveLiveness(t *task.Task) (isLost func(task.State) bool, shortest int) {
	states, depths := reachtest.States(t)
	key := func(s task.State) string {
		text := make([]byte, len(s))
		for f, holds := range s {
			if holds {
				text[f] = 1
			}
		}
		return string(text)
	}
	wins, successors := map[string]bool{}, map[string][]string{}
	for _, s := range states {
		from := key(s)
		wins[from] = t.Goal.Holds(s)
		for a := range t.Actions {
			if t.Actions[a].Pre.Holds(s) {
				successors[from] = append(successors[from], key(t.Successor(s, a)))
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for from, next := range successors {
			if !wins[from] && slices.ContainsFunc(next, func(to string) bool { return wins[to] }) {
				wins[from], changed = true, true
			}
		}
	}
	isLost = func(s task.State) bool { return !wins[key(s)] }
	if at := slices.IndexFunc(states, isLost); at >= 0 {
		return isLost, depths[at]
	}
	return isLost, -1
}

func stateAfter(t *task.Task, plan []int) task.State {
	s := t.Initial()
	for _, a := range plan {
		t.Apply(s, a)
	}
	return s
}

func TestLivenessEqualsBruteForce(t *testing.T) {
	reachtest.ForEach(t, 100, func(t *testing.T, random *task.Task) bool {
		isLost, shortest := naiveLiveness(random)
		for _, look := range []int64{graphLook, -1} {
			got := decideLive(t.Context(), random, Options{Shortest: true}, look)
			switch {
			case shortest < 0 && got.Verdict == Reachable:
			case got.Verdict != Unreachable || len(got.Trap) != shortest || !got.Shortest || !isLost(stateAfter(random, got.Trap)):
				t.Fatalf("got %+v, but the shortest trap has %d steps", got, shortest)
			}
		}
		return shortest != 0
	})
}

func TestTheTechniquesForLargeLiveGoalsAreSound(t *testing.T) {
	var undone, monotone, sampled int
	for seed := range uint64(3000) {
		random, m := reachtest.Random(reachtest.Kinds[seed%uint64(len(reachtest.Kinds))], seed), budget.Unlimited()
		isLost, shortest := naiveLiveness(random)
		if shortest == 0 {
			continue
		}
		reachable := relax.NewGraph(m, random).Reachable(m)
		simple := simplify.ForLiveness(m, random, &reachable)
		switch proved, harmless := live.Undoable(m, simple.Task); {
		case proved && shortest > 0:
			t.Fatalf("seed %d was proved live, but has a trap of %d steps", seed, shortest)
		case harmless:
			monotone++
		case proved:
			undone++
		}
		if shortest < 0 || sampled >= 100 {
			continue
		}
		sampler := &live.Sampler{Space: statespace.New(m, simple.Task, nil), Judge: func(_ *budget.Meter, from *task.Task, _ int64) live.Fate {
			if Decide(t.Context(), from, Options{AnyWitness: true}).Verdict == Unreachable {
				return live.Lost
			}
			return live.Winning
		}}
		check := func(trap []int) {
			trap = simple.Original(trap)
			if ran, _ := random.Replay(trap); ran < len(trap) || !isLost(stateAfter(random, trap)) {
				t.Fatalf("seed %d: %v is no trap", seed, trap)
			}
		}
		if trap := sampler.Find(m); trap != nil {
			sampled++
			check(trap)
			sampler.Trim(m, trap, check)
			best, isShortest := sampler.Shortest(m, trap, 1<<60)
			if check(best); !isShortest || len(best) != shortest {
				t.Fatalf("seed %d: got %v, want %d steps", seed, best, shortest)
			}
		}
	}
	if min(undone, monotone, sampled) < 10 {
		t.Errorf("only %d were undone, %d monotone and %d sampled", undone, monotone, sampled)
	}
}

// lamps has 2^60 states, and a goal that needs all lamps on.
func lamps(canSwitchOff bool) *task.Task {
	const count = 60
	t := &task.Task{Atoms: make([]task.Atom, count+1)}
	broken := []task.Fact{task.Fact(count)}
	for f := range task.Fact(count) {
		lamp := []task.Fact{f}
		t.Goal.True = append(t.Goal.True, f)
		t.Actions = append(t.Actions, task.Action{Pre: task.Condition{False: broken}, Add: lamp})
		if canSwitchOff {
			t.Actions = append(t.Actions, task.Action{Pre: task.Condition{True: lamp}, Del: lamp})
		}
	}
	return t
}

func TestLivenessOfTasksTooLargeToList(t *testing.T) {
	fragile := lamps(true)
	fragile.Actions = append(fragile.Actions, task.Action{Pre: task.Condition{True: []task.Fact{3, 4}}, Add: []task.Fact{60}})
	// Each errand uses up a fact of its own for good.
	errands := &task.Task{Atoms: make([]task.Atom, 120)}
	for f := range task.Fact(60) {
		errands.Init, errands.Goal.True = append(errands.Init, f), append(errands.Goal.True, 60+f)
		errands.Actions = append(errands.Actions, task.Action{Pre: task.Condition{True: []task.Fact{f}}, Del: []task.Fact{f}, Add: []task.Fact{60 + f}})
	}
	for want, large := range map[string]*task.Task{
		"reachable monotonicity 0": lamps(false), "reachable undoing 0": lamps(true), "unreachable relaxed reachability 3": fragile,
		"reachable exhaustive search 0": errands,
	} {
		got := DecideLive(t.Context(), large, Options{Effort: 5_000_000})
		if text := fmt.Sprint(got.Verdict, " ", got.Proof.Technique, " ", len(got.Trap)); text != want {
			t.Errorf("got %q, want %q", text, want)
		}
	}
}

func TestALimitNeverProvesLiveness(t *testing.T) {
	// Only the one state with all lamps on leads into a trap.
	rare := lamps(true)
	rare.Actions = append(rare.Actions, task.Action{Pre: rare.Goal, Add: []task.Fact{60}})
	got := DecideLive(t.Context(), rare, Options{Effort: 50_000})
	if got.Verdict != Unknown || limit.KindOf(got.Stopped) != limit.Effort {
		t.Errorf("got %+v", got)
	}
}

func TestIndependentPartsEqualBruteForce(t *testing.T) {
	var isLive, trapped int
	var usable []*task.Task
	for seed := range uint64(1500) {
		random := reachtest.Random(reachtest.Kinds[seed%uint64(len(reachtest.Kinds))], seed)
		if states, _ := reachtest.States(random); len(states) > 1 && len(states) <= 20 && reachtest.Shortest(random) >= 0 {
			usable = append(usable, random)
		}
	}
	for i := range len(usable) - 1 {
		both, m := reachtest.Union(usable[i], usable[i+1]), budget.Unlimited()
		both.Goal = task.Condition{}
		for _, option := range reachtest.Union(usable[i], usable[i+1]).Goal.Any[0] {
			both.Goal = both.Goal.And(option)
		}
		reachable := relax.NewGraph(m, both).Reachable(m)
		simple := simplify.ForLiveness(m, both, &reachable)
		graph := live.ExhaustParts(m, simple.Task)
		if !graph.Complete {
			continue
		}
		isLost, shortest := naiveLiveness(both)
		_, reaches := both.Replay(simple.Original(graph.Plan))
		switch {
		case graph.Trap == nil && shortest < 0 && reaches:
			isLive++
		case graph.Trap != nil && len(graph.Trap) == shortest && isLost(stateAfter(both, simple.Original(graph.Trap))):
			trapped++
		default:
			t.Fatalf("pair %d: got %+v, but the shortest trap has %d steps", i, graph, shortest)
		}
	}
	if min(isLive, trapped) < 10 {
		t.Errorf("only %d were live and %d had a trap", isLive, trapped)
	}
}
