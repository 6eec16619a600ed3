package analysis_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

func drawWideModel(t *rapid.T) gen.Model {
	size := rapid.SampledFrom([]gen.Size{gen.Tiny, gen.Small}).Draw(t, "size")
	return gen.Models(gen.Options{Size: size, Features: gen.All | gen.WideDirectives, Flaws: 3, Kept: 2}).Draw(t, "model")
}

// wideCase is a set with its oracle, which checks what is claimed about it.
type wideCase struct {
	*rapid.T
	set       *analysis.Set
	oracle    *naive.Set
	objective naive.Objective
	seen      tally
}

func drawWideCase(t *rapid.T, seen tally) wideCase {
	m := drawWideModel(t)
	c := wideCase{t, setOf(t, m), m.Oracle(), objectives.Draw(t, "objective"), seen}
	if len(m.Kept) > 0 && rapid.Bool().Draw(t, "intents") {
		c.set, c.oracle = withIntents(t, m)
	}
	return c
}

func (c wideCase) repair(ctx context.Context, level modify.Level) *analysis.Outcome {
	opts := analysis.DefaultRepairOptions()
	opts.Level, opts.Objective, opts.Alternatives, opts.Recommends = string(level), string(c.objective), 2, true
	outcome, err := c.set.Repair(ctx, opts)
	if err != nil {
		c.Fatal(err)
	}
	return outcome
}

// checkClaims checks the repairs of an outcome, and what it says of all repairs at its level.
func (c wideCase) checkClaims(o *analysis.Outcome, level modify.Level) {
	for _, r := range offered(o) {
		c.checkRepair(r)
	}
	if level == modify.Schema && slices.ContainsFunc(o.Repairs, func(r *analysis.Repair) bool {
		return slices.ContainsFunc(r.Modifications, (*modify.Modification).IsWide)
	}) {
		c.Fatalf("an answer at schema level holds a wide modification: %s", describeOutcome(o))
	}
	if o.Status == analysis.AlreadySafe && c.oracle.CheckRepair(nil) != nil {
		c.Fatal("the model is not already safe")
	}
	if o.Recommended != nil {
		c.seen["recommended"]++
		c.checkNoneBelow(o.Recommended.LowerBound, modify.Wide)
	}
	if o.Status == analysis.Impossible {
		c.checkNoneBelow(maxTried+1, level)
	} else {
		c.checkNoneBelow(o.LowerBound, level)
	}
}

func (c wideCase) checkRepair(r *analysis.Repair) {
	modifications := modeltest.ForOracle(r.Modifications)
	if err := c.oracle.CheckRepair(modifications); r.Verified && err != nil {
		c.Fatalf("%s is verified, but the oracle says %v", r.Description(), err)
	}
	if cost, err := c.oracle.Cost(modifications, c.objective); err != nil || cost != r.Cost || r.Verified && cost < r.LowerBound {
		c.Fatalf("%s costs %d (%v), but is said to cost %d with the lower bound %d", r.Description(), cost, err, r.Cost, r.LowerBound)
	}
	for _, m := range r.Modifications {
		if m.IsWide() {
			c.seen["wide "+m.Kind.String()]++
		}
	}
	if len(c.oracle.Intents) > 0 {
		c.seen["with intents"]++
	}
	audit(c, c.set, r, c.seen)
}

// maxTried is the size of the largest sets that checkNoneBelow tries.
const maxTried = 3

// checkNoneBelow looks for a repair that costs less than a bound. It tries each candidate alone, and random sets of them.
func (c wideCase) checkNoneBelow(bound int, level modify.Level) {
	sets := [][]naive.Modification{nil}
	if bound > 1 {
		random := rand.New(rand.NewPCG(1, 1))
		candidates := c.candidates(level, random)
		for _, m := range candidates {
			sets = append(sets, []naive.Modification{m})
			for size := 2; size <= maxTried; size++ {
				sets = append(sets, append(slices.Clone(sets[len(sets)-1]), candidates[random.IntN(len(candidates))]))
			}
		}
	}
	for _, set := range sets {
		if cost, _ := c.oracle.Cost(set, c.objective); cost < bound && c.oracle.CheckRepair(set) == nil {
			c.Fatalf("no repair at %s level is said to cost less than %d, but %v does", level, bound, set)
		}
	}
}

