package lsp

import (
	"cmp"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/ide"
)

var tokenLegend = protocol.SemanticTokensLegend{
	TokenTypes:     []string{"keyword", "namespace", "type", "enumMember", "function", "method", "parameter", "variable", "number", "comment", "macro"},
	TokenModifiers: []string{"declaration", "readonly"},
}

// kinds maps each kind of PDDL name to the protocol's kinds, using only those that every client knows.
var kinds = map[ide.Kind]struct {
	token      string
	symbol     protocol.SymbolKind
	completion protocol.CompletionItemKind
}{
	ide.Keyword:    {"keyword", protocol.SymbolKindProperty, protocol.CompletionItemKindKeyword},
	ide.Domain:     {"namespace", protocol.SymbolKindModule, protocol.CompletionItemKindModule},
	ide.Problem:    {"namespace", protocol.SymbolKindModule, protocol.CompletionItemKindModule},
	ide.Type:       {"type", protocol.SymbolKindClass, protocol.CompletionItemKindClass},
	ide.Constant:   {"enumMember", protocol.SymbolKindConstant, protocol.CompletionItemKindValue},
	ide.Object:     {"enumMember", protocol.SymbolKindConstant, protocol.CompletionItemKindValue},
	ide.Predicate:  {"function", protocol.SymbolKindBoolean, protocol.CompletionItemKindFunction},
	ide.Function:   {"function", protocol.SymbolKindFunction, protocol.CompletionItemKindFunction},
	ide.Action:     {"method", protocol.SymbolKindMethod, protocol.CompletionItemKindMethod},
	ide.Parameter:  {"parameter", protocol.SymbolKindVariable, protocol.CompletionItemKindVariable},
	ide.Variable:   {"variable", protocol.SymbolKindVariable, protocol.CompletionItemKindVariable},
	ide.Section:    {"keyword", protocol.SymbolKindNamespace, protocol.CompletionItemKindKeyword},
	ide.Number:     {"number", protocol.SymbolKindNumber, protocol.CompletionItemKindValue},
	ide.Comment:    {"comment", protocol.SymbolKindString, protocol.CompletionItemKindText},
	ide.Preference: {"variable", protocol.SymbolKindKey, protocol.CompletionItemKindValue},
	ide.Directive:  {"macro", protocol.SymbolKindProperty, protocol.CompletionItemKindKeyword},
}

func (r *request) documentSymbols(*fileParams) (any, error) {
	symbols := ide.Symbols(r.snapshot().File(r.file.Path))
	if r.client.can("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport") {
		return convert(symbols, r.nestedSymbol), nil
	}
	return convert(r.flatten(nil, symbols, ""), r.flatSymbol), nil
}

func (r *request) nestedSymbol(s ide.Symbol) protocol.DocumentSymbol {
	symbol := protocol.DocumentSymbol{Name: cmp.Or(s.Name, "?"), Kind: kinds[s.Kind].symbol, Range: r.rangeOf(s.Span), SelectionRange: r.rangeOf(s.At)}
	symbol.Children = convert(s.Children, r.nestedSymbol)
	if s.Detail != "" {
		symbol.Detail = &s.Detail
	}
	return symbol
}

func (r *request) flatten(flat []ide.Match, symbols []ide.Symbol, container string) []ide.Match {
	for _, s := range symbols {
		flat = append(flat, ide.Match{Location: ide.Location{Path: r.file.Path, Span: s.Span}, Name: s.Name, Container: container, Kind: s.Kind})
		flat = r.flatten(flat, s.Children, s.Name)
	}
	return flat
}

func (r *request) flatSymbol(m ide.Match) protocol.SymbolInformation {
	base := protocol.BaseSymbolInformation{Name: cmp.Or(m.Name, "?"), Kind: kinds[m.Kind].symbol, ContainerName: &m.Container}
	return protocol.SymbolInformation{BaseSymbolInformation: base, Location: r.location(m.Path, m.Span)}
}

func (r *request) workspaceSymbols(data []byte) (any, error) {
	params, err := decode[struct{ Query string }](data)
	if err != nil {
		return nil, err
	}
	// The tree of each searched file stays in memory, so the closed ones share a budget.
	budget := 8 << 20
	var files []*ide.File
	for _, d := range slices.SortedStableFunc(slices.Values(r.view.Documents()), func(a, b *analysis.Document) int { return len(a.Text) - len(b.Text) }) {
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
		budget -= len(d.Text)
		if budget >= 0 || r.view.Files[d.Path].IsOpen() {
			files = append(files, &ide.File{Path: d.Path, Outline: d.Outline()})
		}
	}
	return convert(ide.WorkspaceSymbols(files, params.Query), r.flatSymbol), nil
}

func (r *request) foldingRanges(*fileParams) (any, error) {
	folds := ide.Folds(r.snapshot().File(r.file.Path))
	if most, isLimited := lookup(r.client.capabilities, "textDocument.foldingRange.rangeLimit").(float64); isLimited && most > 0 {
		folds = folds[:min(len(folds), int(most))]
	}
	return convert(folds, func(fold ide.Fold) protocol.FoldingRange {
		at := r.rangeOf(fold.Span)
		folding := protocol.FoldingRange{StartLine: at.Start.Line, EndLine: at.End.Line}
		if fold.IsComment {
			folding.Kind = protocol.FoldingRangeKindComment
		}
		return folding
	}), nil
}

func (r *request) semanticTokens(*fileParams) (any, error) {
	data := []uint32{}
	var last protocol.Position
	for _, token := range ide.Tokens(r.snapshot().File(r.file.Path)) {
		at := r.rangeOf(token.Span)
		if at.Start.Line != last.Line {
			last.Character = 0
		}
		var modifiers uint32
		for bit, isSet := range []bool{token.IsDeclaration, token.Static} {
			if isSet {
				modifiers |= 1 << bit
			}
		}
		kind := uint32(slices.Index(tokenLegend.TokenTypes, kinds[token.Kind].token))
		data = append(data, at.Start.Line-last.Line, at.Start.Character-last.Character, at.End.Character-at.Start.Character, kind, modifiers)
		last = at.Start
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
