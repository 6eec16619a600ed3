package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// pass is one run of a job's background work: checks, then repairs, then shortest witnesses.
// A job gets a new pass if the last was cancelled.
type pass struct {
	job      *Job
	ctx      context.Context
	cancel   context.CancelFunc
	timer    *time.Timer
	progress Progress
	// workers counts the checks, and the repairs that the first flaw starts.
	workers sync.WaitGroup
	// triedAll is closed when each problem has had its quick try.
	triedAll chan struct{}

	// The job's lock guards these.
	busySince time.Time
	stage     stage
}

// stage is how far the repairs of a pass have come.
type stage int

const (
	noFlawYet stage = iota
	// drafting lasts until the instant method, AGA, has given a first answer.
	drafting
	// drafted lasts while the configured method and the extra levels run.
	drafted
	// widening takes its place while the wide level runs for a set without a good repair.
	widening
	repaired
)

// start has a pass begin at a time, if there is work left. The caller holds the lock.
func (j *Job) start(at time.Time) {
	switch {
	case j.pass != nil && j.pass.ctx.Err() == nil:
		j.pass.timer.Reset(time.Until(at))
		return
	case j.isComplete || len(j.unsettled) == 0 && len(j.faults()) == 0:
		return
	}
	for _, p := range j.unsettled {
		if v := j.verdicts[p]; v != nil && v.Answer == analysis.Unknown {
			delete(j.verdicts, p)
		}
	}
	j.pass = &pass{job: j, timer: time.NewTimer(time.Until(at)), busySince: time.Now(), triedAll: make(chan struct{})}
	j.pass.ctx, j.pass.cancel = context.WithCancel(j.ctx)
	j.scheduler.Go("checking domain "+j.Set.Domain.Name, j.pass.run)
}

// faults lists the problems that need a repair. The caller holds the lock.
func (j *Job) faults() []*analysis.Problem {
	return slices.DeleteFunc(j.Set.Goals(), func(p *analysis.Problem) bool { return !Results{Verdicts: j.verdicts}.NeedsRepair(p) })
}

func (s *pass) run() {
	j := s.job
	defer j.update(s.finish)
	select {
	case <-s.timer.C:
	case <-s.ctx.Done():
	}
	select {
	case <-j.scheduler.Ready:
	case <-s.ctx.Done():
	}
	if s.ctx.Err() != nil {
		return
	}
	s.progress = j.scheduler.Begin("Checking "+j.Set.Domain.Name, s.cancel)
	defer s.progress.End()
	var unsettled []*analysis.Problem
	j.update(func() {
		unsettled = slices.Clone(j.unsettled)
		if len(j.faults()) > 0 {
			s.startRepairs()
		}
	})
	s.checkAll(unsettled)
	s.workers.Wait()
	results := j.Results()
	for _, p := range j.Set.Goals() {
		if results.HasCounterexample(p) {
			s.shorten(p)
		}
	}
}

func (s *pass) finish() {
	j := s.job
	if j.pass == s {
		j.pass, j.isComplete = nil, s.ctx.Err() == nil
		for _, p := range j.unsettled {
			if j.verdicts[p] == nil && j.ctx.Err() == nil {
				j.verdicts[p] = cancelledVerdict()
			}
		}
	}
	s.cancel()
}

func (s *pass) spawn(what string, work func()) {
	s.workers.Add(1)
	s.job.scheduler.Go(what, func() {
		defer s.workers.Done()
		work()
	})
}

// checkAll gives each problem its quick try in turn, and lets the slow ones go on side by side.
func (s *pass) checkAll(problems []*analysis.Problem) {
	defer close(s.triedAll)
	for _, p := range problems {
		isSettled := s.check(p, route{first: quick, last: quick})
		if !isSettled && s.ctx.Err() == nil {
			s.spawn("checking problem "+p.Model.Name, func() { s.check(p, route{first: medium, last: slow}) })
		}
	}
}

// check reports whether it settled the problem.
func (s *pass) check(p *analysis.Problem, r route) (isSettled bool) {
	j := s.job
	j.scheduler.climb(s.ctx, j.settings, r, func(a attempt) bool {
		v := s.decide(a, p, analysis.CheckOptions{Provisional: func(v *analysis.Verdict) { s.show(p, v, false) }})
		// A check that a limit stopped after its verdict is shown but run again, since it lacks
		// warnings and its witness may be longer than need be.
		isSettled = !j.deservesMore(a, v.Limit)
		if isSettled || v.Answer != analysis.Unknown {
			s.show(p, v, isSettled)
		}
		return isSettled
	})
	return isSettled
}

// deservesMore reports whether an attempt was stopped short of the user's limits.
func (j *Job) deservesMore(a attempt, stoppedBy limit.Kind) bool {
	switch cmp.Or(limit.KindOf(limit.Check(a.ctx)), stoppedBy) {
	case limit.Time:
		return laneTime[a.lane] < j.settings.Timeout
	case limit.Memory:
		return a.lane < slow
	case limit.Cancelled:
		return true
	case limit.Effort, limit.Size, limit.Unsupported, limit.Depth:
	}
	return false
}

func (s *pass) decide(a attempt, p *analysis.Problem, opts analysis.CheckOptions) (v *analysis.Verdict) {
	s.progress.Report(p.Model.Name)
	opts.Memory, opts.Cache = a.memory, s.job.scheduler.cache
	opts.Progress = func(activity string, expansions int64) {
		s.progress.Report(fmt.Sprintf("%s: %s, %d states", p.Model.Name, activity, expansions))
	}
	if err := s.job.scheduler.Try("checking problem "+p.Model.Name, func() { v = p.Check(a.ctx, opts) }); err != nil {
		return &analysis.Verdict{Reason: err.Error()}
	}
	return v
}

// show records a verdict. A witness is never given up for an unknown.
func (s *pass) show(p *analysis.Problem, v *analysis.Verdict, isFinal bool) {
	j := s.job
	j.update(func() {
		if v.Answer == analysis.Unknown && j.verdicts[p] != nil {
			v = j.verdicts[p]
		}
		j.verdicts[p] = v
		if isFinal {
			j.unsettled = slices.DeleteFunc(j.unsettled, func(other *analysis.Problem) bool { return other == p })
		}
		if (Results{Verdicts: j.verdicts}).NeedsRepair(p) {
			s.startRepairs()
		}
	})
	if isFinal && (v.Answer != analysis.Unknown || v.Limit != "") {
		j.scheduler.settled.Add(j.key(p), settledVerdict{verdict: v})
	}
}

// startRepairs acts only the first time. The caller holds the job's lock.
func (s *pass) startRepairs() {
	if s.stage == noFlawYet {
		s.stage, s.busySince = drafting, time.Now()
		s.spawn("repairing domain "+s.job.Set.Domain.Name, s.repairAll)
	}
}

func (s *pass) shorten(p *analysis.Problem) {
	j := s.job
	best := j.Results().Verdicts[p]
	if earlier, _ := j.scheduler.settled.Get(j.key(p)); best.Shortest || earlier.isShortened {
		return
	}
	j.scheduler.climb(s.ctx, j.settings, route{first: medium, last: medium}, func(a attempt) bool {
		v := s.decide(a, p, analysis.CheckOptions{Shortest: true})
		if errors.Is(a.ctx.Err(), context.Canceled) {
			return false
		}
		if v.Answer == best.Answer && v.HasSteps() && (v.Shortest || len(v.Steps) < len(best.Steps)) {
			best = v
			j.update(func() { j.verdicts[p] = v })
		}
		j.scheduler.settled.Add(j.key(p), settledVerdict{best, true})
		return true
	})
}
