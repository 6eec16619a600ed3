package jobs

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Repair is a repair with what all runs at its level know.
type Repair struct {
	*analysis.Repair
	LowerBound int
}

// Key is equal for repairs that make the same modifications.
func (r Repair) Key() string {
	var parts []string
	for _, m := range r.Modifications {
		parts = append(parts, m.String())
	}
	slices.Sort(parts)
	return strings.Join(parts, "\n")
}

// NamesObjects reports whether the repair changes only some instances of a schema.
func (r Repair) NamesObjects() bool {
	return slices.ContainsFunc(r.Modifications, func(m *modify.Modification) bool { return len(m.Arguments) > 0 })
}

// compareRuns puts first a verified repair, the cheaper the better, then a proof
// that there is none, then an answer that is not verified.
func compareRuns(a, b Run) int {
	grade := func(r Run) []int {
		switch {
		case r.Status == analysis.Repaired:
			return []int{0, r.Repairs[0].Cost}
		case r.Status == analysis.Impossible:
			return []int{1}
		case r.Status == analysis.Insufficient:
			return []int{2}
		case len(r.Repairs) > 0:
			return []int{3}
		}
		return []int{4}
	}
	return slices.Compare(grade(a), grade(b))
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// ranked returns the runs, the best first: those at the configured level lead.
func (r Results) ranked() []Run {
	return slices.SortedStableFunc(slices.Values(r.Runs), func(a, b Run) int {
		return cmp.Or(falseFirst(a.Level != r.level, b.Level != r.level), compareRuns(a, b),
			falseFirst(a.Method != analysis.Methods[0], b.Method != analysis.Methods[0]), falseFirst(a.Method == aga, b.Method == aga))
	})
}

// Repairs returns the distinct repairs of all runs, the best first and those that are not verified last.
func (r Results) Repairs() (repairs []Repair) {
	lowerBounds, seen := map[string]int{}, map[string]bool{}
	for _, run := range r.Runs {
		lowerBounds[run.Level] = max(lowerBounds[run.Level], run.LowerBound)
	}
	for _, run := range r.ranked() {
		for _, found := range run.Repairs {
			repair := Repair{new(*found), lowerBounds[run.Level]}
			repair.Minimal = repair.Verified && repair.Cost == repair.LowerBound
			if len(repair.Changes) > 0 && !seen[repair.Key()] && (!run.isExtra || repair.Verified && repair.NamesObjects()) {
				seen[repair.Key()], repairs = true, append(repairs, repair)
			}
		}
	}
	slices.SortStableFunc(repairs, func(a, b Repair) int { return falseFirst(!a.Verified, !b.Verified) })
	return repairs
}

// Obstacle returns the run that best says why the configured level has no
// verified repair, or nil if it has one or may yet get one.
func (r Results) Obstacle() *Run {
	runs := slices.DeleteFunc(r.ranked(), func(run Run) bool { return run.Level != r.level })
	if len(runs) == 0 || runs[0].Status == analysis.Repaired || r.IsBusy && runs[0].Status != analysis.Impossible {
		return nil
	}
	// That AGA falls short says little if a better method ran.
	if at := slices.IndexFunc(runs, func(run Run) bool { return run.Method != aga }); at > 0 && runs[0].Status != analysis.Impossible {
		return &runs[at]
	}
	return &runs[0]
}
