package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/pddl-shield/pddl-shield/analysis/ide"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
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
	// contested holds, by domain, the unpaired problems that it and another domain suit equally well.
	contested map[place][]place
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

// Set is a domain with its problems.
type Set struct {
	Document *Document
	Domain   *model.Domain
	// Problems holds the open or named problems and the marked ones of the
	// workspace, those to be ignored among them.
	Problems []*Problem

	snapshot *Snapshot
	place    place
}

// Problem is a problem in a set.
type Problem struct {
	Document *Document
	Model    *model.Problem
	Role     model.Role
	Set      *Set
	// Pinned holds the plans of a kept problem's "plan" directives.
	Pinned []*PinnedPlan

	index int
	// isLarge is set once the problem has turned out too large to be grounded at once.
	isLarge atomic.Bool
}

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

func places(d *Document) (all []place) {
	if d == nil {
		return nil
	}
	for index := range d.headers() {
		all = append(all, place{d, index})
	}
	return all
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

func (s *Snapshot) set(domain place) *Set {
	s.mu.Lock()
	defer s.mu.Unlock()
	if set := s.sets[domain]; set != nil {
		return set
	}
	set := &Set{Document: domain.document, Domain: s.domain(domain), snapshot: s, place: domain}
	for _, at := range s.members[domain] {
		role := cmp.Or(at.header().role, s.unmarked)
		if at.document.Standing == Kept && role != model.Live {
			role = model.Keep
		}
		if at.document.Standing >= Open || at.document.Standing == Workspace && at.header().role != "" {
			p := &Problem{Document: at.document, Model: at.document.problem(at.index, set.Domain), Role: role, Set: set, index: at.index}
			p.pin(s.plans)
			set.Problems = append(set.Problems, p)
		}
	}
	s.sets[domain] = set
	return set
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

// Goals returns the set's flaws and kept goals.
func (set *Set) Goals() []*Problem {
	return slices.DeleteFunc(slices.Clone(set.Problems), func(p *Problem) bool { return p.Role == model.Ignore })
}

// Documents returns what a repair of the set may depend on or edit: the domain's
// document, then that of each of its problems, marked or not.
func (set *Set) Documents() []*Document {
	documents := []*Document{set.Document}
	for _, at := range set.snapshot.members[set.place] {
		if d := at.document; d != set.Document && d != documents[len(documents)-1] && d.Standing != Nearby {
			documents = append(documents, d)
		}
	}
	return documents
}

// HasErrors reports whether the problem, its domain or one of its pinned plans has errors. It then gets no verdict.
func (p *Problem) HasErrors() bool {
	return source.HasErrors(p.Model.Diagnostics) || source.HasErrors(p.Model.Domain.Diagnostics) ||
		source.HasErrors(p.Document.Outline().Diagnostics) || source.HasErrors(p.Set.Document.Outline().Diagnostics) ||
		slices.ContainsFunc(p.Pinned, func(plan *PinnedPlan) bool { return plan.fault != nil })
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

// File returns a document for the language features, or nil.
func (s *Snapshot) File(path string) *ide.File {
	d := s.byPath[path]
	if d == nil {
		return nil
	}
	s.pair()
	file := &ide.File{Path: path, Outline: d.Outline()}
	for _, at := range places(d) {
		if at.header().isDomain {
			file.Domains = append(file.Domains, s.domain(at))
		} else if domain, paired := s.domainOf[at]; paired {
			file.Problems = append(file.Problems, d.problem(at.index, s.domain(domain)))
		}
	}
	return file
}

// Scope returns a document with its domain and every problem of that domain,
// marked or not. The document must exist.
func (s *Snapshot) Scope(path string) ide.Scope {
	scope := ide.Scope{File: s.File(path)}
	seen := map[string]bool{path: true}
	for _, set := range s.SetsOf(path) {
		for _, at := range slices.Concat([]place{set.place}, s.members[set.place], s.contested[set.place]) {
			if other := at.document.Path; !seen[other] {
				seen[other] = true
				scope.Related = append(scope.Related, s.File(other))
			}
		}
	}
	return scope
}

// NarrowScope returns a document with only its domains. Unlike Scope it checks no
// other problem, so it is cheap enough for each keystroke.
func (s *Snapshot) NarrowScope(path string) ide.Scope {
	scope := ide.Scope{File: s.File(path)}
	for _, set := range s.SetsOf(path) {
		if other := set.Document.Path; !slices.ContainsFunc(scope.Related, func(f *ide.File) bool { return f.Path == other }) && other != path {
			scope.Related = append(scope.Related, s.File(other))
		}
	}
	return scope
}
