package jobs

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pddl-shield/pddl-shield/lsp/settings"
)

func TestAnUrgentSolveGoesFirstAndTheOtherRunsAgain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var l lane
		var finished []string
		for _, name := range []string{"running", "waiting", "urgent"} {
			go l.run(t.Context(), name == "urgent", func(ctx context.Context) {
				select {
				case <-time.After(time.Second):
					finished = append(finished, name)
				case <-ctx.Done():
				}
			})
			synctest.Wait()
		}
		time.Sleep(time.Minute)
		if synctest.Wait(); !slices.Equal(finished, []string{"urgent", "waiting", "running"}) {
			t.Errorf("the order is %v", finished)
		}
	})
}

func TestSolvesAtOnceStayWithinTheMemorySetting(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, limits := &Scheduler{Host: Host{Go: func(string, func()) {}}}, settings.Settings{Timeout: time.Minute, Memory: 800}
		use := make(chan int64)
		for range 30 {
			go s.climb(t.Context(), limits, route{first: quick, last: slow}, func(a attempt) bool {
				use <- a.memory
				<-a.ctx.Done()
				use <- -a.memory
				return false
			})
		}
		var inUse, peak int64
		for range 30 * Lanes * 2 {
			inUse += <-use
			peak = max(peak, inUse)
		}
		if peak != limits.Memory {
			t.Errorf("the peak is %d", peak)
		}
	})
}
