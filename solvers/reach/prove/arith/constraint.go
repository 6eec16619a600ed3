package arith

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// Form numbers a sum of terms whose factors are whole and share no divisor, such as x - 2y.
// Its first factor is positive if the number is even, and the next number is its negation.
type Form int32

// Negated returns the form with every sign changed.
func (f Form) Negated() Form { return f ^ 1 }

// Side is the bound on the even form that a lower bound on f amounts to.
func (f Form) Side() linear.Side { return linear.Side(f & 1) }

// FormOf returns the form of a variable of the state.
func FormOf(v Var) Form { return Form(2 * v) }

type form struct {
	terms linear.Terms
	grid  Grid
}

// Terms returns what a form stands for.
func (s *System) Terms(f Form) linear.Terms { return s.forms[f].terms }

// FormGrid returns a grid on which a form stays.
func (s *System) FormGrid(f Form) Grid { return s.forms[f].grid }

func (s *System) addForm(terms linear.Terms) {
	s.m.Reserve(300 + 3*linear.TermBytes*len(terms))
	grid := s.Grid(terms)
	s.forms = append(s.forms, form{terms, grid}, form{terms.Times(minusOne), grid.Negated()})
}

// Normalise returns the form and the positive scale of which terms, at least one, are the product.
func (s *System) Normalise(terms linear.Terms) (f Form, scale number.Value) {
	s.m.Spend(20 * len(terms))
	for _, term := range terms {
		scale = number.GCD(scale, term.Factor)
	}
	side := Form(linear.SideOf(terms[0].Factor))
	if len(terms) == 1 && terms[0].Var < s.Vars {
		return FormOf(terms[0].Var) + side, scale
	}
	terms = terms.Times(number.Int(int64(side.Side().Sign())).Div(scale))
	key := string(terms.AppendKey(nil))
	f, known := s.formByKey[key]
	if !known {
		f = Form(len(s.forms))
		s.formByKey[key] = f
		s.addForm(terms)
	}
	return f + side, scale
}

// Constraint says Form ≥ Bound, or Form > Bound if it is Strict. A fact f is f ≥ 1, and its negation -f ≥ 0.
// Bounds are rounded to the form's grid, so constraints keep their meaning only in states that are on the grids.
type Constraint struct {
	Form   Form
	Strict bool
	Bound  number.Value
}

// ConstraintBytes is the size of a Constraint, for the memory budget.
const ConstraintBytes = 32

// AtLeast returns the constraint f ≥ bound, or f > bound.
func (s *System) AtLeast(f Form, bound number.Value, strict bool) Constraint {
	bound, strict = s.forms[f].grid.Above(bound, strict)
	return Constraint{f, strict, bound}
}

// Not returns the constraint that holds exactly where c does not.
func (s *System) Not(c Constraint) Constraint {
	return s.AtLeast(c.Form.Negated(), c.Bound.Neg(), !c.Strict)
}

// Literal returns the constraint that a Boolean variable is true, or false.
func Literal(v Var, truth bool) Constraint {
	if truth {
		return Constraint{Form: FormOf(v), Bound: one}
	}
	return Constraint{Form: FormOf(v).Negated()}
}

// IsLiteral reports whether a constraint on a Boolean variable allows just one of its values.
func (c Constraint) IsLiteral() bool {
	return c.Admits(number.Value{}) != c.Admits(number.Int(int64(c.Form.Side().Sign())))
}

// Admits reports whether a value of the form satisfies c.
func (c Constraint) Admits(value number.Value) bool {
	order := value.Cmp(c.Bound)
	return order > 0 || order == 0 && !c.Strict
}

// Cube is a conjunction of constraints, sorted by form, with one at most for each. It is never changed once built.
type Cube []Constraint

func (c Cube) find(f Form) (at int, found bool) {
	return slices.BinarySearchFunc(c, f, func(k Constraint, f Form) int { return cmp.Compare(k.Form, f) })
}

// Implies reports whether c has k or a tighter bound on the same form.
func (c Cube) Implies(k Constraint) bool {
	at, found := c.find(k.Form)
	return found && (k.Admits(c[at].Bound) || c[at].Strict && c[at].Bound.Equal(k.Bound))
}

// Within reports whether c implies each constraint of other.
func (c Cube) Within(other Cube) bool {
	return len(other) <= len(c) && !slices.ContainsFunc(other, func(k Constraint) bool { return !c.Implies(k) })
}

// And returns the conjunction. It is not possible if two bounds on one form contradict each other.
func (c Cube) And(constraints ...Constraint) (both Cube, possible bool) {
	both = append(make(Cube, 0, len(c)+len(constraints)), c...)
	for _, k := range constraints {
		if both.Implies(Constraint{k.Form.Negated(), !k.Strict, k.Bound.Neg()}) {
			return nil, false
		}
		if at, found := both.find(k.Form); !found {
			both = slices.Insert(both, at, k)
		} else if !both.Implies(k) {
			both[at] = k
		}
	}
	return both, true
}

// Key is equal only for equal cubes.
func (c Cube) Key() string {
	var key []byte
	for _, k := range c {
		tag := 2 * uint64(k.Form)
		if k.Strict {
			tag++
		}
		key = k.Bound.AppendKey(binary.AppendUvarint(key, tag))
	}
	return string(key)
}

// Holds evaluates a cube without choices in a state.
func (s *System) Holds(c Cube, state []number.Value) bool {
	return !slices.ContainsFunc(c, func(k Constraint) bool { return !k.Admits(s.Evaluate(s.Terms(k.Form), state)) })
}

// Positive returns the cube that says sum ≥ 0, or sum > 0: one constraint, or none if no state could change the answer.
func (s *System) Positive(sum Sum, strict bool) (c Cube, possible bool) {
	if sum.IsConstant() {
		return nil, Constraint{Strict: strict}.Admits(sum.Constant)
	}
	f, scale := s.Normalise(sum.Terms)
	k := s.AtLeast(f, sum.Constant.Neg().Div(scale), strict)
	if grid := s.forms[f].grid; !grid.Dense && grid.Spacing.IsZero() {
		return nil, k.Admits(grid.Origin)
	}
	// The provers read any constraint on a fact as a literal, so one that 0 and 1 both meet, or both miss, must not get out.
	if f < FormOf(s.Facts) && !k.IsLiteral() {
		return nil, k.Admits(number.Value{})
	}
	return Cube{k}, true
}

// Excess returns the form of a constraint minus its bound.
func (s *System) Excess(k Constraint) Sum { return Sum{s.Terms(k.Form), k.Bound.Neg()} }
