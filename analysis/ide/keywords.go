package ide

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// form is a keyword with the snippet for what follows it. An editor indents a
// snippet's lines like the cursor's, and turns each tab into its own unit.
type form struct{ keyword, rest string }

const (
	quantifierRest = " (${1:?x}) $0"
	actionRest     = " ${1:name}\n\t:parameters ($2)\n\t:precondition (and $3)\n\t:effect (and $0)"
	updateRest     = " ($1) ${2:1}"
	rateRest       = " ($1) (* #t ${2:1})"
	preferenceRest = " ${1:name} $0"
)

var (
	domainSections = []form{
		{":action", actionRest},
		{":durative-action", " ${1:name}\n\t:parameters ($2)\n\t:duration (= ?duration ${3:1})\n\t:condition (and $4)\n\t:effect (and $0)"},
		{":requirements", " $0"}, {":types", " $0"}, {":constants", " $0"}, {":predicates", " $0"},
		{":functions", " $0"}, {":derived", " ($1)\n\t$0"},
		{":process", actionRest}, {":event", actionRest}, {":constraints", " (and $0)"},
	}
	problemSections = []form{
		{":domain", " $0"}, {":objects", " $0"}, {":init", " $0"}, {":goal", " (and $0)"},
		{":requirements", " $0"}, {":metric", " minimize (total-cost)"}, {":constraints", " (and $0)"},
	}
	actionPartRests = map[string]string{
		":parameters": " ($0)", ":duration": " (= ?duration ${1:1})", ":precondition": " (and $0)", ":condition": " (and $0)", ":effect": " (and $0)",
	}
	arithmeticForms = []form{{"+", " $1 $2"}, {"-", " $1 $2"}, {"*", " $1 $2"}, {"/", " $1 $2"}}
	listForms       = map[slot][]form{
		definitionSlot: {{"define", " (${1|domain,problem|} ${2:name})\n\t$0"}},
		headerSlot:     {{"domain", " ${1:name}"}, {"problem", " ${1:name}"}},
		typeSlot:       {{"either", " $0"}},
		conditionSlot: {
			{"and", " $0"}, {"not", " ($0)"}, {"or", " $0"}, {"imply", " ($1) ($2)"},
			{"exists", quantifierRest}, {"forall", quantifierRest}, {"=", " $1 $2"},
			{"<", " $1 $2"}, {"<=", " $1 $2"}, {">=", " $1 $2"}, {">", " $1 $2"},
		},
		effectSlot: {
			{"and", " $0"}, {"not", " ($0)"}, {"when", " ($1) ($2)"}, {"forall", quantifierRest},
			{"oneof", " $0"}, {"increase", updateRest}, {"decrease", updateRest}, {"assign", updateRest},
			{"scale-up", " ($1) ${2:2}"}, {"scale-down", " ($1) ${2:2}"},
		},
		factSlot:           {{"not", " ($0)"}, {"=", " ($1) ${2:0}"}, {"at", " ${1:10} ($0)"}},
		amountSlot:         arithmeticForms,
		equalSlot:          arithmeticForms,
		timedConditionSlot: {{"at start", " ($0)"}, {"over all", " ($0)"}, {"at end", " ($0)"}, {"and", " $0"}, {"forall", quantifierRest}},
		timedEffectSlot: {
			{"at start", " ($0)"}, {"at end", " ($0)"}, {"and", " $0"}, {"when", " ($1) ($2)"}, {"forall", quantifierRest},
			{"increase", rateRest}, {"decrease", rateRest},
		},
		continuousSlot: {{"increase", rateRest}, {"decrease", rateRest}, {"and", " $0"}, {"forall", quantifierRest}},
		durationSlot:   {{"=", " ?duration $0"}, {"<=", " ?duration $0"}, {">=", " ?duration $0"}, {"and", " $0"}},
		constraintSlot: append(modalForms(), form{"and", " $0"}, form{"forall", quantifierRest}, form{"preference", preferenceRest}),
	}
)

func modalForms() (forms []form) {
	for _, name := range slices.Sorted(maps.Keys(model.Modalities)) {
		rest, modality := "", model.Modalities[name]
		for i := range modality.Times {
			rest += fmt.Sprintf(" ${%d:10}", i+1)
		}
		for i := range modality.Conditions {
			rest += fmt.Sprintf(" ($%d)", modality.Times+i+1)
		}
		forms = append(forms, form{name, rest})
	}
	return forms
}

// plainWords holds the keywords that start no list.
var plainWords = map[slot][]string{durationNameSlot: {"?duration"}, optimizationSlot: model.Optimizations}

func (c *completer) proposeKeywords(wanted slot) {
	switch {
	case wanted == sectionSlot:
		c.proposeSections()
	case wanted == requirementSlot:
		for _, requirement := range model.KnownRequirements() {
			if !c.isAtHead() && !c.holds(c.innermost().Node, requirement) {
				c.addWord(c.keyword(requirement))
			}
		}
	case wanted == actionPartSlot:
		c.proposeActionParts()
	case wanted == timeSlot:
		c.proposeTimes()
	case plainWords[wanted] != nil && !c.isAtHead():
		for _, word := range plainWords[wanted] {
			c.addWord(c.keyword(word))
		}
	case wanted == amountSlot:
		c.proposeBuiltIns()
		c.addForms(listForms[wanted])
	case wanted != typeSlot && wanted != equalSlot || c.isAtHead():
		c.addForms(listForms[wanted])
	}
	if wanted == conditionSlot && c.unit != nil && c.unit.Requirements[":preferences"] {
		c.addForms([]form{{"preference", preferenceRest}})
	}
}

func (c *completer) proposeSections() {
	definition, forms := c.levels[0].Node, domainSections
	if definition.Child(1).Head() == "problem" {
		forms = problemSections
	}
	c.addForms(slices.DeleteFunc(slices.Clone(forms), func(f form) bool {
		return model.PartsOf(f.keyword) == nil && f.keyword != ":derived" &&
			slices.ContainsFunc(definition.Children, func(n *syntax.Node) bool { return n.Head() == f.keyword && n.Child(0).Span != c.word })
	}))
}

func (c *completer) proposeActionParts() {
	action := c.innermost()
	for _, part := range model.PartsOf(action.Head()) {
		if c.isAtHead() || c.holds(action.Node, part) {
			continue
		}
		c.addWord(c.keyword(part))
		if !action.Child(action.index + 1).IsList() {
			c.proposals[len(c.proposals)-1].Snippet = c.cased(part + actionPartRests[part])
		}
	}
}

// holds reports whether a list has a word, other than the one being typed.
func (c *completer) holds(list *syntax.Node, key string) bool {
	return slices.ContainsFunc(list.Children, func(n *syntax.Node) bool { return n.Key() == key && n.Span != c.word })
}

func (c *completer) addForms(forms []form) {
	for _, f := range forms {
		c.addList(c.keyword(f.keyword), c.cased(f.rest))
	}
}

func (c *completer) keyword(text string) Completion {
	return Completion{Label: c.cased(text), Kind: Keyword, Documentation: markdown.Text(builtInHelp[text])}
}

// cased writes keywords in capitals if the definition's "define" is.
func (c *completer) cased(text string) string {
	if len(c.levels) > 0 && c.levels[0].Head() == "define" && isUpper(c.levels[0].Child(0).Text) {
		return strings.ToUpper(text)
	}
	return text
}

func isUpper(word string) bool { return word == strings.ToUpper(word) && word != strings.ToLower(word) }
