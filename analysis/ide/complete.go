package ide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Completion is one proposal. Proposals come best first and are not filtered by
// what was typed, unless there are too many.
type Completion struct {
	Label, Detail string
	// Documentation is Markdown.
	Documentation string
	Kind          Kind
	// Edit holds the plain text. Its span is on one line and holds the cursor.
	Edit source.Edit
	// Snippet is the same with TextMate placeholders, or "" if it needs none.
	Snippet string
}

// maxResults bounds a list of names that is sent to an editor.
const maxResults = 500

// Complete proposes what fits at offset, given the names of the workspace's domains.
// A partial list depends on what was typed so far, and must be asked for again.
func Complete(s Scope, offset int, domainNames []string) (proposals []Completion, partial bool) {
	if comment, found := commentAt(s.tree(), offset); found {
		return completeDirective(s.File, comment, offset), false
	}
	c := &completer{cursor: cursorAt(s.tree(), offset), file: s.File, offset: offset}
	if len(c.levels) > 0 {
		c.unit = s.unitOf(c.levels[0].Node)
	}
	wanted := c.slot()
	if c.isAtHead() {
		wanted = c.innermost().slot
	}
	c.proposeKeywords(wanted)
	if wanted == domainNameSlot && c.innermost().index == 1 {
		for _, name := range slices.Compact(slices.Sorted(slices.Values(domainNames))) {
			c.addWord(Completion{Label: name, Kind: Domain})
		}
	}
	if c.unit != nil {
		c.proposeSymbols(wanted)
		// Within a formula, the model's own names are what is typed most.
		slices.SortStableFunc(c.proposals, func(a, b Completion) int { return keywordsLast(a) - keywordsLast(b) })
	}
	return c.proposals, c.partial
}

func keywordsLast(proposal Completion) int {
	if proposal.Kind == Keyword {
		return 1
	}
	return 0
}

type completer struct {
	cursor
	file   *File
	offset int
	// unit is nil outside a checked definition.
	unit      *unit
	proposals []Completion
	partial   bool
}

func (c *completer) proposeSymbols(wanted slot) {
	domain := c.unit.domain
	switch {
	case wanted.takesAtom() && untimed[wanted] == nothing:
		variables := c.variables(domain)
		for _, p := range fitting(c, domain.Predicates, func(p *model.Predicate) bool { return wanted == conditionSlot || !p.Derived }) {
			c.addList(c.describe(p), argumentSnippet(p.Parameters, variables))
		}
	case wanted == axiomHeadSlot:
		for _, p := range fitting(c, domain.Predicates, func(p *model.Predicate) bool { return !p.Added && !p.Deleted }) {
			signature := model.Signature(p.Name, p.Parameters)
			c.addList(c.describe(p), escapeSnippet(signature[1+len(p.Name):len(signature)-1]))
		}
	case wanted.takesFluent():
		if wanted == equalSlot && !c.isAtHead() {
			c.proposeTerms()
		}
		variables := c.variables(domain)
		for _, f := range fitting(c, domain.Functions, func(*model.Function) bool { return true }) {
			c.addList(c.describe(f), argumentSnippet(f.Parameters, variables))
		}
	case c.isAtHead():
	case wanted == typeSlot:
		c.proposeTypes()
	case wanted == termSlot:
		c.proposeTerms()
	case wanted == preferenceSlot:
		for _, p := range fitting(c, c.unit.preferences(), func(*model.Preference) bool { return true }) {
			c.addWord(c.describe(p))
		}
	}
}

func (c *completer) proposeTypes() {
	prefix := ""
	if strings.HasPrefix(c.file.tree().Slice(c.word), "-") {
		if c.offset == c.word.Start {
			return
		}
		c.word.Start++
		if c.word.Start == c.word.End {
			prefix = " "
		}
	}
	// In (:types …) the half-typed name is itself a type by now.
	isOther := func(t *model.Type) bool { return c.unit.problem != nil || t.At != c.word }
	for _, t := range fitting(c, c.unit.domain.Types, isOther) {
		proposal := c.describe(t)
		proposal.Edit = source.Edit{Span: c.word, Text: prefix + t.Name}
		c.proposals = append(c.proposals, proposal)
	}
}

