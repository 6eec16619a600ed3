package ide

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// slot is what the grammar wants at a place.
type slot uint8

const (
	nothing slot = iota
	definitionSlot
	headerSlot
	sectionSlot
	requirementSlot
	domainNameSlot
	actionPartSlot
	// declarationSlot is a predicate's or function's, and bindingSlot a list of variables.
	declarationSlot
	bindingSlot
	axiomHeadSlot
	typeSlot
	conditionSlot
	effectSlot
	factSlot
	// deniedSlot is the atom under "not" in an effect or the initial state.
	deniedSlot
	termSlot

	// amountSlot is a numeric expression, targetSlot the fluent that is set, and
	// equalSlot a side of "=" in a condition, which may be an amount or a term.
	amountSlot
	targetSlot
	equalSlot

	// timedConditionSlot and timedEffectSlot are outside a time specifier, and timeSlot is its second word.
	timedConditionSlot
	timedEffectSlot
	timeSlot
	continuousSlot
	// durationSlot is a constraint on the duration, and durationNameSlot its left side.
	durationSlot
	durationNameSlot
	constraintSlot
	optimizationSlot
	preferenceSlot
)

// untimed gives, for each slot that takes a time specifier, the slot within one.
var untimed = map[slot]slot{
	timedConditionSlot: conditionSlot, timedEffectSlot: effectSlot, durationSlot: durationSlot, constraintSlot: conditionSlot,
}

func (s slot) isCondition() bool {
	return s == conditionSlot || s == timedConditionSlot || s == constraintSlot
}

func (s slot) takesAtom() bool {
	return s.isCondition() || s == effectSlot || s == timedEffectSlot || s == factSlot || s == deniedSlot
}

func (s slot) takesFluent() bool { return s == amountSlot || s == targetSlot || s == equalSlot }

// slot returns what belongs at the cursor, as a child of the innermost list.
func (c cursor) slot() slot {
	l := c.innermost()
	switch head := l.Head(); {
	case l.Node == nil:
		return definitionSlot
	case l.index == 0:
		return nothing
	case l.slot == definitionSlot && l.index == 1:
		return headerSlot
	case l.slot == definitionSlot:
		return sectionSlot
	case l.slot == sectionSlot:
		return l.inSection(head)
	case l.slot == declarationSlot || l.slot == bindingSlot || l.slot == axiomHeadSlot:
		return l.inTypedList()
	case l.slot == typeSlot:
		return typeSlot
	case l.slot.takesFluent():
		return inExpression(head)
	case untimed[l.slot] != nothing:
		return l.inTimed(head)
	case l.slot.takesAtom() || l.slot == continuousSlot:
		return l.inFormula(head)
	}
	return nothing
}

var sectionContents = map[string]slot{
	":requirements": requirementSlot, ":domain": domainNameSlot, ":predicates": declarationSlot, ":functions": declarationSlot,
	":init": factSlot, ":goal": conditionSlot, ":metric": amountSlot, ":constraints": constraintSlot,
}

var (
	actionPartContents = map[string]slot{
		":parameters": bindingSlot, ":precondition": conditionSlot, ":duration": durationSlot, ":condition": timedConditionSlot,
	}
	effectContents = map[string]slot{":action": effectSlot, ":event": effectSlot, ":durative-action": timedEffectSlot, ":process": continuousSlot}
)

func (l level) inSection(keyword string) slot {
	switch {
	case keyword == ":types" || keyword == ":constants" || keyword == ":objects":
		return l.inTypedList()
	case keyword == ":derived" && l.index == 1:
		return axiomHeadSlot
	case keyword == ":derived":
		return conditionSlot
	case keyword == ":metric" && l.index == 1 && !l.Child(1).IsList():
		return optimizationSlot
	case model.PartsOf(keyword) != nil && l.index > 1:
		part := l.Child(l.index - 1).Key()
		if part == ":effect" {
			return effectContents[keyword]
		}
		if content, found := actionPartContents[part]; found {
			return content
		}
		return actionPartSlot
	}
	return sectionContents[keyword]
}

func (l level) inTypedList() slot {
	if l.Child(l.index-1).Key() == "-" || strings.HasPrefix(l.Child(l.index).Key(), "-") {
		return typeSlot
	}
	return nothing
}

var arithmetic = []string{"+", "-", "*", "/"}

func inExpression(head string) slot {
	switch {
	case slices.Contains(arithmetic, head):
		return amountSlot
	case head == "is-violated":
		return preferenceSlot
	}
	return termSlot
}

// inTimed is inFormula where a time specifier or a constraint's operator may stand.
func (l level) inTimed(head string) slot {
	_, isModal := model.Modalities[head]
	isSpecifier := (head == "at" || head == "over") && !strings.HasPrefix(l.Child(1).Key(), "?")
	switch {
	case isSpecifier && l.index == 1 && !l.Child(1).IsList():
		return timeSlot
	case isSpecifier, isModal && l.slot == constraintSlot:
		return untimed[l.slot]
	case l.slot == durationSlot && slices.Contains(model.RelationNames, head):
		if l.index == 1 {
			return durationNameSlot
		}
		return amountSlot
	case head == "when" && l.index == 1 && l.slot == timedEffectSlot:
		return timedConditionSlot
	case head == "and", head == "forall", head == "when", head == "preference":
		return l.inFormula(head)
	}
	// The specifier is missing or misspelt.
	l.slot = untimed[l.slot]
	if wanted := l.inFormula(head); wanted != termSlot || !l.Child(l.index).IsList() {
		return wanted
	}
	return l.slot
}

func (l level) inFormula(head string) slot {
	switch isUpdate := slices.Contains(model.OperationNames, head) && !l.slot.isCondition(); {
	case isQuantifier(head) && l.index == 1:
		return bindingSlot
	case (head == "when" || head == "whenever") && l.index == 1:
		return conditionSlot
	case head == "not" && l.slot != conditionSlot:
		return deniedSlot
	case head == "preference" && l.index == 1 && !l.Child(1).IsList():
		return nothing
	case slices.Contains(connectives, head), head == "", head == "preference", head == "whenever":
		return l.slot
	case (isUpdate || head == "=" && l.slot == factSlot) && l.index == 1:
		return targetSlot
	case isUpdate:
		return amountSlot
	case head == "=" && l.slot == factSlot:
		return nothing
	case head == "=":
		return equalSlot
	case slices.Contains(model.RelationNames, head):
		return amountSlot
	case head == "at" && l.slot == factSlot && l.index > 1 && model.IsNumber(l.Child(1).Key()) && l.Child(l.index).Key() == "":
		return factSlot
	}
	return termSlot
}

var connectives = []string{"and", "or", "not", "imply", "exists", "forall", "when", "oneof"}

func isQuantifier(head string) bool { return head == "forall" || head == "exists" }
