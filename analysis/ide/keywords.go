package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// form is a keyword with the snippet for what follows it. An editor indents a
// snippet's lines like the cursor's, and turns each tab into its own unit.
type form struct{ keyword, rest string }

const quantifierRest = " (${1:?x}) $0"

var (
	domainSections = []form{
		{":action", " ${1:name}\n\t:parameters ($2)\n\t:precondition (and $3)\n\t:effect (and $0)"},
		{":requirements", " $0"}, {":types", " $0"}, {":constants", " $0"}, {":predicates", " $0"},
		{":functions", " $0"}, {":derived", " ($1)\n\t$0"},
	}
	problemSections = []form{
		{":domain", " $0"}, {":objects", " $0"}, {":init", " $0"}, {":goal", " (and $0)"},
		{":requirements", " $0"}, {":metric", " minimize (total-cost)"},
	}
	actionParts = []form{{":parameters", " ($0)"}, {":precondition", " (and $0)"}, {":effect", " (and $0)"}}
	listForms   = map[slot][]form{
		definitionSlot: {{"define", " (${1|domain,problem|} ${2:name})\n\t$0"}},
		headerSlot:     {{"domain", " ${1:name}"}, {"problem", " ${1:name}"}},
		typeSlot:       {{"either", " $0"}},
		conditionSlot: {
			{"and", " $0"}, {"not", " ($0)"}, {"or", " $0"}, {"imply", " ($1) ($2)"},
			{"exists", quantifierRest}, {"forall", quantifierRest}, {"=", " $1 $2"},
		},
		effectSlot: {
			{"and", " $0"}, {"not", " ($0)"}, {"when", " ($1) ($2)"}, {"forall", quantifierRest},
			{"oneof", " $0"}, {"increase", " (total-cost) ${1:1}"},
		},
		factSlot: {{"not", " ($0)"}, {"=", " ($1) ${2:0}"}},
	}
)

func (c *completer) proposeKeywords(wanted slot) {
	switch wanted {
	case sectionSlot:
		c.proposeSections()
	case requirementSlot:
		for _, requirement := range model.KnownRequirements() {
			if !c.isAtHead() && !c.holds(c.innermost().Node, requirement) {
				c.addWord(c.keyword(requirement))
			}
		}
	case actionPartSlot:
		c.proposeActionParts()
	case typeSlot:
		if c.isAtHead() {
			c.addForms(listForms[wanted])
		}
	case nothing, definitionSlot, headerSlot, domainNameSlot, declarationSlot, bindingSlot, axiomHeadSlot,
		conditionSlot, effectSlot, factSlot, deniedSlot, amountSlot, termSlot:
		c.addForms(listForms[wanted])
	}
}

func (c *completer) proposeSections() {
	definition, forms := c.levels[0].Node, domainSections
	if definition.Child(1).Head() == "problem" {
		forms = problemSections
	}
	c.addForms(slices.DeleteFunc(slices.Clone(forms), func(f form) bool {
		return f.keyword != ":action" && f.keyword != ":derived" &&
			slices.ContainsFunc(definition.Children, func(n *syntax.Node) bool { return n.Head() == f.keyword && n.Child(0).Span != c.word })
	}))
}

func (c *completer) proposeActionParts() {
	action := c.innermost()
	for _, part := range actionParts {
		if c.isAtHead() || c.holds(action.Node, part.keyword) {
			continue
		}
		c.addWord(c.keyword(part.keyword))
		if !action.Child(action.index + 1).IsList() {
			c.proposals[len(c.proposals)-1].Snippet = c.cased(part.keyword + part.rest)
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
	return Completion{Label: c.cased(text), Kind: Keyword}
}

// cased writes keywords in capitals if the definition's "define" is.
func (c *completer) cased(text string) string {
	if len(c.levels) > 0 && c.levels[0].Head() == "define" && isUpper(c.levels[0].Child(0).Text) {
		return strings.ToUpper(text)
	}
	return text
}

func isUpper(word string) bool { return word == strings.ToUpper(word) && word != strings.ToLower(word) }
