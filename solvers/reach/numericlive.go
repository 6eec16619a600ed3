package reach

import (
	"math"

	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
	"github.com/pddl-shield/pddl-shield/solvers/reach/simplify"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuesearch"
	"github.com/pddl-shield/pddl-shield/solvers/reach/valuespace"
)

// judgeLook is the work for showing that the goal is lost in one state of a task with numbers.
const judgeLook = 5 * budget.Millisecond

// runNumeric is run for a task with numbers. Only a finite graph of states proves
// the goal live, but a trap may be found in any.
func (d *liveDecision) runNumeric(look int64) {
	m := d.m
	numeric := simplify.NewNumeric(m, d.original)
	if !numeric.Reachable.Goal() {
		d.lostAtFirst(Proof{"relaxed reachability", explainRelaxed(d.original, &numeric.Reachable)})
		return
	}
	d.simple = numeric.ForLiveness(m)
	if d.simple.Numbers == nil {
		classical := liveDecision{ctx: d.ctx, m: m, opts: d.opts, original: d.simple.Task}
		// This also runs if a limit strikes while a trap is being improved.
		defer func() {
			d.Stopped = classical.Stopped
			if classical.Verdict != Unknown {
				d.adopt(&classical.Liveness)
			}
		}()
		classical.run(look)
		return
	}
	sp := valuespace.New(m, d.simple.Task)
	var answer *Liveness
	m.Scratch(func() { answer = livenessOf(valuesearch.Graph(m, sp, look)) })
	if answer == nil {
		if answer, d.Stopped = budget.Race(m, math.MaxInt64, d.numericJobs(sp)); answer == nil {
			return
		}
	}
	d.adopt(answer)
}

func (d *liveDecision) numericJobs(sp *valuespace.Space) []budget.Job[Liveness] {
	type job = budget.Job[Liveness]
	return []job{
		{Activity: "listing all states", Share: 2, Run: func(m *budget.Meter) (*Liveness, []job) {
			return livenessOf(valuesearch.Graph(m, sp, math.MaxInt64)), nil
		}},
		{Activity: "looking for a trap", Share: 1, Run: func(m *budget.Meter) (*Liveness, []job) {
			judge := decision{ctx: d.ctx, m: m, opts: d.opts}
			answer := &Liveness{Result: Result{Verdict: Unreachable, Shortest: true}}
			// The initial state gets more work, since a goal that is lost there is the plainest answer.
			look := int64(trapLook)
			answer.Trap = valuesearch.Nearest(m, sp, func(c *valuespace.Cursor) bool {
				result := judge.nested(sp.Task.At(c.Situation), look)
				look, answer.Proof, answer.Shortest = judgeLook, result.Proof, answer.Shortest && result.Verdict != Unknown
				return result.Verdict == Unreachable
			})
			if answer.Trap == nil {
				return nil, nil
			}
			return answer, nil
		}},
	}
}
