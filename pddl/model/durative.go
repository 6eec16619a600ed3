package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// The specifiers that a condition and an effect may have, for messages.
const (
	conditionTimes = "at start, over all or at end"
	effectTimes    = "at start or at end"
)

func (c *checker) checkDurative(a *Action, parts map[string]*syntax.Node) {
	c.need(":durative-actions", a.Node.Child(0).Span)
	c.note(a.Node.Child(0).Span, DurativeActions)
	a.Durative = &Durative{Node: parts[":duration"]}
	if n, isGiven := parts[":duration"]; n != nil {
		c.durationConstraints(a.Durative, n, AtStart)
	} else if !isGiven {
		c.Errorf(a.At, CodeMissingDuration, "the durative action %s has no :duration", a.Name)
	}
	c.isDurative = true
	if n := parts[":condition"]; n != nil {
		a.Precondition = c.timedCondition(n)
		c.allowPreferences(a.Precondition)
	}
	if n := parts[":effect"]; n != nil {
		a.Effect = c.timedEffect(n, nil)
	}
	c.isDurative = false
	a.Durative.sortByTime(a.Precondition, a.Effect)
	c.warnAddedAndDeleted(a.EffectAt(AtStart))
	c.warnAddedAndDeleted(a.EffectAt(AtEnd))
}

func (c *checker) durationConstraints(d *Durative, n *syntax.Node, time Time) {
	isDuration := func(side *syntax.Node) bool { return side.Key() == durationVariable }
	written, isTimed := TimeOf(n)
	relation := slices.Index(RelationNames, n.Head())
	switch {
	case n.IsList() && len(n.Children) == 0:
	case n.Head() == "and":
		for _, part := range n.Rest() {
			c.durationConstraints(d, part, time)
		}
	case isTimed && written != OverAll && len(n.Children) == 3:
		c.keywords(n.Children[:2]...)
		c.durationConstraints(d, n.Child(2), written)
	case relation < 0 || len(n.Children) != 3:
		c.Errorf(opening(n), CodeSyntax, "expected a duration such as (= ?duration 5) or (<= ?duration 5)")
		c.expressions(n.Rest())
	case isDuration(n.Child(1)):
		c.durationConstraint(d, DurationConstraint{time, Relation(relation), c.expression(n.Child(2)), n})
	case isDuration(n.Child(2)):
		c.Warnf(n.Child(2).Span, CodeNonstandard, "some planners need ?duration on the left")
		c.durationConstraint(d, DurationConstraint{time, Relation(relation).Mirrored(), c.expression(n.Child(1)), n})
	default:
		c.suggest(n.Child(1), source.Error, CodeSyntax, "expected ?duration, not "+n.Child(1).String(), []string{durationVariable})
		c.expression(n.Child(2))
	}
}

func (c *checker) durationConstraint(d *Durative, constraint DurationConstraint) {
	operator, value := constraint.Node.Child(0), constraint.Value
	if constraint.Relation != Equal {
		c.need(":duration-inequalities", operator.Span)
	}
	if constraint.Relation == Less || constraint.Relation == Greater {
		c.Warnf(operator.Span, CodeNonstandard, "some planners bound a duration only by <= and >=")
	}
	if value.Kind == Literal && value.Number.Sign() < 0 && constraint.Relation <= Equal {
		c.Warnf(value.Node.Span, CodeDuration, "a duration cannot be negative, so this action never runs")
	}
	c.noteReads(value)
	d.Constraints = append(d.Constraints, constraint)
}

// timedCondition checks a durative action's condition, or that of a "when" around timed effects.
func (c *checker) timedCondition(n *syntax.Node) *Formula {
	f := &Formula{Node: n}
	if !c.isCompound(n, "a condition") {
		return f
	}
	var parts []*syntax.Node
	switch s, isTimed := c.specifier(n, conditionTimes); {
	case isTimed && c.hasOneBody(s, "condition") && s.isSound:
		f.Connective, f.Time, f.Parts = Timed, s.time, []*Formula{c.formula(s.body[0])}
	case isTimed:
		c.malformed(n, s.body)
	case n.Head() == "and":
		parts = n.Rest()
	case n.Head() == "forall" && holdsSpecifier(n):
		c.need(":universal-preconditions", n.Child(0).Span)
		f.Variables, parts = c.quantifier(n, "CONDITION")
		defer c.unbind(f.Variables)
		if len(parts) == 1 {
			f.Connective = Forall
		}
	case c.isPreference(n):
		c.preference(n, func(body *syntax.Node) { c.timedCondition(body) })
	default:
		c.reportUntimed(n, "condition", conditionTimes, func() { c.formula(n) })
	}
	for _, part := range parts {
		f.Parts = append(f.Parts, c.timedCondition(part))
	}
	return f
}

