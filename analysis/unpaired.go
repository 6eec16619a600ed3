package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// pairingErrors says why a problem has no domain, or what keeps it from a verdict under a further path of its file.
func (s *Snapshot) pairingErrors(problem place) (found []source.Diagnostic) {
	first, isPaired := s.domainOf[problem]
	if !isPaired {
		return []source.Diagnostic{s.unpaired(problem)}
	}
	if len(problem.document.OtherPaths) == 0 {
		return nil
	}
	if len(s.tiedDomains(problem)) > 0 {
		found = append(found, s.unpaired(problem))
	}
	known := problem.document.problem(problem.index, s.domain(first)).Diagnostics
	for _, domain := range s.otherDomains[problem] {
		for _, d := range problem.document.problem(problem.index, s.domain(domain)).Diagnostics {
			if d.Severity == source.Error && !slices.Contains(known, d) {
				d.Message = "with the domain in " + domain.document.Path + ": " + d.Message
				found = append(found, d)
			}
		}
	}
	return found
}

// unpaired says why a problem has no domain.
func (s *Snapshot) unpaired(problem place) source.Diagnostic {
	definition := problem.definition()
	name := definition.DomainName
	d := source.Diagnostic{Span: name.At, Severity: source.Error, Code: CodeMissingDomain}
	tied := s.tiedDomains(problem)
	standIn, isRefused := s.refused[problem]
	switch {
	case name.Name == "":
		d.Span, d.Message = definition.At, "the problem does not name its domain; add (:domain NAME)"
	case isRefused:
		d.Message = fmt.Sprintf("the problem goes with domain %s of %s, but the domain that was named is another: %s; make the names agree, or name only the domain that is meant",
			name.Name, standIn.document.Path, whatTheyDefine(s.passedOver(standIn)))
	case len(tied) == 0 && len(s.named) > 0:
		given := s.named
		if len(s.unused) > 0 {
			given = s.unused
		}
		d.Message = fmt.Sprintf("the problem is for domain %s, but %s; make the names agree, or name the file that defines %[1]s", name.Name, whatTheyDefine(given))
	case len(tied) == 0:
		d.Message = fmt.Sprintf("no domain named %s was found; open or name its file", name.Name)
		d.Suggestion = model.Nearest(name.Name, s.DomainNames())
		if d.Suggestion != "" {
			d.Message = fmt.Sprintf("no domain named %s was found; did you mean %s?", name.Name, d.Suggestion)
		} else if beside := s.domainsBeside(problem); len(beside) > 0 {
			d.Message = fmt.Sprintf("no domain named %s was found, but %s; make the names agree, or open or name its file", name.Name, whatTheyDefine(beside))
		}
	default:
		var paths []string
		for _, domain := range tied {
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
