package lsp

import (
	"fmt"
	"path/filepath"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/analysis/ide"
	"github.com/pddl-shield/pddl-shield/pddl/format"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

func (r *request) snapshot() *analysis.Snapshot { return r.view.Snapshot(r.file.Path) }

func (r *request) scope() ide.Scope { return r.snapshot().NarrowScope(r.file.Path) }

func (r *request) completion(params *fileParams) (any, error) {
	const capability = "textDocument.completion.completionItem."
	proposals, isPartial := ide.Complete(r.scope(), r.offset(params.Position), r.snapshot().DomainNames())
	proposals = append(proposals, ide.CompletePlanFile(r.scope().File, r.offset(params.Position), func(folder string) []string {
		if !filepath.IsAbs(r.file.Path) {
			return nil
		}
		return disk.PlansIn(r.file.Beside(folder))
	})...)
	list := &protocol.CompletionList{IsIncomplete: isPartial, Items: make([]protocol.CompletionItem, len(proposals))}
	for i, proposal := range proposals {
		edit := &protocol.TextEdit{Range: r.rangeOf(proposal.Edit.Span), NewText: proposal.Edit.Text}
		item := protocol.CompletionItem{
			Label: proposal.Label, Kind: kinds[proposal.Kind].completion, TextEdit: edit, SortText: protocol.NewOptional(fmt.Sprintf("%05d", i)),
		}
		if proposal.Detail != "" {
			item.Detail = protocol.NewOptional(proposal.Detail)
		}
		if proposal.Documentation != "" {
			item.Documentation = r.client.markup(capability+"documentationFormat", proposal.Documentation)
		}
		if proposal.Snippet != "" && r.client.can(capability+"snippetSupport") {
			edit.NewText, item.InsertTextFormat = proposal.Snippet, protocol.InsertTextFormatSnippet
		}
		list.Items[i] = item
	}
	return list, nil
}

func (r *request) signatureHelp(params *fileParams) (any, error) {
	const capability = "textDocument.signatureHelp.signatureInformation."
	signature := ide.SignatureAt(r.scope(), r.offset(params.Position))
	if signature == nil {
		return nil, nil
	}
	width := func(end int) uint32 { return uint32(r.client.dialect.Width(signature.Label[:end])) }
	information := protocol.SignatureInformation{Label: signature.Label}
	information.Parameters = convert(signature.Parameters, func(at source.Span) protocol.ParameterInformation {
		if r.client.can(capability + "parameterInformation.labelOffsetSupport") {
			return protocol.ParameterInformation{Label: protocol.ParameterInformationLabelTuple{width(at.Start), width(at.End)}}
		}
		return protocol.ParameterInformation{Label: protocol.String(signature.Label[at.Start:at.End])}
	})
	if signature.Documentation != "" {
		information.Documentation = r.client.markup(capability+"documentationFormat", signature.Documentation)
	}
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{information}, ActiveSignature: new(uint32(0)), ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
	}, nil
}

func (r *request) locations(found []ide.Location) []protocol.Location {
	return convert(found, func(at ide.Location) protocol.Location { return r.location(at.Path, at.Span) })
}

func (r *request) definition(params *fileParams) (any, error) {
	return r.locations(ide.Definition(r.scope(), r.offset(params.Position))), nil
}

func (r *request) references(params *fileParams) (any, error) {
	return r.locations(ide.References(r.snapshot().Scope(r.file.Path), r.offset(params.Position), params.Context.IncludeDeclaration)), nil
}

func (r *request) highlights(params *fileParams) (any, error) {
	return convert(ide.Highlights(r.scope(), r.offset(params.Position)), func(h ide.Highlight) protocol.DocumentHighlight {
		if h.Write {
			return protocol.DocumentHighlight{Range: r.rangeOf(h.Span), Kind: protocol.DocumentHighlightKindWrite}
		}
		return protocol.DocumentHighlight{Range: r.rangeOf(h.Span), Kind: protocol.DocumentHighlightKindRead}
	}), nil
}

func (r *request) prepareRename(params *fileParams) (any, error) {
	at, err := ide.PrepareRename(r.scope(), r.offset(params.Position))
	if err != nil {
		return nil, err
	}
	return new(r.rangeOf(at)), nil
}

func (r *request) rename(params *fileParams) (any, error) {
	// A problem that was never read would keep the old name.
	r.rescanAll()
	if !r.view.Holds(r.file.Document) {
		return nil, protocol.ErrContentModified
	}
	changes, err := ide.Rename(r.snapshot().Scope(r.file.Path), r.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return r.currentEdit(&offer{changes: r.changesOf(changes), origin: r.origin()})
}

func (r *request) formatting(params *fileParams) (any, error) {
	const maxTabSize = 16
	options := format.Options{TabSize: min(max(params.Options.TabSize, 0), maxTabSize), UseTabs: !params.Options.InsertSpaces}
	edits, err := format.Edits(r.file.Outline().File, options)
	if err != nil {
		// An error would interrupt each save of a half-typed file, whose diagnostics tell the cause.
		r.notify(protocol.MethodWindowLogMessage, &protocol.LogMessageParams{Type: protocol.MessageTypeInfo, Message: err.Error()})
	}
	// These edits carry no version.
	if !r.workspace.View().Holds(r.file.Document) {
		return nil, protocol.ErrContentModified
	}
	return r.textEdits(r.file.Path, edits), nil
}
