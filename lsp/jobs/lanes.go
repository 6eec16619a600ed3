package jobs

import (
	"cmp"
	"context"
	"errors"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/pddl-shield/pddl-shield/lsp/settings"
)

// A lane is a queue of solves with its own limits. A solve starts in the quick one and moves on each time that it runs
// out of time or memory there, so a slow solve delays no faster one for long.
const (
	quick = iota
	medium
	slow
	// Lanes is the most solves that run at once.
	Lanes
)

var (
	laneTime = [Lanes]time.Duration{250 * time.Millisecond, 3 * time.Second, 1<<63 - 1}
	// laneEighths is each lane's share of the memory setting, in eighths.
	laneEighths = [Lanes]int64{1, 1, 6}
)

var errPushedAside = errors.New("a command took the lane")

// lane runs one solve at a time, in the order of arrival.
type lane struct {
	// mu guards queue, whose first entry is running.
	mu    sync.Mutex
	queue []*turn
}

type turn struct {
	begin     chan struct{}
	pushAside context.CancelCauseFunc
	isUrgent  bool
}

// run calls solve when its turn comes, unless ctx ends first. An urgent solve
// goes first and stops a running one that is not, which then queues again.
func (l *lane) run(ctx context.Context, isUrgent bool, solve func(context.Context)) {
	for {
		wasPushedAside := l.try(ctx, isUrgent, solve)
		if !wasPushedAside || ctx.Err() != nil {
			return
		}
	}
}

func (l *lane) try(ctx context.Context, isUrgent bool, solve func(context.Context)) (wasPushedAside bool) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	t := &turn{make(chan struct{}), cancel, isUrgent}
	l.enter(t)
	defer l.leave(t)
	select {
	case <-t.begin:
		solve(ctx)
	case <-ctx.Done():
	}
	return errors.Is(context.Cause(ctx), errPushedAside)
}

func (l *lane) enter(t *turn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	at := len(l.queue)
	if at == 0 {
		close(t.begin)
	} else if t.isUrgent {
		for at > 1 && !l.queue[at-1].isUrgent {
			at--
		}
		if !l.queue[0].isUrgent {
			l.queue[0].pushAside(errPushedAside)
		}
	}
	l.queue = slices.Insert(l.queue, at, t)
}

func (l *lane) leave(t *turn) {
	l.mu.Lock()
	defer l.mu.Unlock()
	at := slices.Index(l.queue, t)
	l.queue = slices.Delete(l.queue, at, at+1)
	if at == 0 && len(l.queue) > 0 {
		close(l.queue[0].begin)
		if len(l.queue) > 1 && l.queue[1].isUrgent && !l.queue[0].isUrgent {
			l.queue[0].pushAside(errPushedAside)
		}
	}
}

// route is the lanes that a solve may use.
type route struct {
	first, last int
	isUrgent    bool
	// most, if set, is the time limit in place of each lane's own.
	most time.Duration
}

// attempt is one try at a solve.
type attempt struct {
	ctx    context.Context
	memory int64
	lane   int
}

// climb calls solve in one lane after another until it reports that it is done.
func (s *Scheduler) climb(ctx context.Context, limits settings.Settings, r route, solve func(attempt) (isDone bool)) {
	for i, isDone := r.first, false; i <= r.last && !isDone && ctx.Err() == nil; i++ {
		s.lanes[i].run(ctx, r.isUrgent, func(ctx context.Context) {
			ctx, cancel := context.WithTimeout(ctx, min(cmp.Or(r.most, laneTime[i]), limits.Timeout))
			defer cancel()
			began := time.Now()
			isDone = solve(attempt{ctx, max(1, limits.Memory/8) * laneEighths[i], i})
			if time.Since(began) > laneTime[medium] {
				s.Go("freeing memory", debug.FreeOSMemory)
			}
		})
	}
}
