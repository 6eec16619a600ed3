package analysis

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// NewNamedSnapshot is NewSnapshot for a command line, where naming a domain says
// that the results should be about it. An editor's open files say no such thing.
func NewNamedSnapshot(documents []*Document) *Snapshot {
	s := NewSnapshot(documents, model.Flaw)
	s.isNamed = true
	return s
}

// directness orders how a definition came to be read: found nearby, in a named folder, or in a named file.
func (p place) directness() Standing { return min(p.document.Standing, Named) }

// isNamedGoal reports whether a problem was named and is not to be ignored.
func (p place) isNamedGoal() bool {
	return p.document.Standing == Kept || p.document.Standing >= Open && p.header().role != model.Ignore
}

// namedDomains lists the domains in named files and folders.
func (s *Snapshot) namedDomains() (domains []place) {
	for _, d := range s.documents {
		for _, at := range places(d) {
			if s.isNamed && d.Standing >= Open && at.header().isDomain {
				domains = append(domains, at)
			}
		}
	}
	return domains
}

// refuseStandIns takes a goal away from its domain if another domain was named
// more directly and got no goal at all. The user most likely meant that one, and
// a verdict or an edit would be about the wrong file.
func (s *Snapshot) refuseStandIns() {
	s.named, s.refused = s.namedDomains(), map[place]place{}
	s.unused = slices.DeleteFunc(slices.Clone(s.named), func(domain place) bool {
		return slices.ContainsFunc(s.members[domain], place.isNamedGoal) || slices.ContainsFunc(s.contested[domain], place.isNamedGoal)
	})
	for domain, problems := range s.members {
		if len(s.passedOver(domain)) == 0 {
			continue
		}
		s.members[domain] = slices.DeleteFunc(problems, func(problem place) bool {
			if problem.isNamedGoal() {
				delete(s.domainOf, problem)
				s.refused[problem] = domain
			}
			return problem.isNamedGoal()
		})
	}
}

// passedOver lists the domains without a goal that were named more directly than a given one.
func (s *Snapshot) passedOver(domain place) []place {
	return slices.DeleteFunc(slices.Clone(s.unused), func(other place) bool { return other.directness() <= domain.directness() })
}

// namingWarnings points out where the files were not used as the command line suggests.
func (s *Snapshot) namingWarnings(at place) (warnings []source.Diagnostic) {
	warn := func(span source.Span, code, format string, args ...any) {
		warnings = append(warnings, source.Diagnostic{Span: span, Severity: source.Warning, Code: code, Message: fmt.Sprintf(format, args...)})
	}
	definition := at.definition()
	if domain, paired := s.domainOf[at]; paired && s.isNamed && at.isNamedGoal() && domain.document.Standing < Open {
		name := definition.DomainName
		if len(s.named) > 0 {
			warn(name.At, CodeUnnamedDomain, "none of the named domains is %s, so this problem goes with %s", name.Name, domain.document.Path)
		} else if rival := s.rivalBeside(at, domain); rival != nil {
			warn(name.At, CodeUnnamedDomain, "%s does not define %s, so this problem goes with %s", rival.Path, name.Name, domain.document.Path)
		}
	}
	hasGoal := func(domain place) bool { return slices.ContainsFunc(s.members[domain], place.isNamedGoal) }
	if at.directness() == Named && slices.Contains(s.unused, at) && slices.ContainsFunc(s.named, hasGoal) {
		warn(definition.At, CodeUnusedDomain, "no flaw or kept goal goes with this domain, so no result is about it")
	}
	if at.document.Standing == Kept && definition.Role == model.Flaw {
		warn(definition.RoleAt, model.CodeDirective, "--keep makes this flaw a kept goal")
	}
	return warnings
}

// rivalBeside returns a file beside a problem that the user may take for its domain, when
// that lies in another folder: one with a domain of another name, or too broken to tell.
func (s *Snapshot) rivalBeside(problem, domain place) *Document {
	folder := filepath.Dir(problem.document.Path)
	if distance(problem.document.Path, domain.document.Path) == 0 {
		return nil
	}
	for _, d := range s.documents {
		if !d.hasProblem() && filepath.Dir(d.Path) == folder {
			return d
		}
	}
	return nil
}

// whatTheyDefine writes domains as in "new.pddl defines bank-v2".
func whatTheyDefine(domains []place) string {
	const maxShown = 3
	var parts []string
	for _, domain := range domains[:min(maxShown, len(domains))] {
		parts = append(parts, domain.document.Path+" defines "+domain.definition().Name)
	}
	if more := len(domains) - maxShown; more > 0 {
		parts = append(parts, fmt.Sprintf("and so on (%d more)", more))
	}
	return strings.Join(parts, ", ")
}
