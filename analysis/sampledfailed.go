package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/repair"
)

// A sample cannot always learn why an answer failed: the cause may lie in thousands of objects, or verification
// may have reached a limit. Such answers are passed over, and the method is asked for as many more.

func (s *sampler) noteFailed(rejected *Repair) {
	s.failed[rejected.Key()] = true
	if s.unproved == nil && rejected.refusal == nil && !rejected.isRefuted() {
		s.unproved = rejected
	}
}

// dropFailed takes the answers that have failed before out of a run, and the spares that it does not need.
func (s *sampler) dropFailed(result *run) {
	if len(s.failed)+len(s.killed) == 0 || len(result.Repairs) == 0 {
		return
	}
	left := slices.DeleteFunc(result.Repairs, func(answer *repair.Repair) bool { return s.failed[s.newRepair(result, answer).Key()] })
	result.Repairs = left[:min(len(left), 1+s.request.Alternatives)]
	result.AlternativesCutShort = s.request.Alternatives > 0
	if len(left) == 0 && result.Err == nil {
		result.Err = &repair.Failure{Reason: "each repair that was found fails with all objects"}
	}
}

// reconsider goes back to the unproved answer if nothing was verified in its place, or only something doubtful.
func (s *sampler) reconsider(last *Outcome) *Outcome {
	switch {
	case s.unproved == nil || last.Status == Impossible:
		return last
	case last.Status != Repaired:
		return s.insist(last)
	case !last.Repairs[0].IsDoubtful() || s.unproved.IsDoubtful():
		return last
	}
	better := s.insist(last)
	if better.Status == Repaired {
		return better
	}
	if better.Status == Undecided {
		last.Reason, last.Limit = "a better answer ("+s.unproved.Description()+") was not verified: "+better.Reason, better.Limit
	}
	return last
}

// insist verifies the unproved answer with no cap on the effort, and returns the outcome that follows.
func (s *sampler) insist(last *Outcome) *Outcome {
	candidate := s.unproved
	candidate.Failures = nil
	candidate.SideEffects = slices.DeleteFunc(candidate.SideEffects, SideEffect.isOfEdits)
	candidate.verify(s.ctx, s.opts, 0)
	o := &Outcome{Status: Undecided, Repairs: []*Repair{candidate}, LowerBound: s.lowerBound, Recommended: last.Recommended}
	if candidate.Verified {
		o.Status = Repaired
	} else {
		explainRejection(o, candidate, s.opts.Method)
	}
	o.shareLowerBound()
	return o
}
