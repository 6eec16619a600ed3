package analysis

import (
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
)

// keepExactClaims leaves in a run on the sample only what holds of the whole problems. A repair of those stops
// the witnesses of a faithful sample too. It may keep a goal by means of other objects, so a sampled kept goal shows nothing.
func (s *sampler) keepExactClaims(inner *repairer, result *run) {
	isSampledKept := func(p *Problem) bool { return p.isLarge.Load() && p.Role != model.Flaw }
	isUnfaithful := func(p *Problem) bool { return p.Role == model.Flaw && !s.isSafe[p] && !s.sample.IsFaithful(p.Model) }
	areFaithful := !slices.ContainsFunc(s.largeGoals(), isUnfaithful)
	conflict, isConflict := errors.AsType[*repair.Conflict](result.Err)
	if areFaithful && s.request.Level == modify.Schema {
		bound := result.LowerBound
		restsOnSample := slices.ContainsFunc(s.goals, isSampledKept)
		if isConflict {
			isConflict = slices.ContainsFunc(conflict.Kept, func(kept *model.Problem) bool { return isSampledKept(s.problem(result, kept)) })
		}
		if restsOnSample && bound > s.lowerBound {
			bound = s.boundWithout(inner, isSampledKept)
		}
		s.lowerBound = max(s.lowerBound, bound)
	}
	if isConflict {
		result.Err = &repair.Failure{Reason: "no repair was found, which is no proof that there is none"}
	}
	result.LowerBound, result.RecommendedLowerBound = s.lowerBound, min(result.RecommendedLowerBound, s.lowerBound, 1)
	for _, answer := range slices.Concat(result.Repairs, []*repair.Repair{result.Recommended}) {
		if answer != nil {
			clear(answer.Saves)
		}
		if answer != nil && !areFaithful {
			clear(answer.Returns)
		}
	}
}

// boundWithout returns the method's lower bound for a sample's goals but some.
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
