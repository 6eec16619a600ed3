package workspace

import (
	"maps"
	"slices"
	"time"

	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
)

// View is the workspace at one moment. It never changes.
type View struct {
	Settings settings.Settings
	// Serial grows with each change.
	Serial int
	// EditedAt is the time of the last keystroke.
	EditedAt time.Time
	// Files has one entry for each document, by its path.
	Files map[string]*File

	// buffers goes by canonical URI. aliases leads from a file's other paths to the one in Files.
	buffers map[uri.URI]*File
	aliases map[string]string
	// snapshots holds the groups of documents that are paired among themselves, the files first.
	snapshots []*analysis.Snapshot
	// apart gives the snapshot of each buffer that is kept apart from the files.
	apart map[string]func() *analysis.Snapshot
	// plans holds the files of pinned plans, by path.
	plans map[string]*File
	// unread says why each file or folder that the last scan left out was not read.
	unread map[string]string
}

// View returns the present state.
func (w *Workspace) View() *View {
	defer w.Hold()()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.view == nil {
		w.view = &View{
			Settings: w.settings, Serial: w.serial, EditedAt: w.editedAt, unread: w.unread, Files: map[string]*File{},
			buffers: map[uri.URI]*File{}, aliases: map[string]string{}, apart: map[string]func() *analysis.Snapshot{},
		}
		w.mergeFiles(w.view)
		w.groupDocuments(w.view)
		w.supplyPlans(w.view)
	}
	return w.view
}

// Find returns the file that a URI names, however it is spelt, or nil.
func (v *View) Find(name uri.URI) *File {
	if file := v.buffers[canonical(name)]; file != nil {
		return file
	}
	path := pathOf(name)
	if own, isAlias := v.aliases[path]; isAlias {
		return v.Files[own]
	}
	return v.Files[path]
}

// Holds reports whether a document's text is still the current one.
func (v *View) Holds(d *analysis.Document) bool {
	f := v.Files[d.Path]
	return f != nil && f.Text == d.Text
}

// Snapshot returns the snapshot in which a document is paired.
func (v *View) Snapshot(path string) *analysis.Snapshot {
	if snapshot := v.apart[path]; snapshot != nil {
		return snapshot()
	}
	return v.snapshots[0]
}

// Diagnostics returns what is wrong with a document, short of verdicts.
func (v *View) Diagnostics(path string) []analysis.Finding {
	findings := v.Snapshot(path).Diagnostics(path)
	if f := v.Files[path]; f != nil && f.conflict != nil {
		findings = append(findings, f.conflictWarning())
	}
	return findings
}

// Sets returns the sets that are to be checked.
func (v *View) Sets() (sets []*analysis.Set) {
	for _, snapshot := range v.snapshots {
		sets = append(sets, snapshot.Sets()...)
	}
	return sets
}

// Documents returns all documents, in the order of their paths.
func (v *View) Documents() (documents []*analysis.Document) {
	for _, path := range slices.Sorted(maps.Keys(v.Files)) {
		documents = append(documents, v.Files[path].Document)
	}
	return documents
}
