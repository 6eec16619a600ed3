package equation

import (
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/intervals"
	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/linear"
)

// count defines each value as the initial one plus what all runs of steps have changed.
func (e *Solver) count() {
	unit := e.NewVar()
	e.Bound(unit, linear.Lower, one, false)
	e.Bound(unit, linear.Upper, one, false)
	totals := budget.Make[[]linear.Term](e.m, int(e.s.Vars))
	seen := map[string]bool{}
	for _, step := range e.bounds.Live {
		before := e.bounds.Where(step.Guard)
		changes := e.changes(step, before)
		if key, constant := keyOf(changes); constant {
			if seen[key] || len(changes) == 0 {
				continue
			}
			e.m.Reserve(64 + len(key))
			seen[key] = true
		}
		c := column{Solver: e, before: before, runs: e.NewVar()}
		e.Bound(c.runs, linear.Lower, number.Value{}, false)
		e.runs = append(e.runs, c.runs)
		for _, change := range changes {
			totals[change.Var] = append(totals[change.Var], c.total(change.Value)...)
		}
		c.heed(step.Guard)
	}
	e.firstValue = e.NewVar()
	for v := range e.s.Vars {
		e.name(v, e.Define(linear.Collect(append(totals[v], linear.Term{Var: unit, Factor: e.s.Init[v]}))))
	}
}

// changes returns by how much a step changes each variable, with the values put in that its guard settles.
func (e *Solver) changes(step *arith.Step, before *intervals.View) (changes arith.Updates) {
	for _, u := range step.Updates {
		e.m.Spend(60)
		if amount := settled(before, u.Value.Minus(arith.SumOf(u.Var))); !amount.IsZero() {
			changes = append(changes, arith.Update{Var: u.Var, Value: amount})
		}
	}
	return changes
}

func settled(before *intervals.View, sum arith.Sum) arith.Sum {
	rest := arith.Sum{Constant: sum.Constant}
	for _, term := range sum.Terms {
		if value, only := before.OfVar(term.Var).Only(); only {
			rest.Constant = rest.Constant.Add(term.Factor.Mul(value))
		} else {
			rest.Terms = append(rest.Terms, term)
		}
	}
	return rest
}

func keyOf(changes arith.Updates) (key string, constant bool) {
	var amounts linear.Terms
	for _, change := range changes {
		if !change.Value.IsConstant() {
			return "", false
		}
		amounts = append(amounts, linear.Term{Var: change.Var, Factor: change.Value.Constant})
	}
	return string(amounts.AppendKey(nil)), true
}

// column is a step's part of the equation. Where an amount is no constant, each
// variable in it gets an unknown: the sum of its values before all runs of the step.
// What holds before each run, such as x ≥ 3, holds of the sums: sum ≥ 3·runs.
type column struct {
	*Solver
	before *intervals.View
	runs   linear.Var
	sums   map[arith.Var]linear.Terms
}

// total adds up an expression over all runs.
func (c *column) total(sum arith.Sum) linear.Terms {
	terms := []linear.Term{{Var: c.runs, Factor: sum.Constant}}
	for _, term := range sum.Terms {
		terms = append(terms, c.sumOf(term.Var).Times(term.Factor)...)
	}
	return linear.Collect(terms)
}

func (c *column) sumOf(v arith.Var) linear.Terms {
	if sum, known := c.sums[v]; known {
		return sum
	}
	x, excess := c.before.OfVar(v), c.NewVar()
	sum := linear.Terms{{Var: excess, Factor: one}}
	// The unknown is the distance from one end of the interval, so only the other end needs a row.
	if x[linear.Lower].Finite || x[linear.Upper].Finite {
		side := linear.Lower
		if !x[side].Finite {
			side = linear.Upper
		}
		c.Bound(excess, linear.Lower, number.Value{}, false)
		sum = sum.Plus(x[side].Value, linear.Terms{{Var: c.runs, Factor: one}}).Times(number.Int(int64(side.Sign())))
		if x[1-side].Finite {
			width := x[0].Value.Add(x[1].Value).Neg()
			c.demand(linear.Collect([]linear.Term{{Var: c.runs, Factor: width}, {Var: excess, Factor: one.Neg()}}))
		}
	}
	if c.sums == nil {
		c.sums = map[arith.Var]linear.Terms{}
	}
	c.sums[v] = sum
	return sum
}

func (c *column) demand(terms linear.Terms) {
	c.Bound(c.Define(terms), linear.Lower, number.Value{}, false)
}

// heed adds the constraints of a guard that relate an amount to other variables.
func (c *column) heed(guard arith.Cube) {
	for _, k := range guard {
		terms := c.s.Terms(k.Form)
		for _, term := range terms {
			if len(terms) > 1 && c.sums[term.Var] != nil {
				c.demand(c.total(c.s.Excess(k)))
				break
			}
		}
	}
}
