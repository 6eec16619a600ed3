package clauses

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/prove/arith"
)

// A guess that fails counts as a strike against all guesses on the same forms, whatever their bounds.
const (
	// From keepsBounds strikes on, such a guess's bounds are no longer loosened, and from banned on it is not made.
	keepsBounds = 2
	banned      = 6
	// maxPaired is the longest cube of which all pairs are tried.
	maxPaired = 16
	// maxSeeds bounds the guesses from guards.
	maxSeeds = 128
)

func formsOf(c arith.Cube) string {
	forms := make([]arith.Form, len(c))
	for i, k := range c {
		forms[i] = k.Form
	}
	return fmt.Sprint(forms)
}

// generalise returns a cube that includes c and that holds in no sample, as c does not.
func (p *prover) generalise(c arith.Cube) arith.Cube {
	guess := p.fewest(c)
	if p.strikes[formsOf(guess)] >= keepsBounds {
		return guess
	}
	guess = slices.Clone(guess)
	for i, k := range guess {
		if k.Form < arith.FormOf(p.s.Facts) {
			continue
		}
		if rest := p.samples.within(slices.Concat(guess[:i], guess[i+1:])); len(rest) > 0 {
			values := p.samples.valuesOf(k.Form)
			highest := slices.MaxFunc(rest, func(i, j int) int { return values[i].Cmp(values[j]) })
			guess[i] = p.s.AtLeast(k.Form, values[highest], true)
		}
	}
	return guess
}

// fewest picks few of a cube's constraints that together hold in no sample.
func (p *prover) fewest(c arith.Cube) arith.Cube {
	fits := func(guess arith.Cube) bool {
		return len(p.samples.within(guess)) == 0 && p.strikes[formsOf(guess)] < banned
	}
	for i := range c {
		if fits(c[i : i+1]) {
			return c[i : i+1]
		}
	}
	for i := 0; i < len(c) && len(c) <= maxPaired; i++ {
		for _, k := range c[i+1:] {
			if pair := (arith.Cube{c[i], k}); fits(pair) {
				return pair
			}
		}
	}
	for i := len(c) - 1; i >= 0; i-- {
		if fewer := slices.Concat(c[:i], c[i+1:]); fits(fewer) {
			c = fewer
		}
	}
	return c
}

// seeds guesses that what a guard ensures after its step always holds: x ≤ y, where x + 1 ≤ y guards raising x by 1.
func (p *prover) seeds() (seeds []lemma) {
	seen := map[string]bool{}
	for _, step := range p.bounds.Live {
		if step.Blurred {
			continue
		}
		// The state before, in terms of the one after. It is only a guess where amounts change too.
		var undone arith.Updates
		for _, u := range step.Updates {
			if old := arith.SumOf(u.Var); u.Value.Terms.Factor(u.Var).Equal(old.Terms[0].Factor) {
				undone = append(undone, arith.Update{Var: u.Var, Value: old.Minus(u.Value.Minus(old))})
			}
		}
		for _, k := range step.Guard {
			ensured, _ := p.s.Positive(p.s.Substitute(p.s.Excess(k), undone), k.Strict)
			if len(ensured) == 0 || ensured[0].Form < arith.FormOf(p.s.Facts) || len(seeds) == maxSeeds {
				continue
			}
			broken := arith.Cube{p.s.Not(ensured[0])}
			if p.s.Holds(broken, p.s.Init) {
				broken[0] = p.s.AtLeast(broken[0].Form, p.s.Evaluate(p.s.Terms(broken[0].Form), p.s.Init), true)
			}
			if key := broken.Key(); !seen[key] && p.bounds.Where(broken) != nil && len(p.samples.within(broken)) == 0 {
				seen[key], seeds = true, append(seeds, lemma{cube: broken, parent: -1})
			}
		}
	}
	return seeds
}

// keepInductive drops lemmas until no step leads into one from outside all (Houdini).
func (p *prover) keepInductive() {
	for dropped := true; dropped; {
		dropped = false
		for i := 0; i < len(p.lemmas); i++ {
			if !p.isClosed(p.lemmas[i].cube) {
				p.lemmas, dropped = slices.Delete(p.lemmas, i, i+1), true
				i--
			}
		}
	}
}

func (p *prover) isClosed(c arith.Cube) bool {
	for _, before := range p.regress(c) {
		if !p.covered(before.states.Cube) && slices.ContainsFunc(p.expand(before.states), func(c arith.Cube) bool { return !p.covered(c) }) {
			return false
		}
	}
	return true
}
