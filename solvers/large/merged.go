package large

import (
	"context"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/large/merge"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// merged tries ever finer ways to merge the objects.
func (d *Decision) merged() attempt {
	var merger *merge.Merger
	var splits []merge.Split
	return func() Result {
		if merger == nil {
			merger = merge.New(d.problem)
			splits = splitsOf(d.ctx, merger)
		}
		var guides []focus.Guide
		var undecided Result
		// The finer splits are larger still, so they wait with one that is undecided.
		for ; len(splits) > 0; splits = splits[1:] {
			result, guide := d.merge(merger, splits[0])
			if result.Verdict == reach.Unreachable || d.ctx.Err() != nil {
				return result
			}
			if wantsMore(result.Stopped) {
				undecided = result
				break
			}
			if guide != nil {
				guides = append(guides, guide)
			}
			// A plan of the coarsest split often leads to a witness, which saves the others.
			if len(guides) == 1 && guide != nil && !d.isStuck {
				if result := d.guided(guide); result.Verdict == reach.Reachable {
					return result
				}
				guides[0] = nil
			}
		}
		for _, guide := range slices.Backward(guides) {
			if guide == nil {
				continue
			}
			if result := d.guided(guide); result.Verdict == reach.Reachable {
				return result
			}
		}
		return undecided
	}
}

// splitsOf lists some splits, the one with the fewest objects first.
func splitsOf(ctx context.Context, merger *merge.Merger) (splits []merge.Split) {
	const fewOfAType, mostRefinements, mostObjects = 40, 4, 1000
	coarsest := merger.ByType(0)
	for _, split := range []merge.Split{coarsest, merger.ByCycles(coarsest), merger.ByType(fewOfAType)} {
		for i := 0; i <= mostRefinements && ctx.Err() == nil && merger.Size(split) <= mostObjects; i++ {
			if slices.ContainsFunc(splits, func(other merge.Split) bool { return slices.Equal(other, split) }) {
				break
			}
			splits, split = append(splits, split), merger.Refined(split)
		}
	}
	slices.SortStableFunc(splits, func(a, b merge.Split) int { return merger.Size(a) - merger.Size(b) })
	return splits
}

// guided looks for a witness among the instances that a guide allows. A finer split is more use than more effort here.
func (d *Decision) guided(guide focus.Guide) Result {
	for _, ways := range []int{0, 3} {
		opts := d.focusOptions(ways)
		opts.Guide = guide
		if result := d.among(opts); result.Verdict == reach.Reachable {
			return result
		} else if result.Stopped != nil {
			break
		}
	}
	return Result{}
}

// merge proves the goal unreachable once the objects are merged, or else returns the guide that their plan gives.
func (d *Decision) merge(merger *merge.Merger, split merge.Split) (Result, focus.Guide) {
	const mostFacts = 200_000
	small, fits := merger.Merge(split, mostFacts)
	if !fits {
		return Result{}, nil
	}
	f, err := focus.On(d.ctx, small.Problem, d.focusOptions(focus.AllWays))
	if err != nil {
		return stopped(err), nil
	}
	technique := relaxedProof.Technique
	if f.Problem != nil {
		result := d.search(f.Problem, reach.Options{AnyWitness: true})
		switch technique = result.Proof.Technique; result.Verdict {
		case reach.Reachable:
			return Result{}, small.Guide(StepsOf(result.Task, result.Plan))
		case reach.Unknown:
			return stopped(result.Stopped), nil
		case reach.Unreachable:
		}
	}
	explanation := fmt.Sprintf("the goal is out of reach, by %s, even if similar objects are merged so that %d stand for all %d", technique, len(small.Objects), len(d.problem.Objects))
	return Result{Result: reach.Result{Verdict: reach.Unreachable, Proof: reach.Proof{Technique: "merged objects", Explanation: explanation}}}, nil
}
