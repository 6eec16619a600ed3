package analysis

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
)

// solveWithCopies repairs a few instances of each problem with copies. When verification
// finds that a flaw returns at another size, it adds that instance and solves again.
func (r *repairer) solveWithCopies(request *repair.Request) (*Outcome, error) {
	const maxRounds = 6
	if request.Level == modify.Ground {
		return &Outcome{Status: Undecided, Reason: `ground level changes single instances of an action, so it cannot repair a problem with "shield: many"`}, nil
	}
	r.sizes = map[*Problem]many.Sizes{}
	// A repair may make a kept goal need more objects than before, such as a second signer.
	keptCopies := []int{3, 4, 1}
	for _, p := range r.goals {
		if p.hasCopies() {
			r.sizes[p] = r.firstSizes(p, keptCopies[0])
		}
	}
	var outcome *Outcome
	for range maxRounds {
		r.candidates, r.rejected = nil, nil
		again, err := r.solve(request)
		if err != nil {
			return nil, err
		}
		if outcome != nil && again.Status != Repaired && again.Recommended == nil {
			again.Recommended = outcome.Recommended // It was verified, whatever sizes came later.
		}
		if outcome == nil || again.Status == Repaired || outcome.Status != Repaired {
			outcome = again
		}
		if r.ctx.Err() != nil {
			break
		}
		if r.addReturningSizes() {
			continue
		}
		if keptCopies = keptCopies[1:]; len(keptCopies) == 0 || outcome.Recommended != nil || !slices.ContainsFunc(outcome.Conflicting, (*Problem).mayNeedOtherSize) {
			break
		}
		for _, p := range outcome.Conflicting {
			if p.hasCopies() && p.Role == model.Keep {
				r.sizes[p] = r.firstSizes(p, keptCopies[0])
			}
		}
	}
	if slices.ContainsFunc(outcome.Conflicting, (*Problem).mayNeedOtherSize) {
		outcome.Status = Insufficient
		outcome.Reason = "with the numbers of copies that were tried, " + outcome.Reason
	}
	return outcome, nil
}

// mayNeedOtherSize reports whether a repair that fails an instance of the problem may still meet the problem.
func (p *Problem) mayNeedOtherSize() bool { return p.hasCopies() && p.Role.IsKept() }

// firstSizes chooses the instances to start with. A kept goal gets at least some copies, if it has a plan with them.
func (r *repairer) firstSizes(p *Problem, atLeast int) (sizes many.Sizes) {
	uniform := func(n int) many.Size { return many.Uniform(len(p.Model.Many), n) }
	hasPlan := func(size many.Size) bool {
		return (&sizeSearch{Problem: &Problem{Model: p.Model, Role: model.Keep}, ctx: r.ctx, opts: r.opts.toDecide(0)}).at(size, effort.Quick).Verdict == Reachable
	}
	// A size that this misses shows when the first answer is verified.
	found := p.decideCopies(r.ctx, r.opts.toDecide(5*effort.Quick), nil).Size
	if found != nil {
		sizes = many.Sizes{found}
	}
	if p.Role == model.Keep {
		for n := atLeast; n > 1 && found != nil; n-- {
			larger := slices.Clone(found)
			for i := range larger {
				larger[i] = max(larger[i], n)
			}
			if isSmall(larger) && hasPlan(larger) {
				return many.Sizes{larger}
			}
		}
	} else {
		for _, size := range []many.Size{uniform(1), uniform(2)} {
			if isSmall(size) && (p.Role == model.Flaw || hasPlan(size)) {
				sizes = sizes.With(size)
			}
		}
	}
	if len(sizes) == 0 || len(p.Pinned) > 0 {
		sizes = sizes.With(uniform(1))
	}
	return sizes
}

// isSmall reports whether an instance has few enough objects to be worth the methods' time without a witness that calls for it.
func isSmall(size many.Size) bool {
	const maxAdded = 6
	added := 0
	for _, n := range size {
		added += n - 1
	}
	return added <= maxAdded
}

