package analysis

import (
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
)

// keepExactClaims takes out of a run on the sample whatever may not hold of the whole problems.
func (s *sampler) keepExactClaims(inner *repairer, result *run) {
	isUnfaithful := func(p *Problem) bool { return p.Role == model.Flaw && !s.isSafe[p] && !s.sample.IsFaithful(p.Model) }
	areFaithful := !slices.ContainsFunc(s.largeGoals(), isUnfaithful)
	// A repair of the whole problems must stop the witnesses of a faithful sample too. That bounds
	// its size only if the run had the same modifications to choose from.
	boundsHold := areFaithful && s.request.Level == modify.Schema && !s.mayCompare()
	if bound := result.LowerBound; boundsHold && bound > s.lowerBound {
		if slices.ContainsFunc(s.goals, isSampledKept) {
			bound = s.boundWithout(inner, isSampledKept)
		}
		s.lowerBound = max(s.lowerBound, bound)
	}
	if conflict, isConflict := errors.AsType[*repair.Conflict](result.Err); isConflict {
		if !boundsHold || slices.ContainsFunc(conflict.Kept, func(kept *model.Problem) bool { return isSampledKept(s.problem(result, kept)) }) {
			result.Err = &repair.Failure{Reason: "no repair was found, which is no proof that there is none"}
		}
	}
	result.LowerBound, result.RecommendedLowerBound = s.lowerBound, min(result.RecommendedLowerBound, s.lowerBound, 1)
	for _, answer := range slices.Concat(result.Repairs, []*repair.Repair{result.Recommended}) {
		if answer == nil {
			continue
		}
		if clear(answer.Saves); !areFaithful || slices.ContainsFunc(answer.Modifications, isQuantified) {
			clear(answer.Returns)
		}
	}
}

// isSampledKept reports whether p is a kept goal whose loss on the sample shows nothing, since other objects may still reach it.
func isSampledKept(p *Problem) bool { return p.isLarge.Load() && p.Role != model.Flaw }

// isQuantified reports whether m has a "forall". The objects that were left out may then stop a witness of the sample.
func isQuantified(m *modify.Modification) bool { return len(m.Variables) > 0 }

// mayCompare reports whether a repair of the whole problems may add a comparison.
// A run on the sample may know of none, since the values that allow them can be among what was left out.
func (s *sampler) mayCompare() bool {
	var whole []*model.Problem
	for _, p := range s.goals {
		whole = append(whole, p.Model)
	}
	return repair.MayCompare(whole)
}

// boundWithout runs the method on the sample again, with some goals left out, and returns its lower bound.
func (s *sampler) boundWithout(inner *repairer, isLeftOut func(*Problem) bool) int {
	opts, request := *inner.opts, s.request
	request.Raised, request.Alternatives, request.Recommends = nil, 0, false
	fewer := &repairer{ctx: s.ctx, set: s.set, opts: &opts}
	for i, p := range s.goals {
		if !isLeftOut(p) {
			fewer.goals = append(fewer.goals, inner.goals[i])
		}
	}
	method, _, err := opts.method()
	if err != nil || len(fewer.goals) == 0 {
		return 0
	}
	fewer.pose(&request)
	return repair.Run(s.ctx, &request, method).LowerBound
}
