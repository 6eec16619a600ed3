package model

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// implied holds every known requirement with those that it stands for.
var implied = map[string][]string{
	":adl": {":strips", ":typing", ":negative-preconditions", ":disjunctive-preconditions", ":equality",
		":quantified-preconditions", ":conditional-effects"},
	":ucpop":                    {":adl", ":domain-axioms"},
	":quantified-preconditions": {":existential-preconditions", ":universal-preconditions"},
	":fluents":                  {":numeric-fluents", ":object-fluents"},
	":numeric-fluents":          {":action-costs"},
	":timed-initial-literals":   {":durative-actions"},
	":time":                     {":durative-actions", ":continuous-effects", ":numeric-fluents"},

	":strips": nil, ":typing": nil, ":negative-preconditions": nil, ":disjunctive-preconditions": nil,
	":equality": nil, ":existential-preconditions": nil, ":universal-preconditions": nil,
	":conditional-effects": nil, ":derived-predicates": nil, ":action-costs": nil, ":non-deterministic": nil,
	":object-fluents": nil, ":durative-actions": nil, ":duration-inequalities": nil, ":continuous-effects": nil,
	":preferences": nil, ":constraints": nil, ":domain-axioms": nil,
	":probabilistic-effects": nil,
}

// KnownRequirements lists the requirement keywords in alphabetical order.
func KnownRequirements() []string { return slices.Sorted(maps.Keys(implied)) }

func (c *checker) declareRequirements(sections []*syntax.Node) {
	for _, section := range sections {
		for _, word := range section.Rest() {
			if _, known := implied[word.Key()]; known {
				c.grant(word.Key())
			} else if word.Key() == ":open-world" || word.Key() == ":true-negation" {
				// Unlike the others, these change the meaning of text that looks classical.
				c.unsupported(word.Span, "open worlds")
			} else if word.Kind == syntax.Word {
				c.suggest(word, source.Warning, CodeUnknownRequirement, "unknown requirement "+word.Text, KnownRequirements())
			} else {
				c.Errorf(word.Span, CodeSyntax, "expected a requirement such as :strips")
			}
		}
	}
}

func (c *checker) grant(requirement string) {
	c.unit.Requirements[requirement] = true
	for _, part := range implied[requirement] {
		c.grant(part)
	}
}

// need warns at the first use of a feature whose requirement is not declared.
func (c *checker) need(requirement string, at source.Span) {
	if c.unit.Requirements[requirement] || c.reported[requirement] {
		return
	}
	c.reported[requirement] = true
	if requirement == ":numeric-fluents" {
		c.reported[":action-costs"] = true // One fix mends both.
	}
	c.Add(source.Diagnostic{
		Span: at, Severity: source.Warning, Code: CodeMissingRequirement, Suggestion: requirement,
		Message: "this needs " + requirement + " in :requirements",
	})
}
