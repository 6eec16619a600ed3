package model

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// specifier is a list that is, or is meant to be, a time specifier with its body.
type specifier struct {
	time Time
	// words is where "at start" or its misspelling stands.
	words source.Span
	body  []*syntax.Node
	// isSound says that time is as written, not a guess.
	isSound bool
}

// Words that are followed by a list without being a time specifier.
var listTakers = slices.Concat(reservedWords, RelationNames, OperationNames, []string{"oneof", "preference", "probabilistic", "whenever"})

// specifier reads one or two words before a list, which no atom has, as a time
// specifier. It reports one that is misspelt.
func (c *checker) specifier(n *syntax.Node, expected string) (s specifier, found bool) {
	head, count := n.Head(), slices.IndexFunc(n.Children, (*syntax.Node).IsList)
	isPredicate := c.domain.predicates[head] != nil
	if count < 0 && !isPredicate && slices.Contains(TimeNames, head+" "+n.Child(1).Key()) {
		count = 2 // Its body is missing, or lacks parentheses.
	}
	if count < 1 || count > 2 || slices.Contains(listTakers, head) || isVariable(n.Child(count-1)) ||
		isPredicate && head != "at" && head != "over" {
		return s, false
	}
	s = specifier{words: source.Span{Start: n.Child(0).Start, End: n.Child(count - 1).End}, body: n.Children[count:]}
	written := head
	if count == 2 {
		written += " " + n.Child(1).Key()
	}
	if i := slices.Index(TimeNames, written); i >= 0 {
		s.time, s.isSound = Time(i), true
		c.keywords(n.Children[:count]...)
		return s, true
	}
	if slices.ContainsFunc(listTakers, func(word string) bool { return len(word) > 2 && Nearest(written, []string{word}) != "" }) && guessTime(written) == "" {
		return s, false // More likely a misspelt connective.
	}
	d := source.Diagnostic{
		Span: s.words, Severity: source.Error, Code: CodeMisspeltTime, Suggestion: guessTime(written),
		Message: "expected " + expected + ", not " + written,
	}
	if d.Suggestion != "" && strings.Contains(expected, d.Suggestion) {
		d.Message += "; did you mean " + d.Suggestion + "?"
	} else {
		d.Suggestion = ""
	}
	c.Add(d)
	return s, true
}

// guessTime returns the specifier that some words probably stand for, or "".
func guessTime(written string) string {
	for _, name := range TimeNames {
		if _, last, _ := strings.Cut(name, " "); strings.HasSuffix(written, last) && written != "forall" && written != "for all" {
			return name
		}
	}
	if written == "over" || written == "always" {
		return OverAll.String()
	}
	return Nearest(written, TimeNames)
}

// hasOneBody reports whether one node follows a specifier, and says so if not.
func (c *checker) hasOneBody(s specifier, what string) bool {
	switch {
	case len(s.body) > 1:
		c.Errorf(opening(s.body[1]), CodeSyntax, "a time specifier takes one %s; wrap several in (and …)", what)
	case len(s.body) == 0:
		c.Errorf(s.words, CodeSyntax, "expected (%s %s)", s.time, strings.ToUpper(what))
	}
	return len(s.body) == 1
}

// reportUntimed reports a condition or an effect of a durative action that stands
// under no specifier, and checks it by calling check.
func (c *checker) reportUntimed(n *syntax.Node, what, expected string, check func()) {
	errors := c.errorsSoFar()
	c.buried, c.isUntimed = nil, true
	check()
	c.isUntimed = false
	switch {
	case c.buried != nil:
		c.Errorf(opening(n), CodeMisplacedTime, "%s cannot stand around a time specifier; put the specifier outside it", n.Child(0).Text)
	case c.errorsSoFar() == errors || !slices.ContainsFunc(n.Children, (*syntax.Node).IsList) || slices.Contains(listTakers, n.Head()):
		c.Errorf(n.Span, CodeMissingTime, "this %s of a durative action needs a time specifier: %s", what, expected)
	}
}

// isMisplacedSpecifier reports a time specifier where a plain condition or effect belongs.
func (c *checker) isMisplacedSpecifier(n *syntax.Node) bool {
	time, isTimed := TimeOf(n)
	if !isTimed {
		return false
	}
	switch words := (source.Span{Start: n.Child(0).Start, End: n.Child(1).End}); {
	case c.isUntimed:
		c.buried = n
	case c.isDurative:
		c.Errorf(words, CodeMisplacedTime, "%s stands within another time specifier", time)
	default:
		c.Errorf(words, CodeMisplacedTime, "%s is a time specifier, which belongs in a :durative-action", time)
	}
	return true
}

// isMisspeltKeyword reports a list such as (increse (f) 1). With a list among its arguments it is no atom.
func (c *checker) isMisspeltKeyword(n *syntax.Node, keywords []string) bool {
	isPlainList := func(part *syntax.Node) bool { return part.IsList() && !c.isObjectFluent(part) }
	if c.domain.predicates[n.Head()] != nil || !slices.ContainsFunc(n.Rest(), isPlainList) || isReserved(n.Head()) {
		return false
	}
	name := n.Child(0)
	d := source.Diagnostic{Span: name.Span, Severity: source.Error, Code: CodeSyntax, Suggestion: otherSpellings[name.Key()]}
	if !slices.Contains(keywords, d.Suggestion) {
		d.Suggestion = Nearest(name.Text, keywords)
	}
	if d.Suggestion == "" {
		return false
	}
	d.Message = "expected a keyword, not " + name.Text + "; did you mean " + d.Suggestion + "?"
	c.Add(d)
	return true
}

// otherSpellings holds operators as other languages write them.
var otherSpellings = map[string]string{
	"=<": "<=", "=>": ">=", "==": "=", "≤": "<=", "≥": ">=", "+=": "increase", "-=": "decrease", ":=": "assign", "set": "assign",
	"*=": "scale-up", "/=": "scale-down", "increment": "increase", "decrement": "decrease",
}

func (c *checker) errorsSoFar() (count int) {
	for _, d := range c.List {
		if d.Severity == source.Error {
			count++
		}
	}
	return count
}