func (c *completer) proposeTerms() {
	atom, wanted := c.innermost(), model.TypeSet(c.unit.domain.Types[:1])
	if symbol, parameters := c.unit.callee(atom); symbol != nil {
		if atom.index > len(parameters) {
			return
		}
		wanted = parameters[atom.index-1].Types
	}
	for _, v := range fitting(c, c.variables(c.unit.domain), func(v *model.Variable) bool { return wanted.Accepts(model.Term{Variable: v}) }) {
		c.addWord(c.describe(v))
	}
	for _, o := range fitting(c, c.unit.objects(), wanted.Holds) {
		c.addWord(c.describe(o))
	}
}

// fitting returns the symbols that fit; of too many, the best matches for what was typed.
func fitting[S model.Symbol](c *completer, symbols []S, fits func(S) bool) []S {
	found := slices.DeleteFunc(slices.Clone(symbols), func(symbol S) bool { return !fits(symbol) })
	if len(found) <= maxResults {
		return found
	}
	c.partial = true
	typed := c.file.tree().Text[c.word.Start:c.offset]
	return bestMatches(found, typed, func(symbol S) string { return symbol.Declaration().Name })
}

func (c *completer) describe(symbol model.Symbol) Completion {
	return Completion{
		Label: symbol.Declaration().Name, Kind: c.unit.kindOf(symbol),
		Detail: declarationOf(symbol), Documentation: c.unit.documentation(symbol),
	}
}

func (c *completer) addWord(proposal Completion) {
	proposal.Edit = source.Edit{Span: c.word, Text: proposal.Label}
	c.proposals = append(c.proposals, proposal)
}

// addList proposes a list's head with a snippet for its rest, and with the
// parentheses unless the cursor follows one.
func (c *completer) addList(proposal Completion, rest string) {
	text, snippet := proposal.Label, escapeSnippet(proposal.Label)+rest
	if !c.isAtHead() {
		text, snippet = "("+text+")", "("+snippet+")"
	} else if c.hasOperands() {
		rest = ""
	}
	proposal.Edit = source.Edit{Span: c.word, Text: text}
	if rest != "" {
		proposal.Snippet = snippet
	}
	if strings.Contains(rest, "\n") {
		proposal.Snippet = strings.ReplaceAll(snippet, "\n", source.LineEndAt(c.file.tree().Text, c.offset))
	}
	c.proposals = append(c.proposals, proposal)
}

// hasOperands reports whether something follows the cursor in its list.
func (c *completer) hasOperands() bool {
	children := c.innermost().Children
	return len(children) > 0 && children[len(children)-1].Start >= c.word.End
}

// argumentSnippet gives each parameter a placeholder: a variable in scope that
// fits and is not taken yet, if possible of the same name, else its own name.
func argumentSnippet(parameters, inScope []*model.Variable) string {
	var b strings.Builder
	free := slices.Clone(inScope[:min(len(inScope), maxResults)])
	for i, parameter := range parameters {
		fits := func(v *model.Variable) bool { return parameter.Types.Accepts(model.Term{Variable: v}) }
		at := slices.IndexFunc(free, func(v *model.Variable) bool { return fits(v) && strings.EqualFold(v.Name, parameter.Name) })
		if at < 0 {
			at = slices.IndexFunc(free, fits)
		}
		name := parameter.Name
		if at >= 0 {
			name = free[at].Name
			free = slices.Delete(free, at, at+1)
		}
		fmt.Fprintf(&b, " ${%d:%s}", i+1, escapeSnippet(name))
	}
	return b.String()
}

var escapeSnippet = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`).Replace

// bestMatches returns up to maxResults items whose names hold the letters of
// query in order: equal names, then by prefix, then by substring, then the rest.
func bestMatches[T any](items []T, query string, name func(T) string) []T {
	query = syntax.Fold(query)
	tests := []func(name, query string) bool{strings.EqualFold, strings.HasPrefix, strings.Contains, holdsInOrder}
	ranks := make([][]T, len(tests))
	for _, item := range items {
		key := syntax.Fold(name(item))
		rank := slices.IndexFunc(tests, func(matches func(string, string) bool) bool { return matches(key, query) })
		if rank >= 0 && len(ranks[rank]) < maxResults {
			ranks[rank] = append(ranks[rank], item)
		}
	}
	best := slices.Concat(ranks...)
	return best[:min(len(best), maxResults)]
}

func holdsInOrder(name, letters string) bool {
	for _, letter := range letters {
		var found bool
		_, name, found = strings.Cut(name, string(letter))
		if !found {
			return false
		}
	}
	return true
}
