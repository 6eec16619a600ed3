package model

import (
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var problemSections = []string{":domain", ":requirements", ":objects", ":init", ":goal", ":constraints", ":metric", ":length"}

// CheckProblem builds a problem and checks it against its domain.
func CheckProblem(definition *Definition, domain *Domain) *Problem {
	p := &Problem{
		Unit: Unit{Definition: definition}, Domain: domain, Goal: &Formula{}, GoalAt: definition.At,
		Objects: slices.Clone(domain.Constants), objects: maps.Clone(domain.constants),
	}
	c := newChecker(&p.Unit, domain)
	c.objects, c.objectList = p.objects, &p.Objects
	maps.Copy(p.Requirements, domain.Requirements)
	sections := c.sections(problemSections)
	for _, section := range sections[":domain"] {
		if len(section.Children) != 2 || section.Child(1).IsList() {
			c.Errorf(opening(section), CodeSyntax, "expected (:domain NAME)")
		}
	}
	c.declareRequirements(sections[":requirements"])
	c.declareObjects(sections[":objects"], &p.Objects, p.objects)
	c.requireBorrowed()
	c.checkInit(p, sections[":init"])
	c.checkGoal(p)
	c.checkConstraints(sections[":constraints"])
	for _, section := range sections[":metric"] {
		c.checkMetric(p, section)
	}
	c.checkValues(p.Values)
	c.checkProblemDirectives()
	c.checkMany(p)
	c.finish()
	return p
}

func (c *checker) checkInit(p *Problem, sections []*syntax.Node) {
	if len(sections) == 0 {
		c.Warnf(p.At, CodeNonstandard, "there is no (:init …), so nothing holds at first")
	}
	var denied []*Formula
	var leftOvers []*syntax.Node
	var read func(facts []*syntax.Node)
	read = func(facts []*syntax.Node) {
		p.Init = slices.Grow(p.Init, len(facts))
		for _, n := range facts {
			switch head := n.Head(); {
			case c.isLeftOver(n):
				leftOvers = append(leftOvers, n)
			case c.isBeyondFacts(p, n):
			case head == "and":
				read(n.Rest())
			case head == "not" && len(n.Children) == 2:
				if atom, ok := c.basicAtom(n.Child(1), ":init"); ok {
					denied = append(denied, &Formula{Atom: atom, Node: n})
				}
			default:
				if atom, ok := c.basicAtom(n, ":init"); ok {
					p.Init = append(p.Init, atom)
				}
			}
		}
	}
	for _, section := range sections {
		read(section.Rest())
	}
	c.reportContradictions(p.Init, denied)
	c.reportTimedContradictions(p)
	p.startCostAtZero()
	c.reportLeftOvers(p, leftOvers)
}

// isBeyondFacts deals with the parts of :init that are no literals.
func (c *checker) isBeyondFacts(p *Problem, n *syntax.Node) bool {
	switch head := n.Head(); {
	case isTimedFact(n) && !c.isObjectFluent(n.Child(2)):
		c.checkTimedFacts(p, n)
	case c.domain.predicates[head] != nil:
		return false
	case head == "=" && len(n.Children) == 3 && (c.isNumeric(n.Child(1)) || isNumber(n.Child(2))):
		if value, ok := c.value(n); ok {
			p.Values = append(p.Values, value)
		}
	case head == "=" && slices.ContainsFunc(n.Rest(), c.isNumeric), slices.Contains(OperationNames, head):
		c.Errorf(opening(n), CodeSyntax, "expected (= (FUNCTION…) NUMBER) in :init")
		c.expressions(n.Rest())
	case slices.Contains([]string{"unknown", "oneof", "or", "probabilistic"}, head):
		c.unsupported(opening(n), "uncertain initial states")
	default:
		return false
	}
	return true
}

func (c *checker) reportContradictions(facts []Atom, denied []*Formula) {
	if len(denied) == 0 {
		return
	}
	holds := map[string]bool{}
	for _, atom := range facts {
		holds[atom.String()] = true
	}
	for _, f := range denied {
		if holds[f.Atom.String()] {
			c.Errorf(f.Node.Span, CodeContradiction, "the initial facts contradict each other: %s is also given as true", f.Atom)
		}
	}
}

func (c *checker) checkGoal(p *Problem) {
	section := p.Section(":goal")
	switch {
	case section == nil:
		c.Errorf(p.At, CodeSyntax, "the problem has no (:goal …)")
		return
	case len(section.Children) > 2:
		c.Errorf(opening(section.Child(2)), CodeSyntax, "a goal is one condition; wrap several in (and …)")
		c.malformed(section, section.Children[2:])
	}
	p.GoalAt = section.Span
	if n := section.Child(1); n != nil {
		p.Goal, p.GoalAt = c.formula(n), n.Span
		p.GoalSlots = c.slots
		c.allowPreferences(p.Goal)
	}
	if isEmptyConjunction(section.Child(1)) {
		c.Warnf(p.GoalAt, CodeEmptyGoal, "the goal is empty, so it holds in every state")
	} else if c.hasOnlyPreferences(section.Child(1)) {
		c.Warnf(opening(section), CodeEmptyGoal, "the goal has only preferences, so it holds in every state")
	}
}

func isEmptyConjunction(n *syntax.Node) bool {
	if n == nil || n.IsList() && len(n.Children) == 0 {
		return true
	}
	return n.Head() == "and" && !slices.ContainsFunc(n.Rest(), func(part *syntax.Node) bool { return !isEmptyConjunction(part) })
}
