package model

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Codes of the diagnostics that checking gives.
const (
	CodeSyntax               = "syntax"
	CodeNonstandard          = "nonstandard"
	CodeDuplicate            = "duplicate"
	CodeUndeclaredType       = "undeclared-type"
	CodeUndeclaredPredicate  = "undeclared-predicate"
	CodeUndeclaredFunction   = "undeclared-function"
	CodeUndeclaredObject     = "undeclared-object"
	CodeUndeclaredConstant   = "undeclared-constant"
	CodeUndeclaredVariable   = "undeclared-variable"
	CodeArity                = "wrong-arity"
	CodeType                 = "wrong-type"
	CodeWiderType            = "wider-type"
	CodeTypeCycle            = "type-cycle"
	CodeMissingRequirement   = "missing-requirement"
	CodeUnknownRequirement   = "unknown-requirement"
	CodeDerived              = "derived-predicate"
	CodeUnstratified         = "unstratified"
	CodeContradiction        = "contradictory-init"
	CodeEmptyGoal            = "empty-goal"
	CodeAddAndDelete         = "added-and-deleted"
	CodeUndeclaredPreference = "undeclared-preference"
	CodeMissingTime          = "missing-time"
	CodeMisspeltTime         = "misspelt-time"
	CodeMisplacedTime        = "misplaced-time"
	CodeOverAllEffect        = "over-all-effect"
	CodeMissingDuration      = "missing-duration"
	CodeDuration             = "impossible-duration"
	CodeDirective            = "directive"
)

// checker holds the state of checking one domain or problem.
type checker struct {
	source.Diagnostics
	unit   *Unit
	domain *Domain
	// objects and objectList are the constants, or a problem's objects.
	objects    map[string]*Object
	objectList *[]*Object
	// mixed holds the types of a problem's objects that are declared with (either …).
	mixed []TypeSet
	// borrowable holds, for a domain, the types of its problems' objects by folded name.
	borrowable map[string]TypeSet
	// lent holds, for a problem, the domain's borrowed constants that it declares.
	lent map[*Object]bool
	// scope holds the variables that are bound here, by slot.
	scope []*Variable
	// visible holds the same variables by folded name, the innermost last.
	visible map[string][]*Variable
	// slots is the most variables that were bound at once.
	slots int
	// reported holds the names and requirements that were warned of, since once is enough.
	reported map[string]bool
	// compared counts the names that were tried as suggestions.
	compared int
	// numbers holds the value of each literal, since a large problem repeats few.
	numbers map[string]*big.Rat
	// actionNames holds the folded names of the actions, processes and events so far.
	actionNames map[string]bool
	// misplaced marks the preferences that are not known to stand where one may.
	misplaced map[*syntax.Node]bool
	surroundings
}

// surroundings says what the text that is being checked stands within.
type surroundings struct {
	// isAside is set within a metric or a preference, which do not affect a verdict.
	isAside bool
	// These admit total-time, ?duration and #t.
	isMetric, isDurative, isContinuous bool
	// isUntimed is set within what lacks its time specifier, and buried is one that was found there.
	isUntimed bool
	buried    *syntax.Node
}

func newChecker(unit *Unit, domain *Domain) *checker {
	// Grown step by step, this list would be the larger part of a big problem's garbage.
	unit.Uses = make([]Use, 0, countWords(unit.Node))
	unit.Requirements, unit.constructs = map[string]bool{}, map[string]source.Span{}
	unit.preferences = map[string]*Preference{}
	return &checker{
		unit: unit, domain: domain, visible: map[string][]*Variable{}, reported: map[string]bool{},
		lent: map[*Object]bool{}, numbers: map[string]*big.Rat{},
		actionNames: map[string]bool{}, misplaced: map[*syntax.Node]bool{},
	}
}

func countWords(n *syntax.Node) int {
	if !n.IsList() {
		return 1
	}
	count := 0
	for _, child := range n.Children {
		count += countWords(child)
	}
	return count
}

func (c *checker) finish() {
	c.reportMisplacedPreferences()
	c.unit.Diagnostics = c.Sorted()
	if template := c.unit.Template; template != nil {
		// What the template expands to is unknown, and so is whether it has errors.
		c.unit.Diagnostics, c.unit.Unsupported = nil, template
	}
}

