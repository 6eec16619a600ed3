// Package jobs checks and repairs sets in the background.
//
//	for _, job := range scheduler.Sync(view) {
//		results := job.Results() // what is known by now
//	}
//
// A job belongs to the texts of one set. An edit ends it and the next Sync makes a
// new one, so a result is never shown beside a text that it was not computed for.
// A job checks each problem; at the first fault it runs AGA, the configured method,
// wide level and ground level; last it proves witnesses shortest. It knows no protocol.
package jobs

import (
	"context"
	"slices"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

// Progress shows the user that work is running. Its methods do not block.
type Progress interface {
	Report(message string)
	End()
}

// Host is what a scheduler needs from the server.
type Host struct {
	// Debounce is the pause after a keystroke, and Patience how long after work
	// begins a request may wait for it.
	Debounce, Patience time.Duration
	// Ready is closed once the settings and the files are known.
	Ready <-chan struct{}
	// Go starts a goroutine, and Try calls a function. Both report a panic, which Try also returns.
	Go  func(what string, work func())
	Try func(what string, work func()) error
	// Changed is called after any job's results change. It does not block.
	Changed func()
	// Begin starts showing work that cancel stops.
	Begin func(title string, cancel func()) Progress
}

// Scheduler keeps one job for each set of interest.
type Scheduler struct {
	Host
	ctx   context.Context
	lanes [Lanes]lane
	cache *analysis.Cache
	// settled holds final verdicts. Unlike cache it keeps those that a limit left unknown,
	// so that the same search is not run again under the same limits.
	settled *lru.Cache[settledKey, settledVerdict]

	// syncMu lets one Sync run at a time, and guards serial and lastID.
	syncMu         sync.Mutex
	serial, lastID int
	// mu guards jobs, which is replaced and never changed.
	mu   sync.Mutex
	jobs []*Job
}

type settledKey struct {
	meaning string
	timeout time.Duration
	memory  int64
}

type settledVerdict struct {
	verdict *analysis.Verdict
	// isShortened says that the search for a shortest witness has had its time.
	isShortened bool
}

// New returns a scheduler whose work ends with ctx.
func New(ctx context.Context, host Host) *Scheduler {
	settled, _ := lru.New[settledKey, settledVerdict](256) // It fails only for a size below 1.
	return &Scheduler{Host: host, ctx: ctx, cache: analysis.NewCache(), settled: settled}
}

// Jobs returns the present jobs.
func (s *Scheduler) Jobs() []*Job {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.jobs
}

// Sync returns the jobs of a view's sets. If the view is the newest so far, it
// starts those that are missing and ends those that it has no use for.
func (s *Scheduler) Sync(view *workspace.View) (matching []*Job) {
	sets := view.Sets()
	s.syncMu.Lock()
	defer s.syncMu.Unlock()
	old, isNewest := s.Jobs(), view.Serial > s.serial
	for _, set := range sets {
		at := slices.IndexFunc(old, func(j *Job) bool { return j.ctx.Err() == nil && j.isFor(set, view.Settings) })
		if at >= 0 {
			matching = append(matching, old[at])
		} else if isNewest {
			matching = append(matching, s.newJob(set, view))
		}
	}
	if !isNewest {
		return matching
	}
	for _, j := range old {
		if !slices.Contains(matching, j) {
			j.end()
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.serial, s.jobs = view.Serial, matching
	return matching
}

// Interrupt ends the jobs that depend on a file. It must come before the change of that file.
func (s *Scheduler) Interrupt(path string) {
	for _, j := range s.Jobs() {
		if j.Uses(path) {
			j.end()
		}
	}
}

func (s *Scheduler) newJob(set *analysis.Set, view *workspace.View) *Job {
	s.lastID++
	j := &Job{ID: s.lastID, Set: set, Documents: set.Documents(), scheduler: s, settings: view.Settings, changed: make(chan struct{})}
	j.runs.Level = view.Settings.Level
	j.ctx, j.end = context.WithCancel(s.ctx)
	j.recall()
	isUnsaved := slices.ContainsFunc(j.Documents, func(d *analysis.Document) bool { return view.Files[d.Path].Unsaved })
	if mode := j.settings.CheckOn; mode == settings.OnChange || mode == settings.OnSave && !isUnsaved || len(j.unsettled) == 0 {
		j.update(func() { j.start(view.EditedAt.Add(s.Debounce)) })
	}
	return j
}
