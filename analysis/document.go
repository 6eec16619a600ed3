// Package analysis is the main job in editor-neutral terms: it pairs problems with
// domains, checks them, repairs them, and verifies each repair from its text.
//
//	snapshot := analysis.NewSnapshot(documents, model.Flaw)
//	for _, set := range snapshot.Sets() {
//		verdict := set.Problems[0].Check(ctx, analysis.CheckOptions{})
//		outcome, err := set.Repair(ctx, analysis.DefaultRepairOptions())
//	}
//
// Documents, snapshots and results never change, and are safe to use from several
// goroutines. An edit makes a new document and a new snapshot; the documents that
// stay keep their parsed and checked models. The package does no I/O.
//
// It may change in any release. Only the module's root package is an offered Go API.
package analysis

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Standing is why a document is in a snapshot.
type Standing int

// The standings.
const (
	// Nearby files only supply a missing domain.
	Nearby Standing = iota
	// Workspace files supply domains, and problems that a directive marks.
	Workspace
	// Open files are open in an editor, or lie in a folder named on the command line.
	Open
	// Named files were named on the command line.
	Named
	// Kept files were named as kept goals, whatever their directives say. A live goal stays live.
	Kept
)

// Document is one version of a file. Set its fields before its first use.
type Document struct {
	// Path identifies the file. Folders are compared to find the nearest domain.
	Path     string
	Text     string
	Standing Standing
	// OtherPaths holds further paths of the same file, such as links. Pairing looks at all.
	OtherPaths []string
	// Encoding is the form in which the file was saved.
	Encoding source.Encoding
	// Err is why the file could not be read; Text is then empty.
	Err error

	headersOnce, outlineOnce, linesOnce sync.Once
	lines                               *source.Lines
	headerList                          []header
	parsed                              *model.Outline

	// These are set with headerList. hasLostRole says that a directive gives a role, but errors leave no definition to take it.
	mentionsShield, hasLostRole bool

	plansOnce sync.Once
	planPaths []string

	// mu guards the checked models and fingerprints, by definition.
	mu sync.Mutex
	// domains holds each domain as checked alone, informed as last checked with objects of its problems.
	domains, informed map[int]*model.Domain
	problems          map[int]*model.Problem
	fingerprints      map[*model.Definition]fingerprint
}

// header is what pairing needs to know of a definition.
type header struct {
	isDomain bool
	// domain is the folded name of the domain, or of the problem's domain.
	domain string
	role   model.Role
	// objects holds a problem's objects, on which the check of its domain may depend.
	objects []model.GivenObject
}

// Outline returns the document's syntax tree and definitions.
func (d *Document) Outline() *model.Outline {
	d.outlineOnce.Do(func() { d.parsed = model.ReadOutline(syntax.Parse(d.Text)) })
	return d.parsed
}

func (d *Document) headers() []header {
	d.headersOnce.Do(func() {
		var outline *model.Outline
		if d.Standing >= Open {
			outline = d.Outline()
		} else {
			// A workspace may hold thousands of files; only those in use keep their tree.
			outline = model.ReadOutline(syntax.Parse(d.Text))
		}
		d.noteComments(outline)
		for _, definition := range outline.Definitions {
			name := definition.DomainName.Name
			if definition.IsDomain {
				name = definition.Name
			}
			d.headerList = append(d.headerList, header{definition.IsDomain, syntax.Fold(name), definition.Role, definition.GivenObjects()})
		}
	})
	return d.headerList
}

func (d *Document) hasProblem() bool {
	return slices.ContainsFunc(d.headers(), func(h header) bool { return !h.isDomain })
}

// Domains returns the folded names of the domains that the document defines, and of those that its problems name.
func (d *Document) Domains() (defined, wanted []string) {
	for _, h := range d.headers() {
		if h.isDomain {
			defined = append(defined, h.domain)
		} else {
			wanted = append(wanted, h.domain)
		}
	}
	return defined, wanted
}

// domainWith checks a domain with some objects of its problems, and keeps only the latest such check.
func (d *Document) domainWith(index int, given []model.GivenObject) *model.Domain {
	if len(given) == 0 {
		return d.domainAlone(index)
	}
	definition := d.Outline().Definitions[index]
	d.mu.Lock()
	defer d.mu.Unlock()
	if last := d.informed[index]; last == nil || !reflect.DeepEqual(last.Given, given) {
		if d.informed == nil {
			d.informed = map[int]*model.Domain{}
		}
		d.informed[index] = model.CheckDomain(definition, given...)
	}
	return d.informed[index]
}

func (d *Document) domainAlone(index int) *model.Domain {
	definition := d.Outline().Definitions[index]
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.domains[index] == nil {
		if d.domains == nil {
			d.domains = map[int]*model.Domain{}
		}
		d.domains[index] = model.CheckDomain(definition)
	}
	return d.domains[index]
}

// problem checks a problem against a domain, and remembers only the latest such check.
func (d *Document) problem(index int, domain *model.Domain) *model.Problem {
	definition := d.Outline().Definitions[index]
	d.mu.Lock()
	defer d.mu.Unlock()
	if p := d.problems[index]; p == nil || p.Domain != domain {
		if d.problems == nil {
			d.problems = map[int]*model.Problem{}
		}
		d.problems[index] = model.CheckProblem(definition, domain)
	}
	return d.problems[index]
}

// place is one definition of a document.
type place struct {
	document *Document
	index    int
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

func (p place) header() header { return p.document.headers()[p.index] }

func (p place) definition() *model.Definition { return p.document.Outline().Definitions[p.index] }

// Position returns the line and the column in characters of an offset, both from 1.
func (d *Document) Position(offset int) (line, column int) {
	d.linesOnce.Do(func() { d.lines = source.NewLines(d.Text) })
	return d.lines.Position(offset)
}

// Locate writes an offset as path:line:column.
func (d *Document) Locate(offset int) string {
	line, column := d.Position(offset)
	return fmt.Sprintf("%s:%d:%d", d.Path, line, column)
}
