// Package limit names the reasons for which work stops before it has an answer.
package limit

import (
	"context"
	"errors"
)

// Kind is the resource that ran out.
type Kind string

// The kinds of limit.
const (
	Time      Kind = "time"
	Memory    Kind = "memory"
	Cancelled Kind = "cancelled"
	// Effort is a count of steps. Unlike time, it stops a run at the same point on every machine.
	Effort Kind = "effort"
	// Size is a fixed cap that no flag raises.
	Size Kind = "size"
	// Depth is the most modifications that a depth-first repair may make.
	Depth Kind = "depth"
	// Unsupported is a feature of the task that no technique at hand accepts. Detail is then the whole message.
	Unsupported Kind = "unsupported"
)

// DefaultMemory is the memory budget in bytes where none is given.
const DefaultMemory int64 = 2 << 30

// Error says that a limit stopped the work. It never stands for a verdict.
type Error struct {
	Kind Kind
	// Detail says what was being done or which cap was passed. It may be empty.
	Detail string
}

func (e *Error) Error() string {
	if e.Kind == Unsupported {
		return e.Detail
	}
	text := "the " + string(e.Kind) + " limit was reached"
	if e.Kind == Cancelled {
		text = "cancelled"
	}
	if e.Detail != "" {
		text += " " + e.Detail
	}
	return text
}

// Check returns an *Error once ctx is done, and nil before.
func Check(ctx context.Context) error {
	switch err := ctx.Err(); {
	case err == nil:
		return nil
	case errors.Is(err, context.DeadlineExceeded):
		return &Error{Kind: Time}
	default:
		return &Error{Kind: Cancelled}
	}
}

// KindOf returns the limit behind err, or "" if err is something else.
func KindOf(err error) Kind {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Kind
	}
	return ""
}
