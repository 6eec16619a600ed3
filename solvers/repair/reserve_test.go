package repair

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

func TestAMethodWithoutARepairLeavesTimeForARecommendation(t *testing.T) {
	for name, c := range map[string]struct {
		timeout, methodGets time.Duration
		offers, recommends  bool
	}{
		"no repair":         {timeout: 8 * time.Second, methodGets: 7 * time.Second, recommends: true},
		"a long time limit": {timeout: time.Hour, methodGets: time.Hour - maxReserve, recommends: true},
		"a repair":          {timeout: 8 * time.Second, methodGets: 8 * time.Second, offers: true, recommends: true},
		"none is wanted":    {timeout: 8 * time.Second, methodGets: 8 * time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			// The clock in here moves only while all wait.
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithTimeout(t.Context(), c.timeout)
				defer cancel()
				request, start := wideRequest(t), time.Now()
				request.Level, request.Recommends = modify.Schema, c.recommends
				result := Run(ctx, request, methodFunc(func(s *Session) error {
					if c.offers {
						offerAnything(s)
					}
					<-s.Ctx.Done()
					return limit.Check(s.Ctx)
				}))
				if took := time.Since(start); took != c.methodGets || limit.KindOf(result.Err) != limit.Time {
					t.Errorf("the method ended after %v with %v", took, result.Err)
				}
				if (result.Recommended != nil) != (c.recommends && !c.offers) {
					t.Errorf("the recommendation is %+v", result.Recommended)
				}
			})
		})
	}
}
