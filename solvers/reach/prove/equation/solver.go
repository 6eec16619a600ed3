package equation

import (
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

var one = number.Int(1)

// Solver is a linear program that every reachable state satisfies. Callers add constraints and take them back.
type Solver struct {
	*linear.Solver
	m      *budget.Meter
	s      *arith.System
	bounds *intervals.Analysis
	// everywhere is the view of all reachable states.
	everywhere *intervals.View

	// runs holds the unknowns that count how often steps run. All unknowns below firstValue belong to steps.
	runs       []linear.Var
	firstValue linear.Var
	// values gives the unknown for a variable's value, variables the reverse, and forms the unknown for an even form.
	values    map[arith.Var]linear.Var
	variables map[linear.Var]arith.Var
	forms     map[arith.Form]linear.Var
	traps     *traps
}

// New sets up the intervals and the groups of exclusive facts, and if counted the state equation too.
func New(m *budget.Meter, bounds *intervals.Analysis, counted bool) *Solver {
	s := bounds.System
	e := &Solver{
		Solver: linear.New(m), m: m, s: s, bounds: bounds, everywhere: bounds.Where(nil),
		values: map[arith.Var]linear.Var{}, variables: map[linear.Var]arith.Var{}, forms: map[arith.Form]linear.Var{},
	}
	if counted {
		e.count()
	}
	for v := range s.Vars {
		e.restrict(v)
	}
	for _, group := range s.Exclusive {
		var terms []linear.Term
		for _, v := range group {
			terms = append(terms, linear.Term{Var: v, Factor: one.Neg()})
		}
		form, _ := s.Normalise(linear.Collect(terms))
		e.Assume(arith.Constraint{Form: form, Bound: one.Neg()})
	}
	return e
}

func (e *Solver) name(v arith.Var, unknown linear.Var) {
	e.m.Reserve(64)
	e.values[v], e.variables[unknown] = unknown, v
}

func (e *Solver) valueOf(v arith.Var) linear.Var {
	if _, known := e.values[v]; !known {
		e.name(v, e.NewVar())
	}
	return e.values[v]
}

// restrict keeps a variable within its interval.
func (e *Solver) restrict(v arith.Var) {
	for side, limit := range e.everywhere.OfVar(v) {
		if limit.Finite {
			e.atLeast(e.valueOf(v), linear.Side(side), limit.Value, limit.Strict)
		}
	}
}

// atLeast bounds an unknown, or on the upper side its negation, from below.
func (e *Solver) atLeast(unknown linear.Var, side linear.Side, bound number.Value, strict bool) {
	if side == linear.Upper {
		bound = bound.Neg()
	}
	e.Bound(unknown, side, bound, strict)
}

// unknownOf returns the unknown for a form or its negation, whichever is even.
func (e *Solver) unknownOf(f arith.Form) linear.Var {
	f &^= 1
	terms := e.s.Terms(f)
	if len(terms) == 1 {
		return e.valueOf(terms[0].Var)
	}
	if _, known := e.forms[f]; !known {
		sum := make([]linear.Term, len(terms))
		for i, term := range terms {
			sum[i] = linear.Term{Var: e.valueOf(term.Var), Factor: term.Factor}
		}
		e.forms[f] = e.Define(linear.Collect(sum))
	}
	return e.forms[f]
}

// Assume adds constraints, until Undo.
func (e *Solver) Assume(constraints ...arith.Constraint) {
	for _, k := range constraints {
		e.atLeast(e.unknownOf(k.Form), k.Form.Side(), k.Bound, k.Strict)
		for _, term := range e.s.Terms(k.Form) {
			if term.Var >= e.s.Vars {
				e.restrict(term.Var)
			}
		}
	}
}

// Satisfies evaluates a constraint in the solution that Check has just found.
func (e *Solver) Satisfies(k arith.Constraint) bool {
	e.m.Spend(25)
	value := linear.Point{}.Plus(number.Int(int64(k.Form.Side().Sign())), e.Value(e.unknownOf(k.Form)))
	order := value.Cmp(linear.Point{Real: k.Bound})
	return order > 0 || order == 0 && !k.Strict
}
