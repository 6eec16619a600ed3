package model

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var (
	actionParts   = []string{":parameters", ":precondition", ":effect"}
	durativeParts = []string{":parameters", ":duration", ":condition", ":effect"}
	// unsupportedParts names what each part of an action of another dialect holds.
	unsupportedParts = map[string]string{
		":vars": "local :vars", ":observe": "sensing actions", ":agent": "agents", ":expansion": "action expansions",
		":control": "control parameters",
	}
)

// PartsOf lists the keywords within a section that is an action, a durative action,
// a process or an event. For other sections it is nil.
func PartsOf(section string) []string {
	switch section {
	case ":action", ":process", ":event":
		return actionParts
	case ":durative-action":
		return durativeParts
	}
	return nil
}

// checkAction checks a section that PartsOf knows.
func (c *checker) checkAction(section *syntax.Node) {
	name := section.Child(1)
	if name == nil {
		name = section.Child(0)
	}
	if !c.isName(name, "an action") {
		return
	}
	a := &Action{Named: named(name), Node: section, Precondition: &Formula{}, Effect: &Effect{}}
	c.declareAction(a)
	parts, isReadable := c.actionParts(section)
	c.slots = 0
	if list, isGiven := parts[":parameters"]; list != nil {
		a.Parameters = c.bind(list.Children)
	} else if !isGiven {
		c.Warnf(name.Span, CodeNonstandard, "some planners need :parameters, even if empty")
	}
	if section.Head() != ":durative-action" {
		c.checkInstantaneous(a, parts)
	} else if isReadable {
		c.checkDurative(a, parts)
	}
	c.unbind(a.Parameters)
	a.Slots = c.slots
}

func (c *checker) declareAction(a *Action) {
	d, keyword := c.domain, a.Node.Child(0)
	list, key := &d.Actions, syntax.Fold(a.Name)
	switch keyword.Key() {
	case ":process":
		list = &d.Processes
		c.need(":time", keyword.Span)
		c.note(keyword.Span, Processes)
	case ":event":
		list = &d.Events
		c.need(":time", keyword.Span)
		c.note(keyword.Span, Events)
	default:
		d.actions[key] = append(d.actions[key], a)
		if namesakes := d.actions[key]; len(namesakes) > 1 {
			namesakes[0].Namesake, a.Namesake = 1, len(namesakes)
		}
	}
	if c.actionNames[key] {
		c.Warnf(a.At, CodeDuplicate, "there is already an action named %s; both count, but some planners refuse this or read only one", a.Name)
	}
	c.actionNames[key] = true
	a.Index, *list = len(*list), append(*list, a)
	c.use(a.At, a)
}

// checkInstantaneous checks what has a :precondition: a plain action, an event or a process.
func (c *checker) checkInstantaneous(a *Action, parts map[string]*syntax.Node) {
	if n := parts[":precondition"]; n != nil {
		a.Precondition = c.formula(n)
		c.allowPreferences(a.Precondition)
	}
	if n := parts[":effect"]; n != nil && a.Node.Head() == ":process" {
		a.Effect = c.processEffect(n, nil)
	} else if n != nil {
		a.Effect = c.effect(n, nil)
		c.warnAddedAndDeleted(a.Effect)
	}
}

// actionParts pairs an action's keywords with their lists. A keyword that was
// reported, as misspelt or as without a list, is there with nil.
func (c *checker) actionParts(section *syntax.Node) (parts map[string]*syntax.Node, isReadable bool) {
	parts = map[string]*syntax.Node{}
	nodes, known := section.Children[2:], PartsOf(section.Head())
	markReported := func(key string) {
		if _, isGiven := parts[key]; !isGiven && key == ":duration" {
			parts[key] = nil
		}
	}
	for i := 0; i < len(nodes); i++ {
		n, key := nodes[i], nodes[i].Key()
		var value *syntax.Node
		if key != "" && i+1 < len(nodes) && (nodes[i+1].IsList() || key == ":duration" && isNumber(nodes[i+1])) {
			i++
			value = nodes[i]
		}
		switch {
		case n.IsList():
			c.Errorf(opening(n), CodeSyntax, "expected %s; to give several conditions or effects, wrap them in (and …)", oneOf(known[1:]))
		case unsupportedParts[key] != "":
			c.unsupported(n.Span, unsupportedParts[key])
			if key == ":vars" || key == ":agent" || key == ":control" {
				return parts, false // The rest would be full of undeclared variables.
			}
		case key == ":duration" && !slices.Contains(known, key):
			c.Errorf(n.Span, CodeSyntax, "only a :durative-action has a :duration")
		case !slices.Contains(known, key):
			c.suggest(n, source.Error, CodeSyntax, "expected "+oneOf(known)+", not "+n.Text, known)
			markReported(Nearest(key, known))
		case value == nil:
			c.Errorf(n.Span, CodeSyntax, "expected a list after %s", n.Text)
			markReported(key)
		case parts[key] != nil:
			c.Errorf(n.Span, CodeDuplicate, "an action has only one %s", key)
		case !value.IsList():
			meant := Call("=", durationVariable, value.Text)
			c.Add(source.Diagnostic{Span: value.Span, Severity: source.Error, Code: CodeSyntax, Suggestion: meant, Message: "a duration is written as " + meant})
			markReported(key)
		default:
			parts[key] = value
		}
	}
	return parts, true
}

// oneOf writes "a, b or c".
func oneOf(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
