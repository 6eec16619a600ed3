package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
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
			if best := s.bestDomains(problem); len(best) == 1 {
				s.domainOf[problem] = best[0]
				s.members[best[0]] = append(s.members[best[0]], problem)
			} else {
				for _, domain := range best {
					s.contested[domain] = append(s.contested[domain], problem)
				}
			}
			s.pairOtherPaths(problem)
		}
		s.refuseStandIns()
	})
}

// bestDomains returns the domains with the best claim to a problem.
func (s *Snapshot) bestDomains(problem place) []place {
	return s.bestDomainsFrom(problem, problem.document.Path)
}

// bestDomainsFrom is bestDomains for one of the paths of the problem's file.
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

// unpaired says why a problem has no domain.
func (s *Snapshot) unpaired(problem place) source.Diagnostic {
	definition := problem.definition()
	name := definition.DomainName
	d := source.Diagnostic{Span: name.At, Severity: source.Error, Code: CodeMissingDomain}
	best := s.bestDomains(problem)
	standIn, isRefused := s.refused[problem]
	switch {
	case name.Name == "":
		d.Span, d.Message = definition.At, "the problem does not name its domain; add (:domain NAME)"
	case isRefused:
		d.Message = fmt.Sprintf("the problem goes with domain %s of %s, but the domain that was named is another: %s; make the names agree, or name only the domain that is meant",
			name.Name, standIn.document.Path, whatTheyDefine(s.passedOver(standIn)))
	case len(best) == 0 && len(s.named) > 0:
		given := s.named
		if len(s.unused) > 0 {
			given = s.unused
		}
		d.Message = fmt.Sprintf("the problem is for domain %s, but %s; make the names agree, or name the file that defines %[1]s", name.Name, whatTheyDefine(given))
	case len(best) == 0:
		d.Message = fmt.Sprintf("no domain named %s was found; open or name its file", name.Name)
		if d.Suggestion = model.Nearest(name.Name, s.DomainNames()); d.Suggestion != "" {
			d.Message = fmt.Sprintf("no domain named %s was found; did you mean %s?", name.Name, d.Suggestion)
		} else if beside := s.domainsBeside(problem); len(beside) > 0 {
			d.Message = fmt.Sprintf("no domain named %s was found, but %s; make the names agree, or open or name its file", name.Name, whatTheyDefine(beside))
		}
	default:
		var paths []string
		for _, domain := range best {
			paths = append(paths, domain.document.Path)
		}
		d.Code = CodeAmbiguousDomain
		d.Message = fmt.Sprintf("several domains are named %s: %s; open or name only the one that is meant", name.Name, strings.Join(paths, ", "))
	}
	return d
}

// domainsBeside lists the domains in a problem's folder.
func (s *Snapshot) domainsBeside(problem place) (domains []place) {
	for _, d := range s.documents {
		for _, at := range places(d) {
			if at.header().isDomain && filepath.Dir(d.Path) == filepath.Dir(problem.document.Path) {
				domains = append(domains, at)
			}
		}
	}
	return domains
}
