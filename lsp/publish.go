package lsp

import (
	"maps"
	"reflect"
	"slices"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

const methodStatus = "pddlShield/status"

// published is what the client was last told.
type published struct {
	// mu lets one publish run at a time, and guards all below.
	mu    sync.Mutex
	files map[uri.URI]*publishedFile
	// annotations holds the values that code lenses and inlay hints were made from, and domains those
	// for semantic tokens. They are kept only to notice a change.
	annotations, domains []any
}

type publishedFile struct {
	opening     int
	diagnostics []protocol.Diagnostic
	status      status
}

// status is a file's state, for a status bar.
type status struct {
	URI   uri.URI `json:"uri"`
	State string  `json:"state"`
	Text  string  `json:"text"`
	Busy  bool    `json:"busy"`
}

// setsOf pairs jobs with what they know now.
func setsOf(all []*jobs.Job) (sets []present.Set) {
	for _, job := range all {
		sets = append(sets, present.Set{Job: job, Results: job.Results()})
	}
	return sets
}

// publish sends what changed. If an edit arrives meanwhile, it stops and asks to run again.
func (s *server) publish() {
	p := &s.published
	p.mu.Lock()
	defer p.mu.Unlock()
	isScanned := s.isScanned.Load()
	r := s.newRequest(s.working)
	sets := setsOf(s.scheduler.Sync(r.view))
	for _, set := range sets {
		for _, note := range set.SolverNotes() {
			s.sayOnce(protocol.MessageTypeWarning, note)
		}
	}
	s.offers.prune(s.workspace, s.scheduler)
	findings, wanted := r.findings(sets, isScanned), map[uri.URI]bool{}
	paths := slices.Sorted(maps.Keys(findings))
	for _, path := range paths {
		for _, file := range r.view.Files[path].Buffers() {
			wanted[file.URI] = true
		}
	}
	for name, old := range p.files {
		if !wanted[name] {
			delete(p.files, name)
			if len(old.diagnostics) > 0 {
				s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: name, Diagnostics: []protocol.Diagnostic{}})
			}
		}
	}
	for _, path := range paths {
		diagnostics := r.diagnostics(findings[path])
		if s.workspace.Serial() != r.view.Serial {
			s.stale.raise()
			return
		}
		for _, file := range r.view.Files[path].Buffers() {
			s.publishDiagnostics(file, diagnostics)
		}
	}
	for _, path := range paths {
		for _, file := range r.view.Files[path].Buffers() {
			if !file.IsOpen() || s.client.options["statusNotifications"] != true {
				continue
			}
			if now := r.status(file, sets, isScanned); now != p.files[file.URI].status {
				p.files[file.URI].status = now
				s.notify(methodStatus, now)
			}
		}
	}
	s.refreshAnnotations(r.view, sets)
}

// publishDiagnostics repeats itself only when a file is opened, since a client may drop what it hears of closed ones.
func (s *server) publishDiagnostics(file *workspace.File, diagnostics []protocol.Diagnostic) {
	old := s.published.files[file.URI]
	if old == nil {
		old = &publishedFile{diagnostics: []protocol.Diagnostic{}}
		s.published.files[file.URI] = old
	}
	isNewlyOpen := file.IsOpen() && file.Opening != old.opening
	if isNewlyOpen {
		old.opening, old.status = file.Opening, status{}
	}
	if !isNewlyOpen && reflect.DeepEqual(old.diagnostics, diagnostics) {
		return
	}
	old.diagnostics = diagnostics
	params := &protocol.PublishDiagnosticsParams{URI: file.URI, Diagnostics: diagnostics}
	if file.IsOpen() {
		params.Version = protocol.NewOptional(file.Version)
	}
	s.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
}

// findings has an entry for each open file and each file of a set.
func (r *request) findings(sets []present.Set, isScanned bool) map[string][]analysis.Finding {
	byPath := map[string][]analysis.Finding{}
	include := func(d *analysis.Document) {
		if _, isIncluded := byPath[d.Path]; !isIncluded {
			byPath[d.Path] = slices.DeleteFunc(r.view.Diagnostics(d.Path), func(f analysis.Finding) bool {
				return f.Code == analysis.CodeMissingDomain && !isScanned
			})
		}
	}
	for _, file := range r.view.Files {
		if file.IsOpen() {
			include(file.Document)
		}
	}
	for _, set := range sets {
		include(set.Set.Document)
		for _, p := range set.Set.Goals() {
			include(p.Document)
		}
	}
	for _, set := range sets {
		for _, f := range set.Findings(r.view) {
			byPath[f.Document.Path] = append(byPath[f.Document.Path], f)
		}
	}
	return byPath
}

func (r *request) diagnostics(findings []analysis.Finding) []protocol.Diagnostic {
	const maxRelated = 100
	diagnostics := make([]protocol.Diagnostic, len(findings))
	for i, f := range findings {
		diagnostics[i] = protocol.Diagnostic{
			Range: r.mapper(f.Document.Path).Range(f.Span), Severity: protocol.DiagnosticSeverity(f.Severity),
			Code: protocol.String(f.Code), Source: protocol.NewOptional(serverName), Message: protocol.String(f.Message),
		}
		if r.client.lacks("textDocument.publishDiagnostics", "relatedInformation") {
			continue
		}
		for _, related := range f.Related[:min(maxRelated, len(f.Related))] {
			diagnostics[i].RelatedInformation = append(diagnostics[i].RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: r.location(related.Document.Path, related.Span), Message: related.Message})
		}
	}
	return diagnostics
}

func (r *request) status(file *workspace.File, sets []present.Set, isScanned bool) status {
	state := present.FileState(r.view, file.Path, sets, isScanned)
	return status{file.URI, state.Name, state.Text, state.IsBusy}
}

// refreshAnnotations has the client fetch code lenses and inlay hints again when a
// verdict changes, and semantic tokens when the domain of another open file does.
func (s *server) refreshAnnotations(view *workspace.View, sets []present.Set) {
	var annotations, domains []any
	for _, set := range sets {
		annotations = append(annotations, set.ID, set.IsBusy)
		for _, p := range set.Set.Problems {
			annotations = append(annotations, set.Verdicts[p])
			if p.Document != set.Set.Document && view.Files[p.Document.Path].IsOpen() {
				domains = append(domains, set.Set.Domain)
			}
		}
	}
	refresh := func(feature string) {
		if s.client.can("workspace." + feature + ".refreshSupport") {
			s.spawn("refreshing", func() { s.ask("workspace/"+feature+"/refresh", nil) })
		}
	}
	if !slices.Equal(annotations, s.published.annotations) {
		refresh("codeLens")
		refresh("inlayHint")
	}
	if !slices.Equal(domains, s.published.domains) && s.client.wants("semanticTokens") {
		refresh("semanticTokens")
	}
	s.published.annotations, s.published.domains = annotations, domains
}
