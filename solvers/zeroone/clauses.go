package zeroone

import (
	"cmp"
	"slices"
)

// clauseRef is where a clause begins in the arena.
type clauseRef int32

const noClause clauseRef = -1

// A clause is stored as a header of these words, and then its literals.
const (
	sizeWord   = iota
	glueWord   // the number of decision levels in a learnt clause, or permanent or forgotten
	usedWord   // 1 if the clause took part in a conflict since the last reduction
	resumeWord // where the last search for a literal to watch ended
	headerSize
)

// Values of the glue word for a clause that is never forgotten, and for one that the next reduce
// drops.
const (
	permanent Lit = 0
	forgotten Lit = -1
)

// arena stores all clauses in one slice, which the garbage collector need not scan.
type arena struct {
	words []Lit
	count int
}

func (a *arena) add(lits []Lit, glue Lit) clauseRef {
	ref := clauseRef(len(a.words))
	a.words = append(append(a.words, Lit(len(lits)), glue, 0, 2), lits...)
	a.count++
	return ref
}

func (a *arena) lits(ref clauseRef) []Lit {
	return a.words[ref+headerSize : a.next(ref)]
}

func (a *arena) next(ref clauseRef) clauseRef {
	return ref + headerSize + clauseRef(a.words[ref+sizeWord])
}

// watcher is an entry in the list of clauses to look at when a literal turns false. The blocker is
// another literal of the clause: while it is true, the clause is satisfied and need not be read.
type watcher struct {
	blocker Lit
	clause  clauseRef // complemented for a clause of two literals, whose blocker is the other one
}

// watch makes the clause's first two literals its watched ones.
func (s *Solver) watch(ref clauseRef) {
	lits := s.clauses.lits(ref)
	if len(lits) == 2 {
		ref = ^ref
	}
	s.watches[lits[0]] = append(s.watches[lits[0]], watcher{lits[1], ref})
	s.watches[lits[1]] = append(s.watches[lits[1]], watcher{lits[0], ref})
}

// reduce forgets the less useful learnt clauses and drops satisfied ones. It must run at decision
// level 0, after propagation: only there is it safe to move clauses, since no reason is read again and
// the watched literals of each unsatisfied clause are unassigned.
func (s *Solver) reduce() {
	s.forgetWorseHalf()
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	old := s.clauses
	s.clauses = arena{words: old.words[:0]}
	s.ticks += int64(len(old.words)/4 + len(s.watches)/4)
	for ref := clauseRef(0); int(ref) < len(old.words); {
		lits, glue := old.lits(ref), old.words[ref+glueWord]
		ref = old.next(ref)
		if glue != forgotten && !slices.ContainsFunc(lits, func(l Lit) bool { return s.values[l] == isTrue }) {
			s.watch(s.clauses.add(lits, glue))
		}
	}
}

func (s *Solver) forgetWorseHalf() {
	const alwaysKept, keptIfUsed = 2, 6
	words := s.clauses.words
	var candidates []clauseRef
	for ref := clauseRef(0); int(ref) < len(words); ref = s.clauses.next(ref) {
		if glue := words[ref+glueWord]; glue > keptIfUsed || glue > alwaysKept && words[ref+usedWord] == 0 {
			candidates = append(candidates, ref)
		}
	}
	slices.SortFunc(candidates, func(a, b clauseRef) int {
		return cmp.Or(
			cmp.Compare(words[a+usedWord], words[b+usedWord]),
			cmp.Compare(words[b+glueWord], words[a+glueWord]),
			cmp.Compare(a, b))
	})
	for _, ref := range candidates[:len(candidates)/2] {
		words[ref+glueWord] = forgotten
	}
}
