package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Symbol is an entry of a file's outline.
type Symbol struct {
	Name, Detail string
	Kind         Kind
	// Span is the whole declaration, and At its name.
	Span, At source.Span
	Children []Symbol
}

// Symbols returns the outline of a file. It needs no domain for a problem.
func Symbols(f *File) []Symbol {
	var symbols []Symbol
	for _, d := range f.Outline.Definitions {
		symbol := Symbol{Name: d.Name, Detail: string(d.Role), Kind: Problem, Span: d.Node.Span, At: d.At}
		if d.IsDomain {
			symbol.Kind = Domain
		}
		for _, section := range d.Node.Children[2:] {
			if strings.HasPrefix(section.Head(), ":") {
				symbol.Children = append(symbol.Children, sectionSymbol(section))
			}
		}
		symbols = append(symbols, symbol)
	}
	return symbols
}

// declared says what each section declares.
var declared = map[string]Kind{
	":types": Type, ":constants": Constant, ":objects": Object, ":predicates": Predicate, ":functions": Function,
	":derived": Predicate, ":action": Action, ":durative-action": Action, ":process": Action, ":event": Action,
}

func sectionSymbol(section *syntax.Node) Symbol {
	symbol := namedBy(section.Child(0), Section, section.Span, "")
	switch kind, first := declared[section.Head()], section.Child(1); {
	case kind == Action && first.Key() != "":
		return namedBy(first, kind, section.Span, oneLine(bindings(section)))
	case section.Head() == ":derived" && first.Head() != "":
		return namedBy(first.Child(0), kind, section.Span, oneLine(first.Rest()))
	case kind == Predicate || kind == Function:
		for _, n := range section.Rest() {
			if n.Head() != "" {
				symbol.Children = append(symbol.Children, namedBy(n.Child(0), kind, n.Span, oneLine(n.Rest())))
			}
		}
	case kind == Type || kind == Constant || kind == Object:
		symbol.Children = typedSymbols(section.Rest(), kind)
	}
	return symbol
}

func typedSymbols(nodes []*syntax.Node, kind Kind) []Symbol {
	var symbols []Symbol
	details := map[*syntax.Node]string{nil: ""}
	for _, entry := range model.TypedList(nodes) {
		if _, found := details[entry.Type]; !found {
			details[entry.Type] = entry.Type.String()
		}
		symbols = append(symbols, namedBy(entry.Name, kind, entry.Name.Span, details[entry.Type]))
	}
	return symbols
}

func namedBy(name *syntax.Node, kind Kind, whole source.Span, detail string) Symbol {
	return Symbol{Name: name.Text, Detail: detail, Kind: kind, Span: whole, At: name.Span}
}

func oneLine(nodes []*syntax.Node) string {
	text := (&syntax.Node{Kind: syntax.List, Children: nodes}).String()
	return text[1 : len(text)-1]
}

// Match is a declaration that a search found.
type Match struct {
	Location
	// Container is the name of its domain or problem.
	Name, Container string
	Kind            Kind
}

// WorkspaceSymbols returns the declarations whose names hold the letters of query in order, best first.
func WorkspaceSymbols(files []*File, query string) []Match {
	var matches []Match
	for _, f := range files {
		var collect func(symbols []Symbol, container string)
		collect = func(symbols []Symbol, container string) {
			for _, symbol := range symbols {
				if symbol.Kind == Section {
					collect(symbol.Children, container)
					continue
				}
				matches = append(matches, Match{Location{f.Path, symbol.At}, symbol.Name, container, symbol.Kind})
				collect(symbol.Children, symbol.Name)
			}
		}
		collect(Symbols(f), "")
		matches = bestMatches(matches, query, func(m Match) string { return m.Name })
	}
	return matches
}

// Fold is a list or a run of comments that spans lines.
type Fold struct {
	source.Span
	IsComment bool
}

// Folds returns what can be folded, in the order of the text; at most one starts on a line.
func Folds(f *File) []Fold {
	file := f.tree()
	var folds []Fold
	for _, comment := range file.Comments {
		if !startsLine(file, comment.Start) {
			continue
		}
		if last := len(folds) - 1; last >= 0 && isOneLineDown(file.Text[folds[last].End:comment.Start]) {
			folds[last].End = comment.End
		} else {
			folds = append(folds, Fold{comment, true})
		}
	}
	lines := source.NewLines(file.Text)
	isOneLine := func(at source.Span) bool { return lines.Line(at.Start) == lines.Line(at.End) }
	folds = slices.DeleteFunc(folds, func(fold Fold) bool { return isOneLine(fold.Span) })
	walk(file.Nodes, func(n *syntax.Node) {
		if n.IsList() && !isOneLine(n.Span) {
			folds = append(folds, Fold{Span: n.Span})
		}
	})
	slices.SortStableFunc(folds, func(a, b Fold) int { return a.Start - b.Start })
	return slices.CompactFunc(folds, func(a, b Fold) bool { return lines.Line(a.Start) == lines.Line(b.Start) })
}
