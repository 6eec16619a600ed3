package infer

// makeRoom sees to it that the stepper has about as many elements as a counterexample to a lemma can need.
func (s *search) makeRoom(l *lemma) {
	const usualVariables, mostForAction = 2, 3
	isEnough := s.stepper != nil
	if !isEnough {
		s.room = make([]int, len(s.examples))
	}
	for i := range s.room {
		sort := sorts(1) << i
		if s.open&sort == 0 {
			continue
		}
		forAction, forLemma := 0, usualVariables
		for _, a := range s.actions {
			for _, c := range a.changes {
				forAction = max(forAction, s.demand(a.block, sort)+s.witnesses(c.body, sort, true))
			}
		}
		if l.cube != nil {
			forLemma = max(forLemma, countMeeting(l.cube.variables, sort))
		}
		if wanted := max(s.demand(s.goal, sort), forLemma+min(forAction, mostForAction)) + s.spare; wanted > s.room[i] {
			s.room[i], isEnough = wanted, false
		}
	}
	if !isEnough {
		s.stepper = newStepper(s.ctx, s.program, s.room)
	}
}

func countMeeting(sets []sorts, sort sorts) (count int) {
	for _, set := range sets {
		if set&sort != 0 {
			count++
		}
	}
	return count
}

// demand estimates the elements of a sort that a solution of a block needs.
func (p *program) demand(b *block, sort sorts) int {
	return countMeeting(b.variables, sort) + p.witnesses(b.body, sort, true)
}

// witnesses estimates those that it takes to make a formula hold, or fail.
func (p *program) witnesses(f *formula, sort sorts, holds bool) (count int) {
	p.m.Spend(4)
	if q := f.predicate; q != nil && q.definition != nil {
		if holds != f.negated {
			return p.demand(q.definition, sort)
		}
		return p.witnesses(q.definition.body, sort, false)
	}
	for _, part := range f.parts {
		if (f.operator == conjunction) == holds {
			count += p.witnesses(part, sort, holds)
		} else {
			count = max(count, p.witnesses(part, sort, holds))
		}
	}
	return count
}
