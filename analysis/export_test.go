package analysis

import (
	"context"
	"testing"

	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// TreatAsLarge has a set's problems decided and repaired as large ones.
func (set *Set) TreatAsLarge() {
	for _, p := range set.Problems {
		p.isLarge.Store(p.mayBeReduced())
	}
}

// WithoutBystanders leaves samples no room for any, during one test.
func WithoutBystanders(t *testing.T) {
	room := sampleRoom
	t.Cleanup(func() { sampleRoom = room })
	sampleRoom = 0
}

// WithoutEffortToVerify leaves undecided the answers from a sample that take any search to verify, during one test.
func WithoutEffortToVerify(t *testing.T) {
	effort := sampledVerifyEffort
	t.Cleanup(func() { sampledVerifyEffort = effort })
	sampledVerifyEffort = 1
}

// RepairOnSample is Repair without the second try on all objects.
func (set *Set) RepairOnSample(ctx context.Context, opts RepairOptions) (*Outcome, error) {
	r := &repairer{ctx: ctx, set: set, opts: &opts, goals: set.Goals()}
	request, err := r.request()
	if err != nil {
		return nil, err
	}
	return r.newSampler(request).solve()
}

// DecideSizesFirst decides a problem with copies as the verification of a repair does, which tries some sizes before all others.
func (p *Problem) DecideSizesFirst(ctx context.Context, effort int64, sizes ...many.Size) *Verdict {
	return p.decideCopies(ctx, reach.Options{Effort: effort}, sizes)
}
