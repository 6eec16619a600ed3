// Package worldtest builds worlds for tests.
package worldtest

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// Set returns the worlds of a model at wide level.
func Set(t modeltest.T, m gen.Model) *world.Set {
	t.Helper()
	ctx, domain := context.Background(), modeltest.Domain(t, m.Domain)
	config := world.Config{Opens: map[*model.Problem]*ground.Open{}, Rules: &modify.Rules{}, Level: modify.Wide, Meter: &effort.Meter{}, Memory: limit.DefaultMemory}
	var problems []*model.Problem
	for _, text := range slices.Concat(m.Flaws, m.Kept) {
		p := modeltest.Problem(t, domain, text)
		open, err := ground.GroundOpen(ctx, p, ground.Options{})
		if err != nil {
			t.Fatalf("%v", err)
		}
		problems, config.Opens[p] = append(problems, p), open
	}
	config.Flaws, config.Kept = problems[:len(m.Flaws)], problems[len(m.Flaws):]
	return world.NewSet(ctx, config)
}
