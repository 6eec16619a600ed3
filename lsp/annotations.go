package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// goalSection is where a problem's verdict is shown.
func goalSection(p *analysis.Problem) source.Span {
	if section := p.Model.Section(":goal"); section != nil {
		return section.Span
	}
	return p.Model.GoalAt
}

// heading is a schema up to the end of its name.
func heading(action *model.Action) source.Span {
	return source.Span{Start: action.Node.Start, End: action.At.End}
}

// problemsIn returns those of a set's problems that are in the request's file.
func (r *request) problemsIn(set *analysis.Set) []*analysis.Problem {
	return slices.DeleteFunc(slices.Clone(set.Problems), func(p *analysis.Problem) bool { return p.Document.Path != r.file.Path })
}

// actionsIn returns a set's schemas if they are in the request's file.
func (r *request) actionsIn(set *analysis.Set) []*model.Action {
	if set.Document.Path != r.file.Path {
		return nil
	}
	return set.Domain.Actions
}

func (r *request) hover(params *fileParams) (any, error) {
	offset := r.offset(params.Position)
	if r.mayShowRepairsAt(source.Span{Start: offset, End: offset}) {
		r.rescanAll()
		if !r.view.Holds(r.file.Document) {
			return nil, protocol.ErrContentModified
		}
	}
	var parts []string
	var at source.Span
	add := func(text string, span source.Span) {
		if text != "" {
			parts, at = append(parts, text), span
		}
	}
	for _, set := range setsOf(r.jobs()) {
		for _, p := range r.problemsIn(set.Set) {
			if goalSection(p).Contains(offset) {
				add(set.GoalHover(r.view, p), goalSection(p))
			}
		}
		for _, action := range r.actionsIn(set.Set) {
			if heading(action).Contains(offset) {
				add(set.ActionHover(r.view, action), heading(action))
			}
		}
	}
	if r.client.wants("hover") {
		add(ide.Hover(r.scope(), offset))
	}
	if len(parts) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: r.client.markup("textDocument.hover.contentFormat", strings.Join(parts, "\n\n---\n\n")), Range: new(r.rangeOf(at))}, nil
}

// checkedSets returns the file's sets. A client that cannot be told to ask again gets to wait a little for their verdicts.
func (r *request) checkedSets(feature string) []present.Set {
	jobs := r.jobs()
	for _, job := range jobs {
		if !r.client.can("workspace." + feature + ".refreshSupport") {
			job.AwaitVerdicts(r.ctx)
		}
	}
	return setsOf(jobs)
}

func (r *request) codeLenses(*fileParams) (any, error) {
	show, shield := commandPrefix+"showWitness", commandPrefix+"shield"
	if r.client.options["clientCommands"] == true {
		show, shield = "pddlShield.showWitness", "pddlShield.shield"
	}
	lenses := []protocol.CodeLens{}
	for _, set := range r.checkedSets("codeLens") {
		for _, p := range r.problemsIn(set.Set) {
			add := func(title, name string) {
				at := r.rangeOf(source.Span{Start: goalSection(p).Start, End: goalSection(p).Start + 1})
				lenses = append(lenses, protocol.CodeLens{Range: at, Command: command(title, name, arguments{URI: string(r.file.URI), Problem: p.Model.Name})})
			}
			switch v, text := set.Verdicts[p], set.State(p).Text; {
			case p.Role == model.Ignore:
			case set.HasCounterexample(p):
				add(text, show)
				add("Show", show)
				add("Shield", shield)
			case v != nil && v.Answer == analysis.Reachable:
				add(text, show)
			case set.NeedsRepair(p) && len(set.Repairs()) > 0:
				add(text, commandPrefix+"check")
				add("Shield", shield)
			default:
				add(text, commandPrefix+"check")
			}
		}
	}
	return lenses, nil
}

func (r *request) inlayHints(params *fileParams) (any, error) {
	visible, hints := r.mapper(r.file.Path).Span(params.Range), []protocol.InlayHint{}
	for _, set := range r.checkedSets("inlayHint") {
		for _, action := range r.actionsIn(set.Set) {
			if !visible.Contains(action.At.End) {
				continue
			}
			if label := set.StepHint(action); label != "" {
				hints = append(hints, protocol.InlayHint{Position: r.rangeOf(action.At).End, Label: protocol.String(label), PaddingLeft: new(true)})
			}
		}
	}
	return hints, nil
}
