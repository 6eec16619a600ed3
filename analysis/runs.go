package analysis

import (
	"cmp"
	"slices"
)

// Run is the best that one method has found at one level.
type Run struct {
	Method, Level string
	*Outcome
	// IsExtra marks a run at a level that the user did not ask for.
	IsExtra bool
}

// Runs ranks the results of several methods and levels on one set.
type Runs struct {
	// Level is the one that the user asked for.
	Level string
	all   []Run
}

// With returns the runs with one more, or with the better of it and an earlier attempt at it.
func (r Runs) With(run Run) Runs {
	r.all = slices.Clone(r.all)
	at := slices.IndexFunc(r.all, func(other Run) bool {
		return other.Method == run.Method && other.Level == run.Level && other.IsExtra == run.IsExtra
	})
	switch {
	case at < 0:
		r.all = append(r.all, run)
	case compareRuns(run, r.all[at]) <= 0:
		r.all[at] = run
	}
	return r
}

// SolverNotes returns the SolverNote of each run that has one.
func (r Runs) SolverNotes() (notes []string) {
	for _, run := range r.all {
		if run.SolverNote != "" {
			notes = append(notes, run.SolverNote)
		}
	}
	return notes
}

// compareRuns puts first a verified repair, the cheaper the better, then a proof
// that there is none, then an answer that is not verified.
func compareRuns(a, b Run) int {
	grade := func(r Run) []int {
		switch {
		case r.Status == Repaired:
			return []int{0, r.Repairs[0].Cost}
		case r.Status == Impossible:
			return []int{1}
		case r.Status == Insufficient:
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
func (r Runs) ranked() []Run {
	return slices.SortedStableFunc(slices.Values(r.all), func(a, b Run) int {
		x, y := AbilitiesOf(a.Method), AbilitiesOf(b.Method)
		return cmp.Or(falseFirst(a.Level != r.Level, b.Level != r.Level), compareRuns(a, b),
			falseFirst(!x.Ranks, !y.Ranks), falseFirst(x.Instant, y.Instant))
	})
}

// Repairs returns the distinct repairs of all runs, the best first and those that are not verified last.
func (r Runs) Repairs() (repairs []*Repair) {
	lowerBounds, seen := map[string]int{}, map[string]bool{}
	for _, run := range r.all {
		lowerBounds[run.Level] = max(lowerBounds[run.Level], run.LowerBound)
	}
	for _, run := range r.ranked() {
		for _, found := range run.Repairs {
			repair := new(*found)
			repair.LowerBound = lowerBounds[run.Level]
			if len(repair.Changes) > 0 && !seen[repair.Key()] && (!run.IsExtra || repair.Verified && repair.NamesObjects()) {
				seen[repair.Key()], repairs = true, append(repairs, repair)
			}
		}
	}
	slices.SortStableFunc(repairs, func(a, b *Repair) int { return falseFirst(!a.Verified, !b.Verified) })
	return repairs
}

// Obstacle returns the run that best says why the configured level has no
// verified repair, or nil if it has one or, while work goes on, may yet get one.
func (r Runs) Obstacle(isBusy bool) *Run {
	runs := slices.DeleteFunc(r.ranked(), func(run Run) bool { return run.Level != r.Level })
	if len(runs) == 0 || runs[0].Status == Repaired || isBusy && runs[0].Status != Impossible {
		return nil
	}
	// That the instant method falls short says little if a better method ran.
	if at := slices.IndexFunc(runs, func(run Run) bool { return !AbilitiesOf(run.Method).Instant }); at > 0 && runs[0].Status != Impossible {
		return &runs[at]
	}
	return &runs[0]
}
