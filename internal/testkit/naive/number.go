package naive

import (
	"cmp"
	"math/big"
	"slices"
)

// amount is a number, an operator with operands, or else a function with terms.
type amount struct {
	number *big.Rat
	atom
	operands []*amount
}

var (
	operators = []string{"+", "-", "*", "/"}
	// comparisons gives, for each, the signs of left minus right at which it is true.
	comparisons = map[string][]int{"<": {-1}, "<=": {-1, 0}, "=": {0}, ">=": {0, 1}, ">": {1}}
)

func number(word string) *big.Rat {
	n, _ := new(big.Rat).SetString(word)
	return n
}

// Literal writes a number in PDDL: as a decimal if there is one, and else as a division.
func Literal(n *big.Rat) string {
	if digits, exact := n.FloatPrec(); exact {
		return n.FloatString(digits)
	}
	return parenthesize("/", n.Num().String(), n.Denom().String())
}

func (sc scope) amount(s *sexp) *amount {
	head := cmp.Or(s.word, s.head())
	a := &amount{number: number(head), atom: atom{predicate: head}}
	switch {
	case a.number != nil:
	case !slices.Contains(operators, head):
		a.terms = sc.terms(s.rest())
	case len(s.rest()) == 0:
		fail("%s has no operands", s)
	default:
		for _, operand := range s.rest() {
			a.operands = append(a.operands, sc.amount(operand))
		}
	}
	return a
}

// isComparison tells a comparison of numbers from an atom, and from an equality of objects.
func (sc scope) isComparison(s *sexp) bool {
	if s.head() != "=" {
		return comparisons[s.head()] != nil
	}
	return slices.ContainsFunc(s.rest(), func(side *sexp) bool {
		return side.word == "" || number(side.word) != nil || sc.domain.functions[side.word] != nil
	})
}

func (a atom) isComparison() bool { return a.sides != nil }

// value computes an amount in a state. It returns nil if that is undefined.
func (t *Task) value(a *amount, s state, b *binding) *big.Rat {
	if a.number != nil {
		return a.number
	}
	if a.isDuration() {
		return number(b.value(term{variable: durationVariable}))
	}
	if len(a.operands) == 0 {
		return t.valueOf(b.fact(a.atom), s)
	}
	result := new(big.Rat)
	for i, operand := range a.operands {
		switch x := t.value(operand, s, b); {
		case x == nil, a.predicate == "/" && i > 0 && x.Sign() == 0:
			return nil
		case a.predicate == "-" && (i > 0 || len(a.operands) == 1):
			result.Sub(result, x)
		case a.predicate == "+" || i == 0:
			result.Add(result, x)
		case a.predicate == "*":
			result.Mul(result, x)
		default:
			result.Quo(result, x)
		}
	}
	return result
}

// compares reports whether a comparison or its negation holds. With an undefined side neither does.
func (t *Task) compares(f *formula, s state, b *binding) bool {
	left, right := t.value(f.sides[0], s, b), t.value(f.sides[1], s, b)
	if left == nil || right == nil {
		return false
	}
	return slices.Contains(comparisons[f.predicate], left.Cmp(right)) == (f.kind == "atom")
}

// fluents returns the functions, with their terms, that the amounts read.
func fluents(amounts ...*amount) (read []atom) {
	for _, a := range amounts {
		if a.number == nil && len(a.operands) == 0 && !a.isDuration() {
			read = append(read, a.atom)
		}
		read = append(read, fluents(a.operands...)...)
	}
	return read
}

// names returns the predicate of an atom, or the functions of a comparison.
func (a atom) names() (names []string) {
	if !a.isComparison() {
		return []string{a.predicate}
	}
	for _, fluent := range fluents(a.sides...) {
		names = append(names, fluent.predicate)
	}
	return names
}

// fluents returns the functions, with their terms, that f reads.
func (f *formula) fluents() (read []atom) {
	for literal := range f.literals {
		read = append(read, fluents(literal.sides...)...)
	}
	return read
}
