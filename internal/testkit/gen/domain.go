package gen

import (
	"fmt"
	"slices"
	"strings"
)

// pddlType is a type as text, with one bit for each declared type that belongs to it.
type pddlType struct {
	text    string
	members uint
}

const (
	baseBit uint = 1 << iota
	subBit
	otherBit
	bothBit
	objectBit
)

// term is a variable or an object.
type term struct {
	name string
	pddlType
}

type predicate struct {
	name       string
	parameters []term
	frozen     bool
	editable   bool
}

type action struct {
	name, text string
	frozen     bool
	allowed    []string // nil without a directive
	reads      []string // the same
}

// builder makes one model.
type builder struct {
	dice
	Options
	types, objectTypes []pddlType
	constants, objects []term
	basic, derived     []*predicate
	rules              []string
	actions            []*action
	allowed            []string
	functions          []*predicate
	// fluents are the instances of the functions, and sums some of theirs that the actions may keep.
	fluents, sums []string
	// additive says, of each function that the action being drawn changes, whether it only adds to it.
	additive map[*predicate]bool
}

func newBuilder(d dice, options Options) *builder {
	options.Features &= Features(d.Uint() | d.Uint())
	b := &builder{dice: d, Options: options}
	b.declareTypes()
	scale := int(b.Size)
	for i := range b.between(2, 2+scale/2) {
		object := term{fmt.Sprintf("o%d", i), pick(d, b.objectTypes)}
		if b.sometimes(Constants, 40) {
			b.constants = append(b.constants, object)
		} else {
			b.objects = append(b.objects, object)
		}
	}
	for i := range b.between(3, 4+scale) {
		b.basic = append(b.basic, &predicate{name: fmt.Sprintf("p%d", i), parameters: b.variables("?a", b.arity())})
	}
	// Every scope then has an atom.
	pick(d, b.basic).parameters = nil
	if b.Numbers == Mixed {
		b.declareFunctions()
	}
	for len(b.derived) < 1+scale/2 && b.sometimes(Derived, 80) {
		b.declareDerived()
	}
	for i := range b.between(3+scale/2, 4+scale) {
		b.declareAction(fmt.Sprintf("a%d", i), 1+i%(len(b.basic)-1))
	}
	return b
}

func (b *builder) has(f Features) bool { return b.Features&f == f }

func (b *builder) sometimes(f Features, percent int) bool { return b.has(f) && b.chance(percent) }

func (b *builder) arity() int {
	if b.Size == Medium {
		return pick(b.dice, []int{0, 1, 1, 2})
	}
	return pick(b.dice, []int{0, 0, 0, 0, 1, 1, 1, 2})
}

func (b *builder) declareTypes() {
	if !b.has(Typing) {
		b.types = []pddlType{{"", objectBit}}
		b.objectTypes = b.types
		return
	}
	base, sub := pddlType{"base", baseBit | subBit | bothBit}, pddlType{"sub", subBit}
	b.types = []pddlType{base, base, base, sub, {"other", otherBit | bothBit}, {"object", 2*objectBit - 1}}
	b.objectTypes = []pddlType{{"base", baseBit}, sub, sub, {"other", otherBit}}
	if b.has(Either) {
		b.types = append(b.types, pddlType{"(either sub other)", subBit | otherBit | bothBit})
		b.objectTypes = append(b.objectTypes, pddlType{"both", bothBit})
	}
}

func (b *builder) variables(prefix string, count int) (variables []term) {
	for i := range count {
		variables = append(variables, term{fmt.Sprint(prefix, i), pick(b.dice, b.types)})
	}
	return variables
}

func declarations(terms []term) (words []string) {
	for _, t := range terms {
		words = append(words, t.name)
		if t.text != "" {
			words = append(words, "-", t.text)
		}
	}
	return words
}

func (p *predicate) declaration() string {
	return list(append([]string{p.name}, declarations(p.parameters)...)...)
}

func (b *builder) declareDerived() {
	p := &predicate{name: fmt.Sprintf("d%d", len(b.derived)), parameters: b.variables("?a", b.arity())}
	body := scope{builder: b, terms: slices.Concat(p.parameters, b.constants), preferred: b.basic, recursive: p}
	for range b.between(1, 2) {
		b.rules = append(b.rules, list(":derived", p.declaration(), body.conjunction(b.between(1, 2))))
	}
	b.derived = append(b.derived, p)
}

// declareAction makes an action that mostly reads the predicate before its stage and adds the
// one at it, so that plans have several steps.
func (b *builder) declareAction(name string, stage int) {
	before, after := b.basic[stage-1], b.basic[stage]
	parameters := b.variables("?x", max(len(before.parameters), len(after.parameters), b.arity()/2))
	for i, parameter := range after.parameters {
		parameters[i].pddlType = parameter.pddlType
	}
	reads := scope{builder: b, terms: slices.Concat(parameters, b.constants), preferred: []*predicate{before}}
	writes := reads
	writes.preferred = []*predicate{after}
	b.additive = map[*predicate]bool{}
	effects := repeat(pick(b.dice, []int{1, 1, 2}), func() string { return writes.effect(2) })
	if b.chance(40) {
		effects = append(effects, list("not", reads.atom(nil)))
	}
	if len(b.functions) > 0 && b.chance(70) {
		effects = append(effects, writes.numericEffect())
	}
	b.actions = append(b.actions, &action{name: name, text: fmt.Sprintf("(:action %s\n    :parameters %s\n    :precondition %s\n    :effect (and %s))",
		name, list(declarations(parameters)...), reads.conjunction(pick(b.dice, []int{0, 1, 1, 1, 1, 2})), strings.Join(effects, " "))})
}

func (b *builder) requirements() string {
	words := []string{":requirements", ":strips"}
	for feature, name := range []string{
		":typing", "", "", ":equality", ":negative-preconditions", ":disjunctive-preconditions",
		":quantified-preconditions", ":conditional-effects", ":conditional-effects", ":derived-predicates", ":non-deterministic",
	} {
		if name != "" && b.has(1<<feature) {
			words = append(words, name)
		}
	}
	if len(b.functions) > 0 {
		words = append(words, ":numeric-fluents")
	}
	return list(slices.Compact(words)...)
}

func (b *builder) domain() string {
	sections := []string{directive(false, b.allowed, "") + "(define (domain random)", b.requirements()}
	if b.has(Typing | Either) {
		sections = append(sections, "(:types base other - object sub both - base both - other)")
	} else if b.has(Typing) {
		sections = append(sections, "(:types base other - object sub - base)")
	}
	if len(b.constants) > 0 {
		sections = append(sections, list(append([]string{":constants"}, declarations(b.constants)...)...))
	}
	predicates := "(:predicates"
	for _, p := range slices.Concat(b.basic, b.derived) {
		predicates += "\n    " + directive(p.frozen, nil, "    ") + p.wideDirective() + p.declaration()
	}
	sections = append(sections, predicates+")")
	if len(b.functions) > 0 {
		sections = append(sections, b.functionsSection())
	}
	sections = append(sections, b.rules...)
	for _, a := range b.actions {
		sections = append(sections, directive(a.frozen, a.allowed, "  ")+a.wideDirective()+a.text)
	}
	return strings.Join(sections, "\n  ") + ")\n"
}
