package linear

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Var numbers a variable.
type Var int32

// Term is a multiple of a variable.
type Term struct {
	Var    Var
	Factor number.Value
}

// TermBytes is the size of a Term, for the memory budget.
const TermBytes = 32

// Terms is a sum of terms, sorted by variable, none of them zero.
type Terms []Term

// Collect makes a sum of terms in any order. It reuses their slice.
func Collect(terms []Term) Terms {
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	sum := terms[:0]
	for _, term := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].Var == term.Var {
			sum[last].Factor = sum[last].Factor.Add(term.Factor)
		} else {
			sum = append(sum, term)
		}
	}
	return slices.DeleteFunc(sum, func(term Term) bool { return term.Factor.IsZero() })
}

// Factor returns the factor of a variable, which is 0 if the sum lacks it.
func (t Terms) Factor(v Var) number.Value {
	low, high := 0, len(t)
	for low < high {
		if middle := (low + high) / 2; t[middle].Var < v {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(t) && t[low].Var == v {
		return t[low].Factor
	}
	return number.Value{}
}

// Plus returns t + factor·other as a new sum.
func (t Terms) Plus(factor number.Value, other Terms) Terms {
	return t.appendPlus(make(Terms, 0, len(t)+len(other)), factor, other, func(Var) {})
}

// Times returns factor·t as a new sum.
func (t Terms) Times(factor number.Value) Terms { return Terms(nil).Plus(factor, t) }

// appendPlus appends t + factor·other to sum, and tells gained of each variable that t lacks.
func (t Terms) appendPlus(sum Terms, factor number.Value, other Terms, gained func(Var)) Terms {
	if factor.IsZero() {
		return append(sum, t...)
	}
	i := 0
	for _, term := range other {
		for ; i < len(t) && t[i].Var < term.Var; i++ {
			sum = append(sum, t[i])
		}
		term.Factor = term.Factor.Mul(factor)
		if i < len(t) && t[i].Var == term.Var {
			term.Factor = term.Factor.Add(t[i].Factor)
			i++
		} else {
			gained(term.Var)
		}
		if !term.Factor.IsZero() {
			sum = append(sum, term)
		}
	}
	return append(sum, t[i:]...)
}

// AppendKey appends bytes that are equal only for equal sums.
func (t Terms) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(len(t)))
	for _, term := range t {
		key = term.Factor.AppendKey(binary.AppendUvarint(key, uint64(term.Var)))
	}
	return key
}
