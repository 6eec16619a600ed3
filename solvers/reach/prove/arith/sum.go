package arith

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// Var is a variable of the state or a Compound.
type Var = linear.Var

// Sum is a linear expression. It is never changed once built.
type Sum struct {
	Terms    linear.Terms
	Constant number.Value
}

var one, minusOne = number.Int(1), number.Int(-1)

// SumOf returns a variable as a sum.
func SumOf(v Var) Sum { return Sum{Terms: linear.Terms{{Var: v, Factor: one}}} }

// IsConstant reports whether s has no variable.
func (s Sum) IsConstant() bool { return len(s.Terms) == 0 }

// IsZero reports whether s is the constant 0.
func (s Sum) IsZero() bool { return s.IsConstant() && s.Constant.IsZero() }

// Plus returns s + factor·other.
func (s Sum) Plus(factor number.Value, other Sum) Sum {
	s.Constant = s.Constant.Add(factor.Mul(other.Constant))
	if !other.IsConstant() {
		s.Terms = s.Terms.Plus(factor, other.Terms)
	}
	return s
}

// Minus returns s - other.
func (s Sum) Minus(other Sum) Sum { return s.Plus(minusOne, other) }

// Times returns factor·s.
func (s Sum) Times(factor number.Value) Sum { return Sum{}.Plus(factor, s) }

// Kind tells what a Compound stands for.
type Kind uint8

// The kinds.
const (
	// Product multiplies Factors, which are sorted and are no products.
	Product Kind = iota
	// Inverse is 1 / Of, and 0 where Of is 0. Conditions say themselves that divisors are not 0.
	Inverse
	// Bracket is Of, where multiplying out would give too many terms.
	Bracket
	// Choice is 0 or 1, as the step that reads it likes. It is no function of the state.
	Choice
)

// Compound is a variable that stands for a term which is not linear. Since products
// are multiplied out, (x + 1)·y and x·y + y are the same Sum, in the variables x·y and y.
type Compound struct {
	Kind    Kind
	Factors []Var
	Of      Sum
	// Reads lists the variables of the state and the choices that it depends on, in order.
	Reads []Var
	// Size counts the variables that it would take to write it out.
	Size int
}

const (
	maxProductTerms = 64
	maxSize         = 1 << 20
)

// Compound returns what a variable stands for, or nil for a variable of the state.
func (s *System) Compound(v Var) *Compound {
	if v < s.Vars {
		return nil
	}
	return s.compounds[v-s.Vars]
}

// Reads calls visit for each variable of the state and each choice that terms depend on, perhaps more than once.
func (s *System) Reads(terms linear.Terms, visit func(Var)) {
	for _, term := range terms {
		if c := s.Compound(term.Var); c == nil {
			visit(term.Var)
		} else {
			for _, v := range c.Reads {
				visit(v)
			}
		}
	}
}

func (s *System) intern(c *Compound) Var {
	parts := slices.Clip(c.Of.Terms)
	for _, v := range c.Factors {
		parts = append(parts, linear.Term{Var: v})
	}
	s.m.Spend(60 + 20*len(parts))
	key := string(c.Of.Constant.AppendKey(parts.AppendKey([]byte{byte(c.Kind)})))
	if v, known := s.compoundByKey[key]; known {
		return v
	}
	s.Reads(parts, func(v Var) { c.Reads = append(c.Reads, v) })
	slices.Sort(c.Reads)
	c.Reads, c.Size = slices.Compact(c.Reads), min(1+s.Size(parts), maxSize)
	s.m.Reserve(200 + 64*len(parts) + 4*cap(c.Reads))
	s.compounds = append(s.compounds, c)
	s.compoundByKey[key] = s.Vars + Var(len(s.compounds)-1)
	return s.compoundByKey[key]
}

// Size counts the variables that it would take to write terms out.
func (s *System) Size(terms linear.Terms) (size int) {
	for _, term := range terms {
		if c := s.Compound(term.Var); c != nil {
			size += c.Size
		} else {
			size++
		}
	}
	return size
}

