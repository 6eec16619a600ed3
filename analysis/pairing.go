package analysis

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

func (s *Snapshot) pair() {
	s.pairOnce.Do(func() {
		s.candidates, s.domainOf, s.members = map[string][]place{}, map[place]place{}, map[place][]place{}
		s.contested, s.otherDomains = map[place][]place{}, map[place][]place{}
		var problems []place
		for _, d := range s.documents {
			for _, at := range places(d) {
				if h := at.header(); h.isDomain {
					s.candidates[h.domain] = append(s.candidates[h.domain], at)
				} else {
					problems = append(problems, at)
				}
			}
		}
		for _, problem := range problems {
			s.pairProblem(problem)
		}
		s.refuseStandIns()
	})
}

// pairProblem pairs a problem from each path of its file. A kept goal that
// is linked into the folders of two domains so counts for both.
func (s *Snapshot) pairProblem(problem place) {
	if len(s.candidates[problem.header().domain]) == 0 {
		s.withoutDomain = append(s.withoutDomain, problem)
		return
	}
	hasTie := false
	for _, path := range problem.document.Paths() {
		switch best := s.bestDomainsFrom(problem, path); {
		case len(best) > 1:
			hasTie = true
		case !s.isPairedWith(problem, best[0]):
			s.addMember(best[0], problem)
		}
	}
	if hasTie {
		for _, domain := range s.tiedDomains(problem) {
			s.contested[domain] = append(s.contested[domain], problem)
		}
	}
}

func (s *Snapshot) addMember(domain, problem place) {
	s.members[domain] = append(s.members[domain], problem)
	if _, isPaired := s.domainOf[problem]; isPaired {
		s.otherDomains[problem] = append(s.otherDomains[problem], domain)
	} else {
		s.domainOf[problem] = domain
	}
}

func (s *Snapshot) isPairedWith(problem, domain place) bool {
	return s.domainOf[problem] == domain || slices.Contains(s.otherDomains[problem], domain)
}

// tiedDomains returns the domains that suit a path of a problem's file equally well, unless another path chose one of them.
func (s *Snapshot) tiedDomains(problem place) (tied []place) {
	for _, path := range problem.document.Paths() {
		best := s.bestDomainsFrom(problem, path)
		if len(best) < 2 || slices.ContainsFunc(best, func(domain place) bool { return s.isPairedWith(problem, domain) }) {
			continue
		}
		for _, domain := range best {
			if !slices.Contains(tied, domain) {
				tied = append(tied, domain)
			}
		}
	}
	return tied
}

// bestDomainsFrom returns the domains with the best claim to a problem under one of the paths of its file.
func (s *Snapshot) bestDomainsFrom(problem place, from string) (best []place) {
	candidates := s.candidates[problem.header().domain]
	if len(candidates) <= 1 {
		return candidates
	}
	var bestClaim []int
	for _, domain := range candidates {
		to := domain.document.nearestPath(from)
		claim := []int{
			s.precedence(problem.document, domain.document, distance(from, to)),
			distance(from, to),
			-affinity(from, to),
		}
		switch order := slices.Compare(claim, bestClaim); {
		case best == nil || order < 0:
			best, bestClaim = []place{domain}, claim
		case order == 0:
			best = append(best, domain)
		}
	}
	return best
}

// precedence ranks a domain's file by how it came to be read; the lowest wins.
func (s *Snapshot) precedence(problem, domain *Document, steps int) int {
	switch {
	case domain.Standing == Named && !domain.hasProblem():
		return 0
	case domain == problem:
		return 1
	case domain.Standing >= Open:
		return 2
	case !s.isNamed:
		return 3
	}
	// A command line searches beside the problem, then one folder up, then further.
	// What it found for other problems must not come before those two.
	switch steps {
	case 0:
		return 3
	case stepUp:
		return 4
	}
	return 5
}

const stepUp = 1000

// distance counts the steps from one file's folder to another's. A step up counts
// for more than any number down, so that what shares more of the path is nearer.
func distance(from, to string) int {
	from, _ = filepath.Abs(filepath.Dir(from))
	to, _ = filepath.Abs(filepath.Dir(to))
	relative, err := filepath.Rel(from, to)
	if err != nil {
		return stepUp * stepUp
	}
	steps := 0
	for step := range strings.SplitSeq(relative, string(filepath.Separator)) {
		if step == ".." {
			steps += stepUp
		} else if step != "." {
			steps++
		}
	}
	return steps
}

// affinity says how well a domain's file name matches a problem's: by the words
// that it has beside "domain", if the problem's name has them all. So p01.pddl
// goes with p01-domain.pddl, domain_p01.pddl and dom01.pddl.
func affinity(problemPath, domainPath string) int {
	problem, score := nameWords(problemPath), 0
	for _, word := range nameWords(domainPath) {
		switch {
		case slices.Contains(problem, word):
			score++
		case word == "d" || word == "dom" || word == "domain":
		case strings.HasSuffix(word, "dom") && strings.HasPrefix(strings.Join(problem, ""), strings.TrimSuffix(word, "dom")):
			score++
		default:
			return 0
		}
	}
	return score
}

// nameWords splits a file's name into runs of letters and runs of digits.
func nameWords(path string) (words []string) {
	name := strings.ToLower(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	for name != "" {
		inRun := unicode.IsLetter
		if name[0] >= '0' && name[0] <= '9' {
			inRun = unicode.IsDigit
		}
		rest := strings.TrimLeftFunc(name, inRun)
		if rest == name {
			rest = name[1:]
		} else {
			words = append(words, name[:len(name)-len(rest)])
		}
		name = rest
	}
	return words
}
