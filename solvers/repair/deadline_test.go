package repair_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"unsafe"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/aga"
	"github.com/pddl-shield/pddl-shield/solvers/repair/exact"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// countdown is a context that ends when it has been asked so many times, and notes what had been allocated by then.
type countdown struct {
	context.Context
	cancel    context.CancelFunc
	left      atomic.Int64
	allocated atomic.Uint64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) == 0 {
		c.cancel()
		c.allocated.Store(allocated())
	}
	return c.Context.Err()
}

func allocated() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.TotalAlloc
}

// Every pass over a task's actions allocates, so the bytes after a cancellation count the work that ignored it.
func TestARunStopsWhereverItIsCancelled(t *testing.T) {
	const files = 70
	domain := modeltest.Domain(t, `(define (domain d) (:requirements :adl) (:types file)
		(:predicates (secret ?f - file) (public ?f - file) (copy-of ?a ?b - file) (locked ?f - file) (leaked))
		(:action copy :parameters (?from ?to - file) :precondition (not (locked ?to)) :effect (copy-of ?to ?from))
		(:action lock :parameters (?f - file) :effect (locked ?f))
		(:action read :parameters (?f ?g - file) :precondition (and (copy-of ?f ?g) (public ?f) (secret ?g)) :effect (leaked)))`)
	var names strings.Builder
	for i := range files {
		fmt.Fprintf(&names, "f%d ", i)
	}
	problem := func(goal string) []*model.Problem {
		return []*model.Problem{modeltest.Problem(t, domain, "(define (problem p) (:domain d) (:objects "+names.String()+"- file) (:init (secret f0) (public f1)) (:goal "+goal+"))")}
	}
	flaws, kept := problem("(leaked)"), problem("(copy-of f1 f2)")
	most := 3 * files * files * uint64(unsafe.Sizeof(task.Action{}))
	for _, run := range []struct {
		method repair.Method
		level  modify.Level
		kept   []*model.Problem
	}{{exact.Method{}, modify.Schema, kept}, {exact.Method{}, modify.Ground, nil}, {exact.Method{}, modify.Wide, kept}, {aga.Method{}, modify.Schema, nil}} {
		for polls := int64(1); polls < 3000; polls = 2*polls + 1 {
			ctx := &countdown{}
			ctx.Context, ctx.cancel = context.WithCancel(context.Background())
			ctx.left.Store(polls)
			request := &repair.Request{Flaws: flaws, Kept: run.kept, Level: run.level, Objective: rank.Modifications, Memory: limit.DefaultMemory, Recommends: true}
			repair.Run(ctx, request, run.method)
			if ctx.cancel(); ctx.allocated.Load() == 0 {
				break
			}
			if after := allocated() - ctx.allocated.Load(); after > most {
				t.Errorf("%T at %s level allocates %d bytes, over %d, after a cancellation at poll %d", run.method, run.level, after, most, polls)
			}
		}
	}
}