// addReturningSizes adds the instances in which a candidate left a witness or a trap, and reports whether any is new.
func (r *repairer) addReturningSizes() (isNew bool) {
	for _, candidate := range r.candidates {
		for _, f := range candidate.Failures {
			if size := f.Verdict.Size; size != nil && !r.sizes[f.Problem].Has(size) {
				r.sizes[f.Problem], isNew = r.sizes[f.Problem].With(size), true
			}
		}
	}
	return isNew
}

// instances returns the plain problems that a method is given for one of the goals.
func (r *repairer) instances(p *Problem) (instances []*Problem) {
	if len(p.Model.Many) > 0 && !p.hasCopies() {
		return []*Problem{p.instance(many.Uniform(len(p.Model.Many), 1))}
	}
	// A method takes objects of one name for the same in all problems, so a copy needs a name that none of them has.
	var all []*model.Problem
	for _, goal := range r.goals {
		all = append(all, goal.Model)
	}
	for _, size := range r.sizes[p] {
		instances = append(instances, p.instance(size, all...))
	}
	if instances == nil {
		return []*Problem{p}
	}
	return instances
}

// sizesKey tells apart runs on different instances.
func (r *repairer) sizesKey() (key string) {
	for _, p := range r.goals {
		key += fmt.Sprint(r.sizes[p])
	}
	return key
}

// boundWithCopies turns a lower bound for the instances into one for the set. A kept goal might hold at
// another size, and one removed initial fact stands for all of its copies.
func (r *repairer) boundWithCopies(bound int, level modify.Level) int {
	removesFacts := level == modify.Wide && slices.ContainsFunc(r.set.Domain.Predicates, func(p *model.Predicate) bool { return p.Editable })
	if slices.ContainsFunc(r.goals, func(p *Problem) bool { return p.mayNeedOtherSize() || p.hasCopies() && removesFacts }) {
		return min(bound, 1)
	}
	return bound
}

// withoutCopies restates the removal of copied initial facts as that of the fact in the text.
func (r *repairer) withoutCopies(answer *repair.Repair) *repair.Repair {
	if r.sizes == nil {
		return answer
	}
	restated := *answer
	restated.Modifications, restated.Returns, restated.Saves = nil, nil, nil
	for i, m := range answer.Modifications {
		if m.Kind == model.RemoveInitialFact {
			m = new(*m)
			m.Atom.Terms = slices.Clone(m.Atom.Terms)
			for j, term := range m.Atom.Terms {
				if term.Object.Original != nil {
					m.Atom.Terms[j].Object = term.Object.Original
				}
			}
			if slices.ContainsFunc(restated.Modifications, func(other *modify.Modification) bool { return other.String() == m.String() }) {
				if r.opts.Objective == Objectives[0] {
					restated.Cost--
				}
				continue
			}
		}
		if restated.Modifications = append(restated.Modifications, m); i < len(answer.Returns) {
			restated.Returns, restated.Saves = append(restated.Returns, answer.Returns[i]), append(restated.Saves, answer.Saves[i])
		}
	}
	return &restated
}

// acceptsInPart reports whether an unknown verdict still lets the repair count as verified up to some
// number of copies, and notes that number. The sizes that called for the repair must be among those cleared.
func (r *Repair) acceptsInPart(p *Problem, v *Verdict) bool {
	upTo := v.cleared.UpTo()
	if p.Role == model.Keep || upTo == 0 || len(r.Modifications) == 0 || slices.ContainsFunc(r.sizes[p], func(size many.Size) bool { return !v.cleared.Has(size) }) {
		return false
	}
	if r.VerifiedUpTo == 0 || upTo < r.VerifiedUpTo {
		r.VerifiedUpTo = upTo
	}
	return true
}

// provedFirst moves a repair that is verified for any number ahead of those of its size that are not.
func provedFirst(verified []*Repair) {
	at := slices.IndexFunc(verified, func(r *Repair) bool { return r.VerifiedUpTo == 0 && !r.IsDoubtful() })
	if at > 0 && verified[0].VerifiedUpTo > 0 && !verified[0].isSmallerThan(verified[at]) {
		proved := verified[at]
		copy(verified[1:at+1], verified[:at])
		verified[0] = proved
	}
}