// holdsSpecifier reports whether anything within n says when it holds or takes place,
// even if misspelt. If not, one specifier around all of n is what is missing.
func holdsSpecifier(n *syntax.Node) bool {
	if n.Key() == elapsedTime || n.IsList() && len(n.Children) == 0 || n.Head() == "and" && len(n.Children) == 1 {
		return true
	}
	if count := slices.IndexFunc(n.Children, (*syntax.Node).IsList); count > 0 && n.Head() != "" && !slices.Contains(listTakers, n.Head()) {
		_, isArithmetic := arithmeticKinds[n.Head()]
		if !isArithmetic && !isVariable(n.Child(0)) {
			return true
		}
	}
	return slices.ContainsFunc(n.Children, holdsSpecifier)
}

// timedEffect checks a durative action's effect.
func (c *checker) timedEffect(n *syntax.Node, parent *Effect) *Effect {
	e := &Effect{Node: n, Parent: parent}
	if !c.isCompound(n, "an effect") {
		return e
	}
	var parts []*syntax.Node
	switch s, isTimed := c.specifier(n, effectTimes); {
	case isTimed:
		c.effectUnder(s, e)
	case n.Head() == "and":
		parts = n.Rest()
	case n.Head() == "forall" && holdsSpecifier(n):
		parts = c.forEach(e)
		defer c.unbind(e.Variables)
	case n.Head() == "when" && len(n.Children) == 3 && holdsSpecifier(n):
		c.need(":conditional-effects", n.Child(0).Span)
		e.Kind, e.If = When, c.timedCondition(n.Child(1))
		e.Parts = []*Effect{c.timedEffect(n.Child(2), e)}
		c.checkTimesOfWhen(e)
	case n.Head() == "whenever" && len(n.Children) == 3:
		c.unsupported(opening(n), "whenever effects")
		e.Kind, e.If = When, &Formula{Connective: Timed, Time: OverAll, Parts: []*Formula{c.formula(n.Child(1))}, Node: n.Child(1)}
		e.Parts = []*Effect{c.processEffect(n.Child(2), e)}
	case slices.Contains(OperationNames, n.Head()) && wordsOf(n)[elapsedTime]:
		c.need(":continuous-effects", n.Child(0).Span)
		c.continuousEffect(e)
	default:
		c.reportUntimed(n, "effect", effectTimes, func() { c.effect(n, nil) })
	}
	for _, part := range parts {
		e.Parts = append(e.Parts, c.timedEffect(part, e))
	}
	return e
}

// effectUnder checks the body of a specifier, and makes e an At if there is no error.
func (c *checker) effectUnder(s specifier, e *Effect) {
	if s.time == OverAll {
		c.Errorf(s.words, CodeOverAllEffect, "an effect takes place at start or at end; only a condition holds over all, and a continuous effect has no specifier")
	}
	if c.hasOneBody(s, "effect") && s.isSound && s.time != OverAll {
		e.Kind, e.Time = At, s.time
		e.Parts = []*Effect{c.effect(s.body[0], e)}
		return
	}
	for _, n := range s.body {
		if wordsOf(n)[elapsedTime] {
			c.processEffect(n, nil)
		} else if n.IsList() {
			c.effect(n, nil)
		}
	}
}

// checkTimesOfWhen refuses a condition that is read after an effect that it governs.
func (c *checker) checkTimesOfWhen(when *Effect) {
	var takesPlace [AtEnd + 1]bool
	when.Walk(func(e *Effect) {
		if e.Kind == At || e.Kind == Continuous {
			takesPlace[e.When()] = true
		}
	})
	for _, condition := range when.If.Specifiers() {
		if first := Time(slices.Index(takesPlace[:], true)); first < condition.Time {
			c.Errorf(condition.Node.Span, CodeMisplacedTime, "a condition %s cannot govern an effect that takes place before it is known", condition.Time)
		} else if slices.Contains(takesPlace[condition.Time+1:], true) {
			c.note(opening(when.Node), DelayedEffects)
		}
	}
}
