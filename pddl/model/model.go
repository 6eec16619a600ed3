// Package model turns syntax trees into typed domains and problems, and checks them.
//
//	outline := model.ReadOutline(syntax.Parse(text))
//	domain := model.CheckDomain(outline.Definitions[0])
//	problem := model.CheckProblem(other, domain)
//
// Checking never fails: what cannot be understood is reported and left out, so
// that editor features work on half-typed text. A model with errors or with an
// unsupported construct must therefore get no verdict. Names are matched without
// case and kept as typed. A checked model is never changed.
package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Unit is what domains and problems share.
type Unit struct {
	*Definition
	// Requirements holds the declared requirements and those that they imply.
	Requirements map[string]bool
	Diagnostics  []source.Diagnostic
	// Unsupported is a construct that rules out a verdict, or nil.
	Unsupported *Construct
	// Uses holds each mention of a symbol in this unit, declarations included.
	Uses []Use
	// Keywords holds the words that are keywords here and could be names elsewhere, such as "at" and "start".
	Keywords []source.Span
	// ReadsCost says that (total-cost) is more than a sum of costs here, so that its value can decide a verdict.
	ReadsCost   bool
	Constraints []*Constraint
	// Preferences holds those that are first named in this unit.
	Preferences []*Preference

	constructs  map[string]source.Span
	firstOfTime *Construct
	preferences map[string]*Preference
}

// Use is a mention of a *Type, *Object, *Predicate, *Function, *Action, *Variable or *Preference.
type Use struct {
	source.Span
	Symbol Symbol
}

// Symbol is anything that is declared by name.
type Symbol interface{ Declaration() *Named }

// Named is a name as declared, and where. The type "object" has an empty span.
type Named struct {
	Name string
	At   source.Span
}

// Declaration implements Symbol.
func (n *Named) Declaration() *Named { return n }

// Domain is a checked domain. Each Index in it is a position in one of its lists.
type Domain struct {
	Unit
	// Types starts with "object".
	Types      []*Type
	Constants  []*Object
	Predicates []*Predicate
	Functions  []*Function
	// Actions holds the plain and the durative ones.
	Actions []*Action
	// Processes and Events happen by themselves, so no plan or modification names one.
	Processes, Events []*Action
	Axioms            []*Axiom
	// Allowed is what the domain's own directive leaves of the kinds of modification.
	Allowed Kinds
	// HasPartialCosts says that some action's cost may be undefined.
	HasPartialCosts bool
	// Given holds the problems' objects that the domain was checked with.
	Given []GivenObject

	types      map[string]*Type
	constants  map[string]*Object
	predicates map[string]*Predicate
	functions  map[string]*Function
	actions    map[string][]*Action
	// joins holds the types with several parents.
	joins []*Type
	// mixed holds the types of the constants and given objects that are declared with (either …).
	mixed []TypeSet
	// divides says that some cost has a division, so that a function's value can decide a verdict.
	divides bool
	// lacking holds the folded names that the domain uses as constants without declaring them.
	lacking map[string]bool
	// unknownType stands for an undeclared type, and causes no further errors.
	unknownType TypeSet
}

// Problem is a checked problem.
type Problem struct {
	Unit
	Domain *Domain
	// Objects starts with the domain's constants.
	Objects []*Object
	// Init may hold a fact more than once.
	Init []Atom
	// Values holds the functions' initial values, perhaps more than once. That of (total-cost) is never missing.
	Values []Value
	// TimedLiterals and TimedValues are in the order of the text.
	TimedLiterals []TimedLiteral
	TimedValues   []TimedValue
	// Metric is nil if there is none.
	Metric *Metric
	Goal   *Formula
	// GoalAt is the goal's formula, else its section, else the problem's name.
	GoalAt source.Span
	// GoalSlots is the number of variables that the goal binds at once.
	GoalSlots int
	// Many holds the objects that each stand for any number like it, and ManyAt the first such directive.
	Many   []*Object
	ManyAt source.Span

	objects map[string]*Object
}

// Object is a constant of a domain or an object of a problem. One declared with
// (either …) is of each of those types.
type Object struct {
	Named
	Index int
	Types TypeSet
	// Borrowed marks a constant that only the problems declare. At is then its first use in the domain.
	Borrowed bool
	// Original is set in the copies that Problem.WithCopies makes.
	Original *Object
}

