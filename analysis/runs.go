package analysis

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Run is the best that one method has found at one level.
type Run struct {
	Method, Level string
	*Outcome
	// IsExtra marks a run at a level that the user did not ask for, and IsCommand one that the user started.
	IsExtra, IsCommand bool
	// IsFinal says that the run ended by itself, so that another attempt would find the same.
	IsFinal bool
}

func (r Run) isAt(level modify.Level) bool { return r.Level == string(level) }

// Runs holds the results of several methods and levels on one set.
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
	if at < 0 {
		r.all = append(r.all, run)
		return r
	}
	isCommand := run.IsCommand || r.all[at].IsCommand
	if compareAttempts(run, r.all[at]) <= 0 {
		r.all[at] = run
	}
	r.all[at].IsCommand = isCommand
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

// compareAttempts puts the better of two attempts at one run first.
func compareAttempts(a, b Run) int {
	if a.Status != Repaired || b.Status != Repaired {
		return compareRuns(a, b)
	}
	x, y := a.Repairs[0], b.Repairs[0]
	if a.isAt(modify.Wide) {
		return cmp.Or(falseFirst(!a.IsFinal, !b.IsFinal), cmp.Compare(x.Score, y.Score))
	}
	return cmp.Or(compareRuns(a, b), falseFirst(x.isUntried(), y.isUntried()), falseFirst(!a.IsFinal, !b.IsFinal))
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

// Obstacle returns the run that best says why the configured level has no verified repair, or nil if it has
// one or, while work goes on, may yet get one. A repair at schema or wide level does for either of them.
func (r Runs) Obstacle(isBusy bool) *Run {
	standsIn := func(run Run) bool { return run.Status == Repaired && !run.isAt(modify.Ground) }
	if r.Level != string(modify.Ground) && slices.ContainsFunc(r.all, standsIn) {
		return nil
	}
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

// ExtraWide returns the run at wide level that the user did not ask for, or nil.
func (r Runs) ExtraWide() *Run {
	if at := slices.IndexFunc(r.all, func(run Run) bool { return run.IsExtra && run.isAt(modify.Wide) }); at >= 0 {
		return &r.all[at]
	}
	return nil
}
