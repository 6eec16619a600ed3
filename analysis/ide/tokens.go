package ide

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Token is a word or a comment to colour. It lies on one line.
type Token struct {
	source.Span
	Kind Kind
	// Static marks a predicate or a function that only the initial state sets.
	IsDeclaration, Static bool
}

// Tokens returns the tokens of a file, in the order of the text. An undeclared name has none.
func Tokens(f *File) []Token {
	file := f.tree()
	var tokens []Token
	for _, u := range f.units() {
		tokens = u.appendSymbolTokens(tokens)
	}
	// A directive is one token, also where it names predicates.
	tokens = slices.DeleteFunc(tokens, func(token Token) bool {
		_, inDirective := commentAt(file, token.End)
		return inDirective
	})
	for _, comment := range file.Comments {
		token := Token{Span: comment, Kind: Comment}
		if _, isDirective := model.DirectiveWords(file.Slice(comment)); isDirective {
			token.Kind = Directive
		}
		tokens = append(tokens, token)
	}
	walk(file.Nodes, func(list *syntax.Node) {
		for i, n := range list.Children {
			if kind, known := kindBySpelling(n, i == 0); known {
				tokens = append(tokens, Token{Span: n.Span, Kind: kind})
			}
		}
	})
	// Of two tokens for one word the symbol's comes first, and stays.
	slices.SortStableFunc(tokens, func(a, b Token) int { return a.End - b.End })
	return slices.CompactFunc(tokens, func(a, b Token) bool { return a.Start < b.End && b.Start < a.End })
}

func (u *unit) appendSymbolTokens(tokens []Token) []Token {
	quantified := map[source.Span]bool{}
	walk(u.Node.Children, func(list *syntax.Node) {
		if isQuantifier(list.Head()) {
			for _, n := range bindings(list) {
				quantified[n.Span] = true
			}
		}
	})
	for _, at := range u.Keywords {
		tokens = append(tokens, Token{Span: at, Kind: Keyword})
	}
	static := map[model.Symbol]bool{}
	for use := range u.uses {
		token := Token{Span: use.Span, Kind: u.kindOf(use.Symbol), IsDeclaration: u.isDeclaration(use)}
		if token.Kind == Variable && !quantified[use.Symbol.Declaration().At] {
			token.Kind = Parameter
		}
		if token.Kind == Predicate || token.Kind == Function {
			if _, isKnown := static[use.Symbol]; !isKnown {
				static[use.Symbol] = u.isStatic(use.Symbol)
			}
			token.Static = static[use.Symbol]
		}
		tokens = append(tokens, token)
	}
	return tokens
}

var headKeywords = slices.Concat([]string{"define", "domain", "problem"}, model.RelationNames, arithmetic, reserved)

func kindBySpelling(n *syntax.Node, isHead bool) (Kind, bool) {
	switch {
	case n.Kind != syntax.Word:
	case n.Text[0] == '?':
		return Variable, true
	case n.Text[0] == ':', isHead && slices.Contains(headKeywords, n.Key()):
		return Keyword, true
	case model.IsNumber(n.Text):
		return Number, true
	}
	return 0, false
}
