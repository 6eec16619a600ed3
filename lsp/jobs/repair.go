package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

const (
	schemaLevel = string(modify.Schema)
	groundLevel = string(modify.Ground)
	wideLevel   = string(modify.Wide)
	// alternatives is how many repairs are wanted beside the best.
	alternatives = 2
)

// ErrChanged says that an edit ended the job.
var ErrChanged = errors.New("the text changed meanwhile")

// repairAll goes from the answer that comes at once to the one that is seldom wanted.
func (s *pass) repairAll() {
	j := s.job
	method, level := j.settings.Method, j.settings.Level
	// Verdicts come first, but slow problems must not keep AGA waiting.
	select {
	case <-s.triedAll:
	case <-time.After(laneTime[quick] / 2):
	}
	// Only the wide level looks for a repair where there is nothing but kept goals.
	hasFlaw := j.HasFlawOrLiveGoal()
	if hasFlaw && (!analysis.AbilitiesOf(method).Instant || level == wideLevel) {
		draft := analysis.Run{Method: analysis.InstantMethod(), Level: level}
		if level == wideLevel {
			draft.Level = schemaLevel // At wide level even AGA's answer only starts a search.
		}
		s.draft(draft)
		j.update(func() { s.stage = drafted })
	}
	<-s.triedAll
	defer j.update(func() { s.stage = repaired })
	switch run := (analysis.Run{Method: method, Level: level}); {
	case level == wideLevel:
		s.widen(run)
	case hasFlaw:
		s.repair(run, route{first: quick, last: slow})
	}
	// Whoever chose another method wants its answer, unless that is poor.
	if j.addsWideLevel() && (method == analysis.Methods[0] || !j.Results().HasGoodRepair()) {
		s.widen(analysis.Run{Method: analysis.Methods[0], Level: wideLevel, IsExtra: true})
	}
	hasParameters := func(a *model.Action) bool { return len(a.Parameters) > 0 }
	if hasFlaw && level != groundLevel && slices.ContainsFunc(j.Set.Domain.Actions, hasParameters) {
		s.repair(analysis.Run{Method: analysis.Methods[0], Level: groundLevel, IsExtra: true}, route{first: quick, last: medium})
	}
}

// addsWideLevel reports whether the settings let the wide level follow the configured run.
func (j *Job) addsWideLevel() bool {
	return j.settings.Level == schemaLevel && !analysis.AbilitiesOf(j.settings.Method).Instant
}

// widen runs the wide level, which seldom ends in the quick lane. An extra run gets the slow lane only if no good repair is known.
func (s *pass) widen(run analysis.Run) {
	j, r := s.job, route{first: medium, last: slow}
	if !j.Results().HasGoodRepair() {
		j.update(func() { s.stage = widening })
		defer j.update(func() { s.stage = drafted })
	} else if run.IsExtra {
		r.last = medium
	}
	s.repair(run, r)
}

// draft runs a method until it has any answer, even one that there was no time to
// verify. It interrupts slow checks for that.
func (s *pass) draft(run analysis.Run) {
	run = s.repair(run, route{first: quick, last: quick})
	for most := time.Second; run.Limit != "" && run.Limit != limit.Cancelled; most *= 4 {
		run = s.repair(run, route{first: medium, last: medium, isUrgent: true, most: most})
		if len(run.Repairs) > 0 || run.Limit != limit.Time || most >= s.job.settings.Timeout {
			return
		}
	}
}

func (s *pass) repair(run analysis.Run, r route) analysis.Run {
	run, _ = s.job.repair(s.ctx, run, r, s.progress) // An error is kept as the run's reason.
	return run
}

// Repair runs a method for the user, ahead of background work, and returns its
// best so far if it is cancelled.
func (j *Job) Repair(ctx context.Context, method, level string, begin func(title string, cancel func()) Progress) (analysis.Run, error) {
	run := analysis.Run{Method: method, Level: level, IsCommand: true}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(j.ctx, cancel)()
	j.update(func() { j.commands = append(j.commands, &cancel) })
	defer j.update(func() {
		j.commands = slices.DeleteFunc(j.commands, func(other *context.CancelFunc) bool { return other == &cancel })
	})
	j.Start()
	progress := begin(fmt.Sprintf("Repairing %s with %s", j.Set.Domain.Name, run.Method), cancel)
	defer progress.End()
	run, err := j.repair(ctx, run, route{first: slow, last: slow, isUrgent: true}, progress)
	if j.ctx.Err() != nil {
		return run, ErrChanged
	}
	return run, err
}

func (j *Job) repair(ctx context.Context, run analysis.Run, r route, progress Progress) (_ analysis.Run, err error) {
	opts := analysis.DefaultRepairOptions()
	opts.Method, opts.Level, opts.HiGHS, opts.Cache = run.Method, run.Level, j.settings.HiGHS, j.scheduler.cache
	opts.WideFollows = j.addsWideLevel() && !run.IsCommand
	if !run.IsExtra || run.Level == wideLevel {
		opts.Alternatives = alternatives
	}
	activity := fmt.Sprintf("%s at %s level", run.Method, run.Level)
	record := func(o *analysis.Outcome) {
		run.Outcome = o
		j.update(func() { j.runs = j.runs.With(run) })
	}
	opts.Progress = func(o *analysis.Outcome) {
		record(o)
		progress.Report(activity + ": " + bounds(o))
	}
	run.Outcome = &analysis.Outcome{Status: analysis.Undecided, Reason: "cancelled", Limit: limit.Cancelled}
	j.scheduler.climb(ctx, j.settings, r, func(a attempt) bool {
		progress.Report(activity)
		var o *analysis.Outcome
		opts.Memory, run.IsFinal = a.memory, false
		crash := j.scheduler.Try("repairing with "+activity, func() { o, err = j.Set.Repair(a.ctx, opts) })
		if err = cmp.Or(crash, err); err != nil {
			o = &analysis.Outcome{Status: analysis.Undecided, Reason: err.Error()}
		}
		stoppedBy := o.Limit
		if stoppedBy == "" && o.WasHurried {
			stoppedBy = limit.Time
		}
		run.IsFinal = stoppedBy == "" && a.ctx.Err() == nil
		record(o)
		return !j.deservesMore(a, stoppedBy)
	})
	return run, err
}

func bounds(o *analysis.Outcome) string {
	if len(o.Repairs) == 0 {
		return fmt.Sprintf("no repair yet, at least %d", o.LowerBound)
	}
	return fmt.Sprintf("best %d, at least %d", o.Repairs[0].Cost, o.LowerBound)
}
