package zeroone

import (
	"cmp"
	"slices"
)

// mark is a variable's part in the conflict being analysed.
type mark uint8

const (
	unmarked mark = iota
	involved      // in the learnt clause, or implied by literals that are
	independent
)

// analysis holds the buffers of conflict analysis.
type analysis struct {
	learnt []Lit
	marked []int32
	// levelSeen[level] is the number of the last conflict whose learnt clause had a literal of that
	// decision level. It lets the glue be counted without clearing anything.
	levelSeen []int64
}

func (s *Solver) setMark(v int, m mark) {
	s.vars[v].mark = m
	s.analysis.marked = append(s.analysis.marked, int32(v))
}

func (s *Solver) clearMarks() {
	for _, v := range s.analysis.marked {
		s.vars[v].mark = unmarked
	}
	s.ticks += int64(len(s.analysis.marked))
	s.analysis.marked = s.analysis.marked[:0]
}

// learn adds the clause that explains a conflict, jumps back to where that clause forces a
// literal, and returns the clause's glue.
func (s *Solver) learn(conflict clauseRef) int {
	learnt := s.resolve(conflict)
	s.bumpMarked()
	glue := s.countLevels(learnt)
	rest := slices.DeleteFunc(learnt[1:], func(l Lit) bool { return s.isImplied(l.Var(), 0) })
	learnt = learnt[:1+len(rest)]
	s.clearMarks()
	if len(learnt) == 1 {
		s.backtrack(0)
		s.assign(learnt[0], noClause)
		return glue
	}
	for i, l := range rest {
		if s.vars[l.Var()].level > s.vars[rest[0].Var()].level {
			rest[0], rest[i] = l, rest[0]
		}
	}
	s.backtrack(int(s.vars[rest[0].Var()].level))
	ref := s.clauses.add(learnt, Lit(glue))
	s.watch(ref)
	s.assign(learnt[0], ref)
	return glue
}

// resolve resolves a false clause with the reasons of its literals until just one literal of the
// current decision level is left (the first unique implication point). That literal comes first.
func (s *Solver) resolve(ref clauseRef) []Lit {
	learnt := append(s.analysis.learnt[:0], 0)
	level := int32(len(s.levelStarts))
	for open, at := 0, len(s.trail); ; {
		s.clauses.words[ref+usedWord] = 1
		lits := s.clauses.lits(ref)
		s.ticks += 1 + int64(len(lits)/4)
		for _, l := range lits {
			v := &s.vars[l.Var()]
			if v.mark != unmarked || v.level == 0 {
				continue
			}
			s.setMark(l.Var(), involved)
			if v.level == level {
				open++
			} else {
				learnt = append(learnt, l)
			}
		}
		for at--; s.vars[s.trail[at].Var()].mark == unmarked; {
			at--
		}
		if open--; open == 0 {
			learnt[0] = s.trail[at].Not()
			s.analysis.learnt = learnt
			return learnt
		}
		ref = s.vars[s.trail[at].Var()].reason
	}
}

// bumpMarked moves the conflict's variables to the front of the queue, keeping their order.
// Those that the assumptions fix stay where they are: they cannot be chosen.
func (s *Solver) bumpMarked() {
	marked, free := s.analysis.marked, 0
	for i, v := range marked {
		if s.vars[v].level > assumptionLevel {
			marked[i], marked[free] = marked[free], v
			free++
		}
	}
	links := s.order.links
	slices.SortFunc(marked[:free], func(a, b int32) int { return cmp.Compare(links[a].stamp, links[b].stamp) })
	for _, v := range marked[:free] {
		s.order.bump(v)
	}
	s.ticks += 4 * int64(free)
}

func (s *Solver) countLevels(lits []Lit) int {
	a := &s.analysis
	for len(a.levelSeen) <= len(s.levelStarts) {
		a.levelSeen = append(a.levelSeen, 0)
	}
	count := 0
	for _, l := range lits {
		if level := s.vars[l.Var()].level; a.levelSeen[level] != s.conflicts {
			a.levelSeen[level] = s.conflicts
			count++
		}
	}
	return count
}

// isImplied reports whether the learnt clause's other literals force the variable's value.
func (s *Solver) isImplied(variable, depth int) bool {
	const maxDepth = 100
	v := s.vars[variable]
	if v.reason == noClause || depth > maxDepth || s.analysis.levelSeen[v.level] != s.conflicts {
		return false
	}
	for _, l := range s.clauses.lits(v.reason) {
		s.ticks++
		cause := l.Var()
		if cause == variable || s.vars[cause].level == 0 {
			continue
		}
		if s.vars[cause].mark == unmarked {
			verdict := independent
			if s.isImplied(cause, depth+1) {
				verdict = involved
			}
			s.setMark(cause, verdict)
		}
		if s.vars[cause].mark == independent {
			return false
		}
	}
	return true
}

// blameAssumptions appends to failed the assumptions that make the literals false.
func (s *Solver) blameAssumptions(lits []Lit) {
	markCauses := func(lits []Lit) {
		for _, l := range lits {
			if v := s.vars[l.Var()]; v.mark == unmarked && v.level > 0 {
				s.setMark(l.Var(), involved)
			}
		}
	}
	markCauses(lits)
	for _, l := range slices.Backward(s.trail[s.levelStarts[0]:]) {
		switch v := s.vars[l.Var()]; {
		case v.mark == unmarked:
		case v.reason == noClause:
			s.failed = append(s.failed, l)
		default:
			markCauses(s.clauses.lits(v.reason))
		}
	}
	s.clearMarks()
}
