package analysis

import (
	"context"
	"testing"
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

// RepairOnSample is Repair without the second try on all objects.
func (set *Set) RepairOnSample(ctx context.Context, opts RepairOptions) (*Outcome, error) {
	r := &repairer{ctx: ctx, set: set, opts: &opts, goals: set.Goals()}
	request, err := r.request()
	if err != nil {
		return nil, err
	}
	return r.newSampler(request).solve()
}
