package lsp

import (
	"encoding/json"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

const (
	quickFix = protocol.CodeActionKindQuickFix
	rewrite  = protocol.CodeActionKindRefactorRewrite
)

// action is a code action before it is fitted to the client.
type action struct {
	offer
	kind        protocol.CodeActionKind
	isPreferred bool
	fixes       []analysis.Finding
	// refusal is set, and there are no changes, if the action only explains why there is no repair.
	refusal string
}

func (r *request) codeActions(params *fileParams) (any, error) {
	mapper := r.mapper(r.file.Path)
	at := mapper.Span(params.Range)
	// Some clients ask at the cursor and name the diagnostics of its line.
	for _, d := range params.Context.Diagnostics {
		if span := mapper.Span(d.Range); d.Source == serverName && !span.Touches(at) {
			at = source.Span{Start: min(at.Start, span.Start), End: max(at.End, span.End)}
		}
	}
	isWanted := func(kind protocol.CodeActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only string) bool {
			return only == "" || strings.HasPrefix(string(kind)+".", only+".")
		})
	}
	if r.mayShowRepairsAt(at) {
		r.scan(r.ctx)
	}
	r.catchUp(nil)
	if !r.view.Holds(r.file.Document) {
		return nil, protocol.ErrContentModified
	}
	actions, verdicts := r.quickFixes(at), []analysis.Finding(nil)
	for _, job := range r.jobs() {
		if isWanted(quickFix) && r.mayHaveRepairs(job, at) {
			job.AwaitRepairs(r.ctx)
		}
		set := present.Set{Job: job, Results: job.Results()}
		here := slices.DeleteFunc(set.Findings(r.view), func(f analysis.Finding) bool { return f.Document.Path != r.file.Path || !f.Touches(at) })
		actions, verdicts = append(actions, r.repairActions(set, at, here)...), append(verdicts, here...)
	}
	actions = append(actions, r.intents(at, verdicts)...)
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	return r.fitActions(slices.DeleteFunc(actions, func(a action) bool { return !isWanted(a.kind) })), nil
}

func (r *request) quickFixes(at source.Span) []action {
	return convert(ide.QuickFixes(r.scope(), at), func(fix ide.Fix) action {
		fixed := analysis.Finding{Document: r.file.Document, Diagnostic: fix.Diagnostic}
		return action{offer: offer{title: fix.Title, changes: r.changesOf(fix.Changes)}, kind: quickFix, isPreferred: fix.Preferred, fixes: []analysis.Finding{fixed}}
	})
}

// intents returns the actions that add a directive. They are quick fixes only on a verdict's
// diagnostic, since editors show a light bulb wherever there is a quick fix.
func (r *request) intents(at source.Span, verdicts []analysis.Finding) []action {
	kind := rewrite
	if len(verdicts) > 0 {
		kind = quickFix
	}
	return convert(r.snapshot().Intents(r.file.Path, at), func(intent analysis.Intent) action {
		return action{offer: offer{title: intent.Title, changes: []analysis.Change{intent.Change}}, kind: kind, fixes: verdicts}
	})
}

// fitActions puts actions into the form that the client takes. It leaves out those whose
// texts changed while the request waited.
func (r *request) fitActions(actions []action) []any {
	var targets []analysis.Change
	for _, a := range actions {
		for _, change := range a.changes {
			if !slices.ContainsFunc(targets, func(c analysis.Change) bool { return c.Document.Path == change.Document.Path }) {
				targets = append(targets, change)
			}
		}
	}
	fixes := convert(actions, func(a action) []protocol.Diagnostic { return r.diagnostics(a.fixes) })
	r.catchUp(targets)
	fitted, current := []any{}, r.scheduler.Sync(r.view)
	for i, a := range actions {
		if a.holds(r.view, current) {
			fitted = append(fitted, r.fitAction(a, fixes[i]))
		}
	}
	return fitted
}

// fitAction hands out an edit as late as the client allows, so that it can be checked against the text of that moment.
func (r *request) fitAction(a action, fixes []protocol.Diagnostic) any {
	var edit *protocol.WorkspaceEdit
	var id string
	run := command(a.title, commandPrefix+"shield", arguments{URI: string(r.file.URI)})
	if a.refusal == "" {
		var err error
		a.origin = r.origin()
		if edit, err = r.workspaceEdit(&a.offer); err != nil {
			a.refusal = err.Error()
		}
		id = r.offers.add(&a.offer)
		run = command(a.title, commandPrefix+"applyRepair", arguments{ID: id})
	}
	if !r.client.takesCodeActionLiterals() {
		return &run
	}
	fitted := &protocol.CodeAction{Title: a.title, Kind: &a.kind, Diagnostics: fixes}
	switch {
	case a.refusal != "" && a.changes == nil && r.client.can("textDocument.codeAction.disabledSupport"):
		fitted.Disabled.Reason = a.refusal
	case a.refusal != "":
		fitted.Command = run // It tells the reason.
	case a.job != nil && r.client.resolvesEdits():
		fitted.Data, _ = json.Marshal(arguments{ID: id}) // Strings always encode.
	default:
		fitted.Edit = edit
	}
	if a.isPreferred {
		fitted.IsPreferred = new(true)
	}
	return fitted
}

func (r *request) resolveCodeAction(data []byte) (any, error) {
	action, err := decode[map[string]any](data)
	if err != nil {
		return nil, err
	}
	if id, isOurs := lookup(*action, "data.id").(string); isOurs {
		if (*action)["edit"], err = r.currentEdit(r.offers.find(id)); err != nil {
			return nil, err
		}
	}
	return action, nil
}
