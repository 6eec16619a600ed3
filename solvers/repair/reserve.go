package repair

import (
	"context"
	"errors"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// A method without a repair leaves this part of the time to the search for a recommendation.
// That search has a bounded effort, so a long time limit need not give up more than maxReserve.
const reserveDivisor, maxReserve = 8, 5 * time.Second

// runMethodLeavingTime is runMethod, but if a recommendation is wanted it ends a method
// that has found no repair shortly before the deadline.
func (r *runner) runMethodLeavingTime(method Method) (Result, []Offer) {
	deadline, hasDeadline := r.ctx.Deadline()
	if !hasDeadline || r.Level != modify.Schema || !r.Recommends {
		return r.runMethod(method)
	}
	ctx, stop := context.WithCancel(r.ctx)
	defer stop()
	left := time.Until(deadline)
	timer := time.AfterFunc(left-min(left/reserveDivisor, maxReserve), stop)
	defer timer.Stop()

	hurried := *r
	hurried.ctx, hurried.Request = ctx, new(*r.Request)
	hurried.Improved = func(repair *Repair) {
		timer.Stop()
		if r.Improved != nil {
			r.Improved(repair)
		}
	}
	result, offers := hurried.runMethod(method)
	if stopped, ok := errors.AsType[*limit.Error](result.Err); ok && stopped.Kind == limit.Cancelled && !errors.Is(r.ctx.Err(), context.Canceled) {
		result.Err = &limit.Error{Kind: limit.Time, Detail: stopped.Detail}
	}
	return result, offers
}
