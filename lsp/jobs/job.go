package jobs

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Job is the work on one version of a set.
type Job struct {
	ID int
	// Set may be of an earlier view with the same texts.
	Set       *analysis.Set
	Documents []*analysis.Document

	scheduler *Scheduler
	settings  settings.Settings
	ctx       context.Context
	end       context.CancelFunc

	// mu guards all below. changed is closed and replaced at each update.
	mu       sync.Mutex
	changed  chan struct{}
	verdicts map[*analysis.Problem]*analysis.Verdict
	// unsettled holds the problems that still need a check.
	unsettled []*analysis.Problem
	runs      analysis.Runs
	// pass is the background work while it lasts, and commands the repairs that the user asked for.
	pass       *pass
	commands   []*context.CancelFunc
	isComplete bool
}

// Results is what a job knows at one moment.
type Results struct {
	// Verdicts lacks the problems that have errors or are not checked yet.
	Verdicts map[*analysis.Problem]*analysis.Verdict
	analysis.Runs
	// IsBusy says that any work is running or about to; IsRepairing, that a repair command is.
	IsBusy, IsRepairing bool
}

// Results returns what is known now.
func (j *Job) Results() Results {
	j.mu.Lock()
	defer j.mu.Unlock()
	isRepairing := len(j.commands) > 0
	return Results{Verdicts: maps.Clone(j.verdicts), Runs: j.runs, IsBusy: j.pass != nil || isRepairing, IsRepairing: isRepairing}
}

// IsFlawed reports whether a problem is a flaw with a witness.
func (r Results) IsFlawed(p *analysis.Problem) bool {
	return p.Role == model.Flaw && r.Verdicts[p] != nil && r.Verdicts[p].Answer == analysis.Reachable
}

// HasCounterexample reports whether a problem is a flaw with a witness, or a live goal with a trap.
func (r Results) HasCounterexample(p *analysis.Problem) bool {
	return r.IsFlawed(p) || r.Verdicts[p] != nil && r.Verdicts[p].IsTrap
}

// NeedsRepair reports whether a problem has a counterexample, or is a kept goal that is lost.
func (r Results) NeedsRepair(p *analysis.Problem) bool {
	v := r.Verdicts[p]
	return v != nil && v.Answer != analysis.Unknown && !p.IsMet(v)
}

// HasFlawOrLiveGoal reports whether the set has a goal for which every level can look for a repair.
func (j *Job) HasFlawOrLiveGoal() bool {
	return slices.ContainsFunc(j.Set.Problems, func(p *analysis.Problem) bool { return p.Role.IsRepairable() })
}

// Uses reports whether the job depends on a file.
func (j *Job) Uses(path string) bool {
	return slices.ContainsFunc(j.Documents, func(d *analysis.Document) bool { return d.Path == path })
}

// isFor reports whether the job works on a set with these settings. It compares texts, not
// documents, so that merely opening a file of the set restarts nothing.
func (j *Job) isFor(set *analysis.Set, s settings.Settings) bool {
	sameText := func(a, b *analysis.Document) bool { return a.Path == b.Path && a.Text == b.Text }
	samePlan := func(a, b *analysis.Document) bool { return sameText(a, b) && (a.Err == nil) == (b.Err == nil) }
	return j.settings == s && j.Set.Document.Path == set.Document.Path && j.Set.Domain.At == set.Domain.At &&
		slices.EqualFunc(j.Documents, set.Documents(), sameText) && slices.EqualFunc(j.Set.PlanDocuments(), set.PlanDocuments(), samePlan) &&
		slices.EqualFunc(j.Set.Problems, set.Problems, func(a, b *analysis.Problem) bool {
			return a.Document.Path == b.Document.Path && a.Model.At == b.Model.At
		})
}

func (j *Job) update(change func()) {
	j.mu.Lock()
	change()
	close(j.changed)
	j.changed = make(chan struct{})
	j.mu.Unlock()
	j.scheduler.Changed()
}

