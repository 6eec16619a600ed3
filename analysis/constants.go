package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
)

// gains returns the repair's new constants that some problem did not declare, and those problems.
func (r *Repair) gains() (gained []*model.Object, gaining []*model.Problem) {
	for _, p := range r.set.Problems {
		lacking := slices.DeleteFunc(slices.Clone(r.Constants), func(o *model.Object) bool { return p.Model.Object(o.Name) != nil })
		if len(lacking) > 0 {
			gaining = append(gaining, p.Model)
			gained = append(gained, slices.DeleteFunc(lacking, func(o *model.Object) bool { return slices.Contains(gained, o) })...)
		}
	}
	return gained, gaining
}

// foreseeConstants deals with an answer that fails only in the text, where its
// new constants also exist in the other problems. It solves again with those
// objects in every problem. Such a run is about other tasks, so it can supply a
// repair but no bound and no proof.
func (r *repairer) foreseeConstants(request repair.Request, outcome *Outcome) (*Outcome, error) {
	request.Raised = nil
	for r.rejected != nil && r.ctx.Err() == nil && (outcome.Status != Repaired || r.rejected.Cost < outcome.Repairs[0].Cost) {
		gained, _ := r.rejected.gains()
		gained = slices.DeleteFunc(gained, func(o *model.Object) bool {
			return slices.ContainsFunc(r.gained, func(known *model.Object) bool { return known.Name == o.Name })
		})
		if len(gained) == 0 {
			break
		}
		r.gained, r.rejected = append(r.gained, gained...), nil
		again, err := r.solve(&request)
		if err != nil {
			return nil, err
		}
		if again.Status == Repaired {
			again.LowerBound = outcome.LowerBound
			if again.Repairs[0].Cost < again.LowerBound {
				again.LowerBound = 1 // The gained objects themselves stop a witness.
			}
			outcome = again
			outcome.shareLowerBound()
		}
	}
	return outcome, nil
}