func (c *checker) use(at source.Span, symbol Symbol) {
	c.unit.Uses = append(c.unit.Uses, Use{at, symbol})
}

func (c *checker) keywords(words ...*syntax.Node) {
	for _, word := range words {
		c.unit.Keywords = append(c.unit.Keywords, word.Span)
	}
}

func named(word *syntax.Node) Named { return Named{word.Text, word.Span} }

// isName reports whether n can be declared as a name, and says why not.
func (c *checker) isName(n *syntax.Node, what string) bool {
	if n.Kind != syntax.Word || strings.ContainsAny(n.Text[:1], "?:-") {
		c.Errorf(n.Span, CodeSyntax, "expected the name of %s", what)
		return false
	}
	return c.isLegible(n, n.Text)
}

// isLegible checks the characters of a word's name, which is a variable's without the "?".
func (c *checker) isLegible(n *syntax.Node, name string) bool {
	isPortable := true
	for i, r := range name {
		switch {
		case r < unicode.MaxASCII && unicode.IsLetter(r):
		case i > 0 && (r == '-' || r == '_' || '0' <= r && r <= '9'):
		case !unicode.IsGraphic(r):
			c.Errorf(n.Span, CodeSyntax, "the name %+q holds the invisible character %U", n.Text, r)
			return false
		case i == 0 && r != '-' && unicode.Is(unicode.Dash, r):
			// As a name it would silently leave the names before it without their type.
			c.Add(source.Diagnostic{
				Span: n.Span, Severity: source.Error, Code: CodeSyntax, Suggestion: strings.Replace(n.Text, string(r), "-", 1),
				Message: fmt.Sprintf("this dash is %U; a type follows a plain \"-\"", r),
			})
			return false
		default:
			isPortable = false
		}
	}
	if !isPortable && !c.Full(source.Warning) && !c.reported[n.Text] {
		c.reported[n.Text] = true
		c.Warnf(n.Span, CodeNonstandard, "some planners refuse the name %s: they want a letter, then letters, digits, \"-\" and \"_\"", n.Text)
	}
	return true
}

// The most names that are compared with one misspelt name, and with all of a unit's.
const mostCompared, mostComparedInAll = 20_000, 200_000

func undeclared[S Symbol](c *checker, word *syntax.Node, code, what string, declared []S) {
	if !c.Full(source.Error) {
		c.suggest(word, source.Error, code, fmt.Sprintf("undeclared %s %s", what, word.Text), candidates(c, declared))
	}
}

// candidates returns the names to compare a misspelt one with, while that is cheap.
func candidates[S Symbol](c *checker, declared []S) []string {
	count := min(len(declared), mostCompared, mostComparedInAll-c.compared)
	c.compared += count
	return Names(declared[:count])
}

// suggest reports a word that is none of the known ones, with the nearest of them.
func (c *checker) suggest(word *syntax.Node, severity source.Severity, code, message string, known []string) {
	if c.Full(severity) {
		return
	}
	d := source.Diagnostic{Span: word.Span, Severity: severity, Code: code, Message: message}
	if d.Suggestion = Nearest(word.Text, known); d.Suggestion != "" {
		d.Message += "; did you mean " + d.Suggestion + "?"
	}
	c.Add(d)
}

// Nearest returns the known name that a misspelt one probably stands for, or "".
func Nearest(name string, known []string) string {
	const longestName = 100
	if len(name) > longestName {
		return ""
	}
	best, bestDistance := "", min(max(2, len(name)/3), len(name)-1)+1
	for _, candidate := range known[:min(len(known), mostCompared)] {
		if difference := len(candidate) - len(name); max(difference, -difference) >= bestDistance {
			continue
		}
		if distance := levenshtein.ComputeDistance(syntax.Fold(name), syntax.Fold(candidate)); distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

// Names lists the names of symbols.
func Names[S Symbol](symbols []S) []string {
	names := make([]string, len(symbols))
	for i, symbol := range symbols {
		names[i] = symbol.Declaration().Name
	}
	return names
}
