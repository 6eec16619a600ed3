package naive

import (
	"fmt"
	"slices"
)

// Objective is what the cost of a repair counts.
type Objective string

// The objectives. At ground level an action is an instance; "=" is a predicate.
const (
	Modifications Objective = "modifications"
	Actions       Objective = "actions"
	Predicates    Objective = "predicates"
)

// Set is the flaws and kept goals of one domain. For the ground level they need the same objects.
type Set struct {
	Flaws, Kept []*Task
	// Intents, if set, has an entry for each kept goal.
	Intents []Intent
	// IgnoresFlaws leaves the flaws only the job of supplying the candidates.
	IgnoresFlaws bool
}

// LoadSet reads a domain with at least one flaw, and its kept goals.
func LoadSet(domainText string, flaws, kept []string) (set *Set, err error) {
	defer catch(&err)
	if len(flaws) == 0 {
		fail("a set needs a flaw")
	}
	d := readDomain(domainText)
	set = &Set{}
	for _, text := range flaws {
		set.Flaws = append(set.Flaws, readProblem(d, text))
	}
	for _, text := range kept {
		set.Kept = append(set.Kept, readProblem(d, text))
	}
	return set, nil
}

// Candidates returns the modifications that a repair may use.
func (s *Set) Candidates(level Level) []Modification { return s.Flaws[0].Candidates(level) }

// CheckAllowed returns nil if each modification is of some level, and the directives allow it.
func (s *Set) CheckAllowed(modifications []Modification) (err error) {
	defer catch(&err)
	for _, e := range s.Flaws[0].readEdits(modifications) {
		if e.isWide() {
			s.checkWide(e)
		} else if !s.Flaws[0].isCandidate(e) {
			fail("%v is not allowed, or repeats what the action has", e.Modification)
		}
	}
	return nil
}

// CheckRepair returns nil if the modifications are allowed, and after them no flaw is
// reachable and every kept goal is.
func (s *Set) CheckRepair(modifications []Modification) (err error) {
	if err := s.CheckAllowed(modifications); err != nil {
		return err
	}
	defer catch(&err)
	edits := s.Flaws[0].readEdits(modifications)
	if i := slices.IndexFunc(s.Flaws, reachedWith(edits, true)); i >= 0 && !s.IgnoresFlaws {
		fail("flaw %d is still reachable", i)
	}
	if i := slices.IndexFunc(s.Kept, reachedWith(edits, false)); i >= 0 {
		fail("kept goal %d is lost", i)
	}
	if !s.meetsIntents(edits) {
		fail("a live goal has a trap, or a pinned plan fails")
	}
	return nil
}

func reachedWith(edits []edit, want bool) func(*Task) bool {
	return func(t *Task) bool {
		_, reachable := t.with(edits).Shortest()
		return reachable == want
	}
}

// Cost returns what the modifications cost under an objective.
func (s *Set) Cost(modifications []Modification, objective Objective) (cost int, err error) {
	defer catch(&err)
	return costOf(s.Flaws[0].readEdits(modifications), objective), nil
}

func costOf(edits []edit, objective Objective) int {
	if objective == Modifications {
		return len(edits)
	}
	counted := map[string]bool{}
	for _, e := range edits {
		if objective == Actions {
			counted[fmt.Sprint(e.Action, e.Definition, e.Arguments)] = true
		} else {
			for literal := range e.literal.literals {
				for _, name := range literal.names() {
					counted[name] = true
				}
			}
		}
	}
	return len(counted)
}

// Best is the result of brute force.
type Best struct {
	// Found says that a repair exists. It is empty if the model is already safe.
	Found bool
	Cost  int
	// Repair has the fewest modifications among the repairs of that cost.
	Repair []Modification
	// Exact says that no larger set can change the above. Otherwise Cost is an upper bound.
	Exact bool
}

// BestRepair tries every set of at most maxSize candidates, smallest first.
func (s *Set) BestRepair(level Level, objective Objective, maxSize int) Best {
	candidates := s.Flaws[0].readEdits(s.Candidates(level))
	var best Best
	for size := range min(maxSize, len(candidates)) + 1 {
		eachSubset(candidates, nil, size, func(edits []edit) bool {
			cost := costOf(edits, objective)
			if best.Found && cost >= best.Cost {
				return false
			}
			if len(edits) == size && s.isRepair(edits) {
				best = Best{Found: true, Cost: cost}
				for _, e := range edits {
					best.Repair = append(best.Repair, e.Modification)
				}
			}
			return true
		})
		if best.Found && (objective == Modifications || best.Cost <= 1) {
			best.Exact = true
			return best
		}
	}
	best.Exact = maxSize >= len(candidates)
	return best
}

func (s *Set) isRepair(edits []edit) bool {
	isShielded := s.IgnoresFlaws || !slices.ContainsFunc(s.Flaws, reachedWith(edits, true))
	return isShielded && !slices.ContainsFunc(s.Kept, reachedWith(edits, false)) && s.meetsIntents(edits)
}

// eachSubset visits chosen and, unless visit returns false, all ways to fill it up to size.
func eachSubset(candidates, chosen []edit, size int, visit func([]edit) bool) {
	if len(chosen)+len(candidates) < size || !visit(chosen) || len(chosen) == size {
		return
	}
	for i, e := range candidates {
		eachSubset(candidates[i+1:], append(chosen, e), size, visit)
	}
}
