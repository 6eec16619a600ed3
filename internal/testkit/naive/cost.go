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

func (sc scope) amount(s *sexp) *amount {
	head := cmp.Or(s.word, s.head())
	a := &amount{atom: atom{predicate: head}}
	if number, isNumber := new(big.Rat).SetString(head); isNumber {
		a.number = number
	} else if !slices.Contains([]string{"+", "-", "*", "/"}, head) {
		a.terms = sc.terms(s.rest())
	} else {
		for _, operand := range s.rest() {
			a.operands = append(a.operands, sc.amount(operand))
		}
	}
	return a
}

// value computes an amount from the initial values. It returns nil if that is undefined.
func (t *Task) value(a *amount, b *binding) *big.Rat {
	if len(a.operands) == 0 {
		return cmp.Or(a.number, t.values[parenthesize(b.fact(a.atom)...)])
	}
	result := new(big.Rat)
	for i, operand := range a.operands {
		switch x := t.value(operand, b); {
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