// candidates returns all those of schema level, and at wide level a sample of the others.
func (c wideCase) candidates(level modify.Level, random *rand.Rand) []naive.Modification {
	candidates := c.oracle.Candidates(naive.Schema)
	if level != modify.Wide {
		return candidates
	}
	for _, kind := range slices.Repeat([]model.Kind{model.AddPrecondition, model.AddDeleteEffect, model.AddEffect, model.RemoveInitialFact}, 20) {
		if m := modeltest.Wide(c.set.Problems[random.IntN(len(c.set.Problems))].Model, kind, random.IntN); m != nil {
			if wide := modeltest.ForOracle([]*modify.Modification{m}); c.oracle.CheckAllowed(wide) == nil {
				candidates = append(candidates, wide...)
			}
		}
	}
	return candidates
}

func describeOutcome(o *analysis.Outcome) string {
	lines := []string{fmt.Sprint(o.Status, o.Reason, o.LowerBound, o.AlternativesCutShort)}
	for _, r := range offered(o) {
		lines = append(lines, fmt.Sprint(r.Description(), r.Standing(), r.Score))
		for _, e := range r.SideEffects {
			lines = append(lines, fmt.Sprint(e.Message, e.Plan, e.Before))
		}
	}
	return strings.Join(lines, "\n")
}

func TestWideRepairsAndClaimsHoldInTheOracle(t *testing.T) {
	seen := tally{}
	testkit.Check(t, 200, func(t *rapid.T) {
		c := drawWideCase(t, seen)
		schema, wide := c.repair(t.Context(), modify.Schema), c.repair(t.Context(), modify.Wide)
		c.checkClaims(schema, modify.Schema)
		c.checkClaims(wide, modify.Wide)
		isSafe, isKnown := c.oracle.CheckRepair(nil) == nil, schema.Status == analysis.Repaired || schema.Recommended != nil
		if isSafe != (wide.Status == analysis.AlreadySafe) || isKnown && wide.Status != analysis.Repaired {
			t.Fatalf("at wide level: %s\nat schema level: %s", describeOutcome(wide), describeOutcome(schema))
		}
		if wide.Status != analysis.Repaired && len(wide.Repairs) > 0 {
			t.Fatalf("the wide search took for a repair what is none: %s", describeOutcome(wide))
		}
		seen[string(wide.Status)]++
		seen[fmt.Sprint("lower bound ", wide.LowerBound)]++
	})
	seen.require(t, 1, "already-safe", "impossible", "lower bound 2", "recommended", "with intents",
		"wide add-precondition", "wide add-delete-effect", "wide add-effect", "wide remove-initial-fact")
}

func TestWideRunsRepeat(t *testing.T) {
	seen := tally{}
	testkit.Check(t, 25, func(t *rapid.T) {
		c, level := drawWideCase(t, seen), rapid.SampledFrom([]modify.Level{modify.Wide, modify.Schema}).Draw(t, "level")
		first := c.repair(t.Context(), level)
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
		if first, second := describeOutcome(first), describeOutcome(c.repair(t.Context(), level)); first != second {
			t.Fatalf("first:\n%s\nthen:\n%s", first, second)
		}
		seen["repairs"] += len(offered(first))
	})
	seen.require(t, 20, "repairs")
}

// fuse is a context that ends when it has been looked at so many times, so that a test needs no clock.
type fuse struct {
	context.Context
	end  context.CancelFunc
	left atomic.Int64
	why  error
}

func (f *fuse) burn() {
	if f.left.Add(-1) < 0 {
		f.end()
	}
}

func (f *fuse) Err() error {
	if f.burn(); f.Context.Err() != nil {
		return f.why
	}
	return nil
}

func (f *fuse) Done() <-chan struct{} {
	f.burn()
	return f.Context.Done()
}

func newFuse(looks int64, why error) *fuse {
	f := &fuse{why: why}
	f.Context, f.end = context.WithCancel(context.Background())
	f.left.Store(looks)
	return f
}

func TestAWideRunThatIsCutShortClaimsNothingFalse(t *testing.T) {
	seen := tally{}
	testkit.Check(t, 40, func(t *rapid.T) {
		c, level := drawWideCase(t, seen), rapid.SampledFrom([]modify.Level{modify.Wide, modify.Schema}).Draw(t, "level")
		const plenty = 1 << 40
		whole := newFuse(plenty, nil)
		full := c.repair(whole, level)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for _, why := range slices.Repeat([]error{context.Canceled, context.DeadlineExceeded}, 3) {
			// Early looks are few but differ most, so they are drawn more often.
			looks := random.Int64N(1 + random.Int64N(1+plenty-whole.left.Load()))
			cut := c.repair(newFuse(looks, why), level)
			c.checkClaims(cut, level)
			if cut.Status != full.Status && cut.Status != analysis.Undecided {
				t.Fatalf("after %d looks: %s\nin full: %s", looks, describeOutcome(cut), describeOutcome(full))
			}
			seen[string(cut.Status)]++
		}
	})
	seen.require(t, 10, "unknown", "repaired")
}