func (s *System) newChoice() Sum {
	v := s.Vars + Var(len(s.compounds))
	s.m.Reserve(120)
	s.compounds = append(s.compounds, &Compound{Kind: Choice, Reads: []Var{v}, Size: 1})
	return SumOf(v)
}

func (s *System) multiply(a, b Sum) Sum {
	if len(a.Terms)*len(b.Terms) > maxProductTerms {
		a, b = SumOf(s.intern(&Compound{Kind: Bracket, Of: a})), SumOf(s.intern(&Compound{Kind: Bracket, Of: b}))
	}
	var terms []linear.Term
	for _, x := range a.Terms {
		for _, y := range b.Terms {
			factors := slices.Concat(s.factors(x.Var), s.factors(y.Var))
			slices.Sort(factors)
			terms = append(terms, linear.Term{Var: s.intern(&Compound{Kind: Product, Factors: factors}), Factor: x.Factor.Mul(y.Factor)})
		}
	}
	return Sum{Terms: linear.Collect(terms)}.Plus(a.Constant, b).Plus(b.Constant, Sum{Terms: a.Terms})
}

func (s *System) factors(v Var) []Var {
	if c := s.Compound(v); c != nil && c.Kind == Product {
		return c.Factors
	}
	return []Var{v}
}

func (s *System) invert(a Sum) Sum {
	switch {
	case a.IsZero():
		return a
	case a.IsConstant():
		return Sum{Constant: one.Div(a.Constant)}
	}
	return SumOf(s.intern(&Compound{Kind: Inverse, Of: a}))
}

// Substitute returns the value that a sum has after updates, in terms of the state before.
func (s *System) Substitute(sum Sum, updates Updates) Sum {
	s.m.Spend(20 + 15*len(sum.Terms))
	var terms []linear.Term
	constant := sum.Constant
	for _, term := range sum.Terms {
		image, changed := s.image(term.Var, updates)
		if !changed {
			terms = append(terms, term)
			continue
		}
		terms = append(terms, image.Terms.Times(term.Factor)...)
		constant = constant.Add(image.Constant.Mul(term.Factor))
	}
	return Sum{linear.Collect(terms), constant}
}

func (s *System) image(v Var, updates Updates) (image Sum, changed bool) {
	c := s.Compound(v)
	if c == nil {
		if u := updates.Of(v); u != nil {
			return u.Value, true
		}
		return Sum{}, false
	}
	if !slices.ContainsFunc(c.Reads, func(read Var) bool { return updates.Of(read) != nil }) {
		return Sum{}, false
	}
	switch c.Kind {
	case Product:
		image.Constant = one
		for _, factor := range c.Factors {
			image = s.multiply(image, s.Substitute(SumOf(factor), updates))
		}
	case Inverse:
		image = s.invert(s.Substitute(c.Of, updates))
	case Bracket:
		image = s.Substitute(c.Of, updates)
	case Choice:
		panic("arith: a choice was updated")
	}
	return image, true
}

// Evaluate computes terms without choices in a state.
func (s *System) Evaluate(terms linear.Terms, state []number.Value) (total number.Value) {
	s.m.Spend(2 + 5*len(terms))
	for _, term := range terms {
		total = total.Add(term.Factor.Mul(s.valueOf(term.Var, state)))
	}
	return total
}

func (s *System) valueOf(v Var, state []number.Value) number.Value {
	c := s.Compound(v)
	if c == nil {
		return state[v]
	}
	value := s.Evaluate(c.Of.Terms, state).Add(c.Of.Constant)
	switch c.Kind {
	case Product:
		value = one
		for _, factor := range c.Factors {
			value = value.Mul(s.valueOf(factor, state))
		}
	case Inverse:
		value = s.invert(Sum{Constant: value}).Constant
	case Bracket:
	case Choice:
		panic("arith: a choice has no value in a state")
	}
	return value
}
