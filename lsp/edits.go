package lsp

import (
	"errors"
	"fmt"
	"hash/fnv"
	"hash/maphash"
	"maps"
	"slices"
	"strconv"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide"
	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

var errOutdated = errors.New("the text has changed since this edit was made, so it was not applied; ask for it again")

var errNoApplyEdit = errors.New("this editor does not let a server apply edits; use the code action on the goal, or run pddl-shield repair --write")

// offer is an edit that the client may come back for.
type offer struct {
	title   string
	changes []analysis.Change
	// job is set for a repair, which holds only while all of its set stays as it is.
	job *jobs.Job
	// origin is the buffer in which the edit was asked for.
	origin uri.URI
}

func (o *offer) holds(view *workspace.View, current []*jobs.Job) bool {
	return (o.job == nil || slices.Contains(current, o.job)) &&
		!slices.ContainsFunc(o.changes, func(c analysis.Change) bool { return !view.Holds(c.Document) })
}

// offers finds offers by their id, until their texts change.
type offers struct {
	// mu guards byID.
	mu   sync.Mutex
	byID map[string]*offer
}

// add returns the same id for the same edit of the same texts.
func (all *offers) add(o *offer) string {
	hash := fnv.New64a()
	for _, change := range o.changes {
		fmt.Fprintln(hash, change.Document.Path, change.Edits, maphash.String(textSeed, change.Document.Text))
	}
	fmt.Fprintln(hash, o.origin)
	if o.job != nil {
		fmt.Fprintln(hash, o.job.ID)
	}
	id := strconv.FormatUint(hash.Sum64(), 36)
	all.mu.Lock()
	defer all.mu.Unlock()
	if all.byID == nil {
		all.byID = map[string]*offer{}
	}
	all.byID[id] = o
	return id
}

var textSeed = maphash.MakeSeed()

func (all *offers) find(id string) *offer {
	all.mu.Lock()
	defer all.mu.Unlock()
	return all.byID[id]
}

// prune forgets the offers that no longer hold. The view must be taken under the lock, or a newer offer could be lost.
func (all *offers) prune(w *workspace.Workspace, scheduler *jobs.Scheduler) {
	all.mu.Lock()
	defer all.mu.Unlock()
	view, current := w.View(), scheduler.Jobs()
	maps.DeleteFunc(all.byID, func(_ string, o *offer) bool { return !o.holds(view, current) })
}

// origin returns the URI of the buffer that the request is about, if any.
func (r *request) origin() uri.URI {
	if r.file == nil {
		return ""
	}
	return r.file.URI
}

// rescanAll is catchUp after a scan of the whole workspace. It comes before a repair is
// shown or handed out, since no watcher is sure to report a new or moved kept goal.
func (r *request) rescanAll() {
	r.scan(r.ctx)
	r.catchUp(nil)
}

// mayShowRepairsAt reports whether a place in the request's file has repairs, or may soon.
func (r *request) mayShowRepairsAt(at source.Span) bool {
	return slices.ContainsFunc(setsOf(r.jobs()), func(set present.Set) bool {
		return r.mayHaveRepairs(set.Job, at) && (set.IsBusy || len(set.Repairs()) > 0)
	})
}

// catchUp moves the request on to the present view, after it has read again the
// files of the sets and those that some changes would edit.
func (r *request) catchUp(targets []analysis.Change) {
	for _, change := range targets {
		if file := r.view.Files[change.Document.Path]; file == nil || !file.IsOpen() {
			r.workspace.Reread(change.Document.Path)
		}
	}
	r.refreshSets()
	r.view = r.workspace.View()
}

// currentEdit returns an offer's edit, unless a buffer or a file has changed since it was made.
func (r *request) currentEdit(o *offer) (*protocol.WorkspaceEdit, error) {
	if o == nil {
		return nil, errOutdated
	}
	if o.job != nil {
		r.scan(r.ctx)
	}
	return r.editIfUnchanged(o)
}

// editIfUnchanged is currentEdit for a caller that has just scanned the workspace.
func (r *request) editIfUnchanged(o *offer) (*protocol.WorkspaceEdit, error) {
	if err := r.ctx.Err(); err != nil {
		return nil, err // The scan may be incomplete.
	}
	r.catchUp(o.changes)
	if !o.holds(r.view, r.scheduler.Sync(r.view)) {
		return nil, errOutdated
	}
	return r.workspaceEdit(o)
}

// workspaceEdit converts an offer whose texts the request's view holds.
func (r *request) workspaceEdit(o *offer) (*protocol.WorkspaceEdit, error) {
	edit := &protocol.WorkspaceEdit{}
	if !r.client.takesVersionedEdits() {
		edit.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	for _, change := range o.changes {
		file, err := r.view.EditTarget(change.Document.Path, o.origin)
		if err != nil {
			return nil, err
		}
		if err := file.CheckEditable(change.Edits); err != nil {
			return nil, err
		}
		edits := r.textEdits(file.Path, change.Edits)
		if edit.Changes != nil {
			edit.Changes[file.URI] = edits
			continue
		}
		versioned := &protocol.TextDocumentEdit{}
		versioned.TextDocument.URI = file.URI
		if file.IsOpen() {
			versioned.TextDocument.Version = &file.Version
		}
		for i := range edits {
			versioned.Edits = append(versioned.Edits, &edits[i])
		}
		edit.DocumentChanges = append(edit.DocumentChanges, versioned)
	}
	return edit, nil
}

func (r *request) textEdits(path string, edits []source.Edit) []protocol.TextEdit {
	return convert(source.Normalize(edits), func(edit source.Edit) protocol.TextEdit {
		return protocol.TextEdit{Range: r.mapper(path).Range(edit.Span), NewText: edit.Text}
	})
}

func (r *request) changesOf(changes []ide.Change) []analysis.Change {
	return convert(changes, func(c ide.Change) analysis.Change {
		return analysis.Change{Document: r.view.Files[c.Path].Document, Edits: c.Edits}
	})
}

// apply has the client make an offer's edit.
func (r *request) apply(o *offer) error {
	if !r.client.appliesEdits() {
		return errNoApplyEdit
	}
	edit, err := r.currentEdit(o)
	if err != nil {
		return err
	}
	var result protocol.ApplyWorkspaceEditResult
	if err := r.call(r.ctx, protocol.MethodWorkspaceApplyEdit, &protocol.ApplyWorkspaceEditParams{Label: &o.title, Edit: *edit}, &result); err != nil {
		return err
	}
	switch {
	case result.Applied:
		return nil
	case result.FailureReason != nil:
		return errors.New("the editor did not apply the edit: " + *result.FailureReason)
	}
	return errors.New("the editor did not apply the edit")
}

// convert maps a list. The result is never nil, so it is never sent as null.
func convert[From, To any](items []From, f func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = f(item)
	}
	return converted
}