// Variable is a parameter or a quantified variable. Parameters take the first
// slots, and a quantifier the next free ones.
type Variable struct {
	Named
	Slot  int
	Types TypeSet
}

// Predicate is a declared predicate.
type Predicate struct {
	Named
	Index      int
	Parameters []*Variable
	Node       *syntax.Node
	// Derived predicates are evaluated in the order of Stratum.
	Derived bool
	Stratum int
	// Added and Deleted say that some effect does so.
	Added, Deleted bool
	// Frozen says that no modification may mention it, Editable that a repair may remove its initial facts.
	Frozen, Editable bool
}

// Static reports whether only a problem sets the predicate; see also Problem.SetsLater.
func (p *Predicate) Static() bool { return !p.Derived && !p.Added && !p.Deleted }

// Action is the schema of a plain or durative action, a process or an event.
type Action struct {
	Named
	Index int
	// Namesake numbers the actions that share a name, from 1. It is 0 if no other has this one's.
	Namesake   int
	Parameters []*Variable
	// Precondition and Effect are never nil. A missing one is an empty
	// conjunction without a node.
	Precondition *Formula
	Effect       *Effect
	// Durative is nil unless this is a durative action.
	Durative *Durative
	// Slots is the most variables that are bound at once.
	Slots int
	Node  *syntax.Node
	// Allowed is what the directives leave of the kinds of modification.
	Allowed Kinds
	// Reads, unless nil, holds the only predicates that a new condition may name.
	Reads []*Predicate
	// ReadsFunctions then holds the only functions that a new comparison may read.
	ReadsFunctions []*Function
}

// Axiom is one rule of a derived predicate.
type Axiom struct {
	Predicate  *Predicate
	Parameters []*Variable
	Body       *Formula
	Slots      int
	Node       *syntax.Node
}

// Type finds a type by name, or returns nil.
func (d *Domain) Type(name string) *Type { return d.types[syntax.Fold(name)] }

// Constant finds a constant by name, or returns nil.
func (d *Domain) Constant(name string) *Object { return d.constants[syntax.Fold(name)] }

// Predicate finds a predicate by name, or returns nil.
func (d *Domain) Predicate(name string) *Predicate { return d.predicates[syntax.Fold(name)] }

// Function finds a function by name, or returns nil.
func (d *Domain) Function(name string) *Function { return d.functions[syntax.Fold(name)] }

// ActionsNamed returns the actions of a name, of which there may be several.
func (d *Domain) ActionsNamed(name string) []*Action { return d.actions[syntax.Fold(name)] }

// Action finds the first action of a name, or returns nil.
func (d *Domain) Action(name string) *Action {
	if actions := d.ActionsNamed(name); len(actions) > 0 {
		return actions[0]
	}
	return nil
}

// Label is the action's name, with its number if others share the name.
func (a *Action) Label() string { return a.Name + a.NamesakeSuffix() }

// NamesakeSuffix is what tells the action from others of its name, as " [definition 2]", or "".
func (a *Action) NamesakeSuffix() string {
	if a.Namesake == 0 {
		return ""
	}
	return " [definition " + strconv.Itoa(a.Namesake) + "]"
}

// StepSuffix is NamesakeSuffix for a step of a plan, which needs none where the number of its arguments tells the action.
func (d *Domain) StepSuffix(a *Action) string {
	// A solver's copy of the domain has actions of its own, with the same indexes.
	readsAlike := func(other *Action) bool { return other.Index != a.Index && len(other.Parameters) == len(a.Parameters) }
	if a.Namesake == 0 || !slices.ContainsFunc(d.ActionsNamed(a.Name), readsAlike) {
		return ""
	}
	return a.NamesakeSuffix()
}

// Object finds an object or constant by name, or returns nil.
func (p *Problem) Object(name string) *Object { return p.objects[syntax.Fold(name)] }

// Call writes a head and its arguments as a list.
func Call(head string, arguments ...string) string {
	return "(" + strings.Join(append([]string{head}, arguments...), " ") + ")"
}
