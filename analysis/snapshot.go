package analysis

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Snapshot is the documents at one moment. Making one is cheap: it pairs and
// checks when it is first asked.
type Snapshot struct {
	documents []*Document
	byPath    map[string]*Document
	unmarked  model.Role
	// isNamed says that the documents come from a command line.
	isNamed bool

	// plans holds the files of pinned plans, by path.
	plans map[string]*Document

	pairOnce sync.Once
	// candidates holds the domains by folded name, domainOf the one that each
	// problem is paired with, and members the reverse.
	candidates map[string][]place
	domainOf   map[place]place
	members    map[place][]place
	// otherDomains holds the further domains of a problem whose file has several paths.
	otherDomains map[place][]place
	// contested holds, by domain, the problems that it lacks because another domain suits them equally well.
	contested map[place][]place
	// withoutDomain holds the problems whose domain is not among the documents.
	withoutDomain []place
	// named holds the domains in a command line's files and folders, and unused those of them that got no goal.
	named, unused []place
	// refused holds the domain that each goal was taken away from, in favour of an unused one.
	refused map[place]place

	// domainsMu guards domains.
	domainsMu sync.Mutex
	domains   map[place]*model.Domain

	// mu guards sets.
	mu   sync.Mutex
	sets map[place]*Set
}

// NewSnapshot takes documents with distinct paths, in the order in which results
// should come. unmarked is the role of a problem without a directive.
func NewSnapshot(documents []*Document, unmarked model.Role) *Snapshot {
	s := &Snapshot{documents: documents, byPath: map[string]*Document{}, unmarked: unmarked, sets: map[place]*Set{}, domains: map[place]*model.Domain{}}
	for _, d := range documents {
		s.byPath[d.Path] = d
	}
	return s
}

// Documents returns all documents.
func (s *Snapshot) Documents() []*Document { return s.documents }

// Document returns the document at a path, or nil.
func (s *Snapshot) Document(path string) *Document { return s.byPath[path] }

// Sets returns the sets whose domain, or one of whose problems, is open or named.
func (s *Snapshot) Sets() (sets []*Set) {
	for _, d := range s.documents {
		if d.Standing < Open {
			continue
		}
		for _, set := range s.SetsOf(d.Path) {
			if !slices.Contains(sets, set) {
				sets = append(sets, set)
			}
		}
	}
	return sets
}

// SetsOf returns the sets of a document's domains and of its problems' domains.
func (s *Snapshot) SetsOf(path string) (sets []*Set) {
	s.pair()
	for _, at := range places(s.byPath[path]) {
		domain, paired := at, true
		if !at.header().isDomain {
			domain, paired = s.domainOf[at]
		}
		if paired && !slices.Contains(sets, s.set(domain)) {
			sets = append(sets, s.set(domain))
		}
		for _, other := range s.otherDomains[at] {
			if !slices.Contains(sets, s.set(other)) {
				sets = append(sets, s.set(other))
			}
		}
	}
	return sets
}

// domain checks a domain with the objects that its problems declare.
func (s *Snapshot) domain(at place) *model.Domain {
	s.pair()
	s.domainsMu.Lock()
	defer s.domainsMu.Unlock()
	if s.domains[at] == nil {
		// Where problems disagree on an object's type, the open or named ones decide.
		var open, others [][]model.GivenObject
		for _, problem := range s.members[at] {
			if standing := problem.document.Standing; standing >= Open {
				open = append(open, problem.header().objects)
			} else if standing == Workspace {
				others = append(others, problem.header().objects)
			}
		}
		relevant := at.document.domainAlone(at.index).Relevant(append(open, others...))
		s.domains[at] = at.document.domainWith(at.index, relevant)
	}
	return s.domains[at]
}

// Goals returns the flaws and kept goals of all Sets, in the order of the documents.
func (s *Snapshot) Goals() (goals []*Problem) {
	order := map[*Document]int{}
	for i, d := range s.documents {
		order[d] = i
	}
	for _, set := range s.Sets() {
		goals = append(goals, set.Goals()...)
	}
	slices.SortStableFunc(goals, func(a, b *Problem) int { return order[a.Document] - order[b.Document] })
	return goals
}

// OnlySet returns the one set that has goals, or says why there is not exactly one.
func (s *Snapshot) OnlySet() (*Set, error) {
	var paths []string
	sets := slices.DeleteFunc(s.Sets(), func(set *Set) bool { return len(set.Goals()) == 0 })
	for _, set := range sets {
		paths = append(paths, set.Document.Path)
	}
	switch len(sets) {
	case 0:
		return nil, errors.New("there is no flaw problem to repair; name one, or its folder")
	case 1:
		return sets[0], nil
	}
	return nil, fmt.Errorf("a repair is for one domain, but the problems belong to several: %s", strings.Join(paths, ", "))
}

// DomainNames lists the names of all domains, as typed.
func (s *Snapshot) DomainNames() (names []string) {
	s.pair()
	for _, domains := range s.candidates {
		names = append(names, domains[0].definition().Name)
	}
	slices.Sort(names)
	return names
}

// DomainsFor returns the documents that define a domain which another document
// defines or names. That one need not be in the snapshot.
func (s *Snapshot) DomainsFor(d *Document) (documents []*Document) {
	s.pair()
	for _, at := range places(d) {
		for _, domain := range s.candidates[at.header().domain] {
			if !slices.Contains(documents, domain.document) {
				documents = append(documents, domain.document)
			}
		}
	}
	return documents
}
