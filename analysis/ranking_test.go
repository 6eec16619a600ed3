package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// named returns a verified repair of one modification, which is wide if its name starts with "wide".
func named(name string, score float64, effects ...rank.SideEffectKind) *Repair {
	m := &modify.Modification{Kind: model.AddDeleteEffect, Atom: model.Atom{Predicate: &model.Predicate{}}}
	if m.Atom.Predicate.Name = name; strings.HasPrefix(name, "wide") {
		m.Kind = model.AddEffect
	}
	r := &Repair{Modifications: []*modify.Modification{m}, Cost: 1, Score: score, Verified: true, Changes: []Change{{}}}
	for _, kind := range effects {
		r.SideEffects = append(r.SideEffects, SideEffect{Kind: kind})
	}
	return r
}

func runOf(level modify.Level, isFinal bool, repairs ...*Repair) Run {
	for _, r := range repairs {
		r.Level = level
	}
	return Run{Method: Methods[0], Level: string(level), IsExtra: level != modify.Schema, IsFinal: isFinal, Outcome: &Outcome{Status: Repaired, Repairs: repairs}}
}

func TestRepairsOfTwoLevelsAreRanked(t *testing.T) {
	schema := func(repairs ...*Repair) Run { return runOf(modify.Schema, true, repairs...) }
	wide := func(repairs ...*Repair) Run { return runOf(modify.Wide, true, repairs...) }
	for name, c := range map[string]struct {
		runs []Run
		want string
	}{
		"a clearly better wide one leads":          {[]Run{schema(named("a", 9)), wide(named("wide", 1), named("wide2", 2))}, "wide a"},
		"a slightly better one follows":            {[]Run{schema(named("a", 1.01)), wide(named("wide", 1))}, "a wide"},
		"a worse one is left out":                  {[]Run{schema(named("a", 1)), wide(named("wide", 9))}, "a"},
		"schema level orders its own repairs":      {[]Run{schema(named("a", 9), named("b", 1)), wide(named("b", 1))}, "a b"},
		"a doubtful one displaces no good one":     {[]Run{schema(named("a", 9)), wide(named("wide", 1, rank.Stuck))}, "a"},
		"an untried one displaces no good one":     {[]Run{schema(named("a", 9)), wide(named("wide", 1, rank.Untried))}, "a"},
		"a good one displaces a doubtful one":      {[]Run{schema(named("a", 1, rank.Stuck)), wide(named("wide", 9))}, "wide a"},
		"of two doubtful ones the better leads":    {[]Run{schema(named("a", 9, rank.Stuck)), wide(named("wide", 1, rank.Stuck))}, "wide a"},
		"the wide level finds a flaw that returns": {[]Run{schema(named("a", 1), named("b", 2)), wide(named("b", 2), named("a", 5, rank.FlawReturns))}, "b a"},
		"a new attempt keeps the tried answer":     {[]Run{schema(named("a", 9)), runOf(modify.Schema, false, named("b", 1, rank.Untried))}, "a"},
		"a wide run's end replaces its beginning":  {[]Run{runOf(modify.Wide, false, named("wide", 1)), wide(named("wide2", 2))}, "wide2"},
	} {
		runs := Runs{Level: string(modify.Schema)}
		for _, run := range c.runs {
			runs = runs.With(run)
		}
		var got []string
		for _, r := range runs.Repairs() {
			got = append(got, r.Modifications[0].Atom.Predicate.Name)
		}
		if !slices.Equal(got, strings.Fields(c.want)) {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
}
