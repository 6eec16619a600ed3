package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// Grid is one that naive's SearchGrid exhausts for each temporal model, as long as it is not modified.
var Grid = naive.Grid{Ticks: 2, Copies: 2, MaxStates: 3000}

// timedModel gives up on a model that is too large for the grid, or in which too little happens.
func timedModel(d dice, options Options) (Model, bool) {
	s := newSchedule(d, options)
	reached := s.reached(s.lengths, Grid)
	if !reached.All || len(reached.ByRole[naive.Flaw]) < 3 {
		return Model{}, false
	}
	goals := timedGoals{s, reached, s.goals()}
	model := Model{Domain: s.domain(s.lengths)}
	for i := range d.between(1, max(1, s.Flaws)) {
		model.Flaws = append(model.Flaws, s.problem("flaw", i, s.initial(s.lengths), goals.draw(naive.Flaw)))
	}
	for i := range d.between(min(1, s.Kept), s.Kept) {
		model.Kept = append(model.Kept, s.problem("keep", i, s.initial(s.lengths), goals.draw(naive.Kept)))
	}
	return model, true
}

func (s *schedule) tokens() (tokens []string) {
	for i, a := range s.duratives {
		if a.once {
			tokens = append(tokens, fmt.Sprintf("(t%d)", i))
		}
	}
	return tokens
}

func (s *schedule) initial(lengths []int) []string {
	return []string{timed(strings.Join(slices.Concat(s.init, s.literals), " "), lengths)}
}

func (s *schedule) domain(lengths []int) string {
	requirements := ":strips :durative-actions :negative-preconditions"
	for feature, name := range []string{":disjunctive-preconditions", ":conditional-effects", ":duration-inequalities", ":timed-initial-literals", ":numeric-fluents"} {
		if s.has([]Features{Disjunction, ConditionalEffects, DurationInequalities, TimedLiterals, Quantities}[feature]) {
			requirements += " " + name
		}
	}
	actions := slices.Clone(s.plain)
	for i, a := range s.duratives {
		actions = append(actions, fmt.Sprintf("(:durative-action a%d\n    :parameters ()\n    :duration %s\n    :condition (and %s)\n    :effect (and %s))",
			i, a.duration, strings.Join(a.conditions, " "), strings.Join(a.effects, " ")))
	}
	for i, action := range actions {
		actions[i] = s.withParameter(action)
	}
	predicates := s.about(strings.Join(slices.Concat(s.facts, s.tokens()), " "), "?a")
	sections := []string{"(define (domain random)", list(":requirements", requirements), list(":predicates", predicates)}
	if s.has(Quantities) {
		sections = append(sections, "(:functions (level) (pace))")
	}
	return timed(strings.Join(append(sections, actions...), "\n  ")+")\n", lengths)
}

func (s *schedule) reached(lengths []int, grid naive.Grid) naive.Reached {
	// This goal reads the level, so that states differ by it.
	task := must(naive.Load(s.domain(lengths), s.problem("flaw", 0, s.initial(lengths), "(> (level) 0)")))
	return must(task.ReachedOnGrid(grid))
}

// goals returns, in random order, each conjunction of a fact or a level with one more literal.
func (s *schedule) goals() (goals [][2]string) {
	facts := s.forEachTwin(s.facts, 0)
	positive := slices.Clone(facts)
	if s.has(Quantities) {
		positive = append(positive, "(= (level) 1)", "(= (level) 1.5)", "(>= (level) 2)", "(> (level) 2)")
	}
	for i, first := range positive {
		for _, second := range positive[i:] {
			goals = append(goals, [2]string{first, second})
		}
		for _, second := range without(facts, []string{first}) {
			goals = append(goals, [2]string{first, not(second)})
		}
	}
	s.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
	return goals
}

// timedGoals prefers goals whose answer would change with other durations, without self-overlap, without
// simultaneous events, or with the other role. Those are the ones that a careless method gets wrong.
type timedGoals struct {
	*schedule
	actual     naive.Reached
	candidates [][2]string
}

func (g timedGoals) draw(role naive.Role) string {
	single, apart := Grid, Grid
	single.Copies, apart.Apart = 1, true
	retimed := func() []*naive.Task {
		lengths := make([]int, len(g.lengths))
		for i := range lengths {
			lengths[i] = pick(g.dice, []int{1, 1, 2, 4})
		}
		return g.reached(lengths, Grid).ByRole[role]
	}
	variants := []func() []*naive.Task{
		func() []*naive.Task { return g.reached(g.lengths, single).ByRole[role] },
		func() []*naive.Task { return g.reached(g.lengths, apart).ByRole[role] },
		retimed,
		retimed,
	}
	g.Shuffle(len(variants), func(i, j int) { variants[i], variants[j] = variants[j], variants[i] })
	if g.chance(50) {
		variants = append(variants, func() []*naive.Task { return g.actual.ByRole[1-role] })
	}
	actual := reaching(g.actual.ByRole[role])
	candidates := slices.DeleteFunc(slices.Clone(g.candidates), reaching(g.actual.ByRole[naive.Flaw][:1]))
	if len(candidates) == 0 {
		candidates = g.candidates
	}
	for _, variant := range variants[g.IntN(2):] {
		other := reaching(variant())
		if telling := slices.DeleteFunc(slices.Clone(candidates), func(goal [2]string) bool { return actual(goal) == other(goal) }); len(telling) > 0 {
			candidates = telling
			break
		}
	}
	goal := pick(g.dice, candidates)
	return list(slices.Compact([]string{"and", goal[0], goal[1]})...)
}

// reaching returns a test for whether both literals of a goal hold in one of the states.
func reaching(states []*naive.Task) func(goal [2]string) bool {
	truth := map[string][]bool{}
	return func(goal [2]string) bool {
		for _, literal := range goal {
			for _, state := range states[len(truth[literal]):] {
				truth[literal] = append(truth[literal], holds(state, literal))
			}
		}
		for i := range states {
			if truth[goal[0]][i] && truth[goal[1]][i] {
				return true
			}
		}
		return false
	}
}
