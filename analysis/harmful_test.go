package analysis_test

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

func TestHarmfulRepairsCarryTheirWarningAndDoNotComeFirst(t *testing.T) {
	for _, c := range []struct {
		model, repair string
		warning       rank.SideEffectKind
	}{
		// Once both processes have raised their flags, neither may go on.
		{"peterson", "require (idle ?q) in enter", rank.Stuck},
		// X-rays can then be fired only by the race.
		{"therac25", "require (not (beam-set xray)) in fire", rank.OtherPlan},
	} {
		repairs := repairWith(t, realistic(t, c.model), func(o *analysis.RepairOptions) { o.Alternatives = 30 }).Repairs
		at := slices.IndexFunc(repairs, func(r *analysis.Repair) bool { return r.Description() == c.repair })
		if at <= 0 {
			t.Fatalf("%s: %q is at place %d", c.model, c.repair, at)
		}
		if effects := repairs[at].SideEffects; !slices.ContainsFunc(effects, func(e analysis.SideEffect) bool { return e.Kind == c.warning && len(e.Plan) > 0 }) {
			t.Errorf("%s: %q has the side effects %v", c.model, c.repair, effects)
		}
		if repairs[0].IsDoubtful() {
			t.Errorf("%s: the first repair has the side effects %v", c.model, repairs[0].SideEffects)
		}
	}
}
