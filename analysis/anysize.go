package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
)

// solveAtAnySize is solve, on a sample of the objects if some problem is large.
func (r *repairer) solveAtAnySize(request *repair.Request) (*Outcome, error) {
	isLarge := func(p *Problem) bool { return p.isLarge.Load() }
	if !slices.ContainsFunc(r.goals, isLarge) {
		outcome, err := r.solve(r.wary(*request))
		if !slices.ContainsFunc(r.goals, isLarge) {
			return outcome, err
		}
	}
	sampled, err := r.newSampler(request).solve()
	r.wasSampled = true
	if err != nil || sampled.Status != Undecided && sampled.Status != Insufficient || r.ctx.Err() != nil {
		return sampled, err
	}
	// The problems may yet fit with all the memory.
	whole, err := r.solve(request)
	if err != nil || whole.Status != Undecided {
		r.wasSampled = false
		return whole, err
	}
	return sampled, nil
}

// wary returns a request that grounds each problem within little memory. One that does not fit is marked as large, and the run ends.
func (r *repairer) wary(request repair.Request) *repair.Request {
	reducible := func(posed *model.Problem) *Problem {
		if at := slices.IndexFunc(r.goals, func(p *Problem) bool { return p.Model == posed && p.mayBeReduced() }); at >= 0 {
			return r.goals[at]
		}
		return nil
	}
	request.FirstBudget = func(posed *model.Problem, memory int64) ground.Options {
		if reducible(posed) == nil {
			return ground.Options{Memory: memory}
		}
		// A sample seldom serves at ground level, where every instance needs its own modification.
		if request.Level != modify.Ground {
			memory = min(memory, large.MostToRepair)
		}
		return large.FirstBudget(posed, memory, large.ManyToRepair)
	}
	request.TooLarge = func(posed *model.Problem) {
		if p := reducible(posed); p != nil {
			p.isLarge.Store(true)
		}
	}
	return &request
}
