package many

import (
	"context"
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many/system"
)

const (
	// A plain problem is tried if at most maxKinds of its objects differ, and at least leastCopies are copies of those.
	// With fewer copies the ground provers are as quick.
	maxKinds, leastCopies = 24, 5
	// The effort grows with the copies, since the ground provers' chances shrink.
	effortPerCopy, mostEffort = 40_000, 1_200_000
)

// ProveAlike tries briefly to prove the goal of a plain problem unreachable by proving it so for any number
// of its interchangeable objects. It returns nil at once if there are few. effort may be 0, for no cap.
func ProveAlike(ctx context.Context, p *model.Problem, effort, memory int64) *Proof {
	if len(p.Objects) <= leastCopies {
		return nil
	}
	likeness := system.Liken(p, min(maxKinds, len(p.Objects)-leastCopies))
	if likeness == nil {
		return nil
	}
	left := min(mostEffort, effortPerCopy*int64(len(p.Objects)-len(likeness.Sizes)))
	if effort > 0 {
		left = min(left, effort)
	}
	// Safety may rest on a small class being small, as with two seats for many users. So the smallest are kept as they are next.
	for _, least := range slices.Compact(slices.Sorted(maps.Values(likeness.Sizes))) {
		if least == 1 {
			continue
		}
		population, isFolded := likeness.Fold(least)
		if !isFolded || left <= 0 || len(population.Objects) > min(maxKinds, len(p.Objects)-leastCopies) {
			return nil
		}
		s, err := system.New(p, population)
		if err != nil {
			return nil
		}
		proof, spent := NewProver(s, memory).Try(ctx, left/2+1)
		if left -= spent; proof != nil {
			return proof
		}
	}
	return nil
}