// await returns when a condition, which is tested under the lock, holds or a context ends.
func (j *Job) await(ctx context.Context, holds func() bool) {
	for {
		j.mu.Lock()
		isDone, changed := holds(), j.changed
		j.mu.Unlock()
		if isDone {
			return
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return
		case <-j.ctx.Done():
			return
		}
	}
}

func (j *Job) key(p *analysis.Problem) settledKey {
	return settledKey{p.Meaning(), j.settings.Timeout, j.settings.Memory}
}

// recall takes the verdicts that need no search, and lists the other problems, flaws first.
func (j *Job) recall() {
	j.verdicts = map[*analysis.Problem]*analysis.Verdict{}
	var flaws, kept []*analysis.Problem
	for _, p := range j.Set.Goals() {
		if p.HasErrors() {
			continue
		}
		earlier, isSettled := j.scheduler.settled.Get(j.key(p))
		switch {
		case p.Model.Unsupported != nil || j.Set.Domain.Unsupported != nil:
			j.verdicts[p] = p.Check(j.ctx, analysis.CheckOptions{})
		case isSettled:
			j.verdicts[p] = earlier.verdict
		case p.Role == model.Flaw:
			flaws = append(flaws, p)
		default:
			kept = append(kept, p)
		}
	}
	j.unsettled = append(flaws, kept...)
}

// Start begins at once the work that is held back, was cancelled, or waits for a pause in typing.
func (j *Job) Start() { j.update(func() { j.start(time.Now()) }) }

// Check is Start that also tries undecided problems again, and returns when each has a verdict.
func (j *Job) Check(ctx context.Context) {
	j.update(func() {
		for _, p := range j.Set.Goals() {
			if v := j.verdicts[p]; v != nil && v.Limit != "" && !slices.Contains(j.unsettled, p) {
				j.unsettled, j.isComplete = append(j.unsettled, p), false
				if j.pass != nil {
					j.pass.cancel()
				}
			}
		}
		j.start(time.Now())
	})
	j.await(ctx, func() bool { return j.pass == nil || len(j.unsettled) == 0 })
}

// Cancel stops the job's work. Problems without a verdict become undecided.
func (j *Job) Cancel() {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.pass != nil {
		j.pass.cancel()
	}
	for _, cancel := range j.commands {
		(*cancel)()
	}
}

// AwaitVerdicts waits a little for checks that have only just begun.
func (j *Job) AwaitVerdicts(ctx context.Context) {
	j.awaitBriefly(ctx, j.scheduler.Patience, func() bool { return len(j.unsettled) == 0 })
}

// AwaitRepairs waits a little for checks and repairs that have only just begun, and longer for a first repair
// and for a wide one where no other is good.
func (j *Job) AwaitRepairs(ctx context.Context) {
	patience := j.scheduler.Patience
	j.awaitBriefly(ctx, patience, func() bool { return j.pass.stage != noFlawYet })
	j.awaitBriefly(ctx, patience, func() bool { return j.pass.stage == repaired })
	j.awaitBriefly(ctx, 2*patience, func() bool { return j.pass.stage != widening })
	j.awaitBriefly(ctx, 4*patience, func() bool { return j.pass.stage != drafting })
}

// awaitBriefly is await until the pass ends, or has been at its checks or repairs for some time.
func (j *Job) awaitBriefly(ctx context.Context, patience time.Duration, holds func() bool) {
	j.mu.Lock()
	var since time.Time
	if j.pass != nil {
		since = j.pass.busySince
	}
	j.mu.Unlock()
	ctx, cancel := context.WithDeadline(ctx, since.Add(patience))
	defer cancel()
	j.await(ctx, func() bool { return j.pass == nil || holds() })
}

func cancelledVerdict() *analysis.Verdict {
	return &analysis.Verdict{Reason: "the check was cancelled", Limit: limit.Cancelled}
}
