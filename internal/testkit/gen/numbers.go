package gen

import (
	"fmt"
	"slices"
)

// Flavour is a family of numeric models.
type Flavour int

// The flavours. Without one, a model has no numbers.
const (
	// Mixed is a classical model with comparisons and numeric effects anywhere in it.
	Mixed Flavour = iota + 1
	// Counters move in small steps between guards, so that the states are few.
	Counters
	// Nets are Petri nets: guards and goals are lower bounds, and effects add whole constants.
	Nets
	// Transfers move amounts between accounts. Most keep a weighted sum, and some leak.
	Transfers
	// Bounds have guarded levels beside values that grow without end, some in strides.
	Bounds
	// AnyFlavour draws one of the others for each model.
	AnyFlavour
)

func (f Flavour) String() string {
	return [...]string{"classical", "mixed", "counters", "nets", "transfers", "bounds", "any"}[f]
}

// NumericStates is a bound for naive's Search that goes well past the states from which goals were drawn.
const NumericStates = 600

var comparisons = []string{"<", "<=", "=", ">=", ">"}

// constant returns a number between the two, a whole one unless the model has fractions.
func (b *builder) constant(least, most int) string {
	whole := b.between(least, most)
	if whole < most && whole >= 0 && b.sometimes(Fractions, 40) {
		return fmt.Sprint(whole, pick(b.dice, []string{".5", ".5", ".25", ".1"}))
	}
	return fmt.Sprint(whole)
}

// declareFunctions gives a mixed model its functions. The last one never changes.
func (b *builder) declareFunctions() {
	for i := range b.between(3, 4) {
		b.functions = append(b.functions, &predicate{name: fmt.Sprint("f", i), parameters: b.variables("?a", min(i, b.IntN(2)))})
	}
}

// instances returns a function applied to each term that fits.
func instances(function *predicate, terms []term) (fluents []string) {
	if len(function.parameters) == 0 {
		return []string{list(function.name)}
	}
	for _, t := range terms {
		if t.members&^function.parameters[0].members == 0 {
			fluents = append(fluents, list(function.name, t.name))
		}
	}
	return fluents
}

func (sc scope) fluent() string {
	for {
		if fitting := instances(pick(sc.dice, sc.functions), sc.terms); len(fitting) > 0 {
			return pick(sc.dice, fitting)
		}
	}
}

func (sc scope) expression(depth int) string {
	switch {
	case depth == 0 || sc.chance(55):
		return sc.fluent()
	case sc.sometimes(NonLinear, 40):
		return list(pick(sc.dice, []string{"*", "*", "/"}), sc.expression(depth-1), sc.expression(depth-1))
	case sc.sometimes(Fractions, 15):
		return list("/", sc.expression(depth-1), sc.constant(2, 3))
	case sc.chance(25):
		return list("*", sc.constant(2, 3), sc.expression(depth-1))
	case sc.chance(10):
		return list("-", sc.expression(depth-1))
	}
	return list(pick(sc.dice, []string{"+", "-"}), sc.expression(depth-1), sc.operand(depth-1))
}

func (sc scope) operand(depth int) string {
	if sc.chance(65) {
		return sc.constant(pick(sc.dice, []int{-1, 1, 1, 1}), 3)
	}
	return sc.expression(depth)
}

func (sc scope) comparison() string {
	sides := []string{sc.expression(2), sc.operand(1)}
	if sc.chance(15) {
		slices.Reverse(sides)
	}
	return list(pick(sc.dice, comparisons), sides[0], sides[1])
}

// numericEffect changes a function in a way that cannot clash with the action's other effects: either
// all of those on it add and subtract, or there is just one. It returns "" if it finds none.
func (sc scope) numericEffect() string {
	function := pick(sc.dice, sc.functions[:len(sc.functions)-1])
	targets := instances(function, sc.terms)
	additive, changed := sc.additive[function]
	if len(targets) == 0 || changed && !additive {
		return ""
	}
	target, kind := pick(sc.dice, targets), pick(sc.dice, []string{"increase", "increase", "decrease"})
	isOnce := len(sc.bound) == 0 || len(sc.bound) == 1 && target == list(function.name, sc.bound[0])
	if !changed && isOnce && sc.sometimes(Assignments, 45) {
		sc.additive[function] = false
		if kind = pick(sc.dice, []string{"assign", "assign", "scale-up", "scale-down"}); kind == "scale-down" && !sc.has(Fractions) {
			kind = "scale-up"
		}
		if kind != "assign" && !sc.sometimes(NonLinear, 40) {
			return list(kind, target, pick(sc.dice, []string{"2", "2", "3", "-1"}))
		}
	} else {
		sc.additive[function] = true
	}
	return list(kind, target, sc.operand(1))
}

// initialValues defines the functions of a mixed model, or most of their instances.
func (b *builder) initialValues() (init []string) {
	for _, function := range b.functions {
		for _, fluent := range instances(function, slices.Concat(b.constants, b.objects)) {
			b.fluents = append(b.fluents, fluent)
			if !b.sometimes(Undefined, 15) {
				init = append(init, list("=", fluent, b.constant(pick(b.dice, []int{-2, 0, 0, 0}), 3)))
			}
		}
	}
	return init
}

func (b *builder) functionsSection() string {
	words := []string{":functions"}
	for _, function := range b.functions {
		words = append(words, function.declaration())
	}
	return list(words...)
}
