package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// builtInHelp explains the words of numbers and time whose meaning is not plain from their spelling.
var builtInHelp = map[string]string{
	"at start":    "At the instant when the action starts.",
	"over all":    "Throughout the action, but not at the instants when it starts and ends.",
	"at end":      "At the instant when the action ends. In a constraint, in the plan's last state.",
	"?duration":   "How long this run of the action lasts.",
	"#t":          "The time that passes. The other factor is the rate of change.",
	"total-time":  "How long the plan takes. A metric does not affect a verdict.",
	"is-violated": "How many preferences of this name the plan violates. A metric does not affect a verdict.",
}

// hoverBuiltIn says what the time specifier or built-in value at offset means, or returns "".
func hoverBuiltIn(f *File, offset int) (text string, at source.Span) {
	c := cursorAt(f.tree(), offset)
	list := c.innermost()
	if list.Node == nil || c.word.Start == c.word.End {
		return "", at
	}
	name, at := list.Child(list.index).Key(), c.word
	if time, isTimed := model.TimeOf(list.Node); isTimed && list.index < 2 {
		name, at = time.String(), source.Span{Start: list.Child(0).Start, End: list.Child(1).End}
	}
	if builtInHelp[name] == "" {
		return "", source.Span{}
	}
	return markdown.Code(name) + "\n\n" + markdown.Text(builtInHelp[name]), at
}

// proposeBuiltIns adds the numbers that need no declaration and may stand at the cursor.
func (c *completer) proposeBuiltIns() {
	isWithin := func(s slot) bool { return slices.ContainsFunc(c.levels, func(l level) bool { return l.slot == s }) }
	if len(c.levels) > 1 && c.levels[1].Head() == ":metric" {
		c.addForms([]form{{"total-time", ""}, {"is-violated", " $0"}})
	}
	if c.isAtHead() {
		return
	}
	if isWithin(timedEffectSlot) {
		c.addWord(c.keyword("?duration"))
	}
	if isWithin(continuousSlot) || isWithin(timedEffectSlot) && !isWithin(effectSlot) && !isWithin(timedConditionSlot) {
		c.addWord(c.keyword("#t"))
	}
}

// proposeTimes adds the second words of the specifiers that start as the cursor's list does.
func (c *completer) proposeTimes() {
	list := c.innermost()
	for _, f := range listForms[list.slot] {
		if first, second, isSpecifier := strings.Cut(f.keyword, " "); isSpecifier && first == list.Head() {
			c.addWord(c.keyword(second))
		}
	}
}
