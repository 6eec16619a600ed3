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
	effortPerCopy, mostEffort = 30_000, 3_000_000
)

// Alike is a plain problem with many interchangeable objects.
type Alike struct {
	// Copies counts the objects that are like an earlier one.
	Copies   int
	problem  *model.Problem
	likeness *system.Likeness
}

// FindAlike returns nil if a problem has too few interchangeable objects. It reads the initial facts once.
func FindAlike(p *model.Problem) *Alike {
	likeness := system.Liken(p, mostKept(p))
	if likeness == nil || len(likeness.Sizes) == 0 {
		return nil
	}
	return &Alike{len(p.Objects) - len(likeness.Sizes), p, likeness}
}

func mostKept(p *model.Problem) int { return min(maxKinds, len(p.Objects)-leastCopies) }

// Prove tries briefly to prove the goal unreachable for any number of those objects, or returns nil. effort may be 0, for no cap.
func (a *Alike) Prove(ctx context.Context, effort, memory int64) *Proof {
	left := min(mostEffort, effortPerCopy*int64(a.Copies))
	if effort > 0 {
		left = min(left, effort)
	}
	// Safety may rest on a small class being small, as with two seats for many users. So the smallest are kept as they are next.
	for _, least := range slices.Compact(slices.Sorted(maps.Values(a.likeness.Sizes))) {
		if least == 1 {
			continue
		}
		population, isFolded := a.likeness.Fold(least)
		if !isFolded || left <= 0 || len(population.Objects) > mostKept(a.problem) {
			return nil
		}
		s, err := system.New(a.problem, population)
		if err != nil {
			return nil
		}
		prover := NewProver(s, memory)
		for turn, share := int64(firstProof), left/2+1; share > 0 && !prover.IsExhausted() && ctx.Err() == nil; turn *= growth {
			proof, spent := prover.Try(ctx, min(turn, share))
			left, share = left-spent, share-spent
			if proof != nil {
				return proof
			}
		}
	}
	return nil
}
