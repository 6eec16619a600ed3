package gen

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

var fixedDuration = regexp.MustCompile(`\(= \?duration \d\)`)

func TestTemporalModelsNeedOverlapSimultaneityAndTiming(t *testing.T) {
	single, apart, coarse := Grid, Grid, Grid
	single.Copies, apart.Apart, coarse.Ticks = 1, true, 1
	counts := map[string]int{}
	for _, model := range examples(Options{Time: true, Features: ADL | Temporal, Kept: 1}, 60) {
		set := model.Oracle()
		for role, task := range []*naive.Task{naive.Flaw: set.Flaws[0], naive.Kept: set.Kept[0]} {
			search := func(task *naive.Task, grid naive.Grid) naive.TimedResult {
				return must(task.SearchGrid(naive.Role(role), grid))
			}
			result := search(task, Grid)
			counts[result.Ending.String()]++
			if result.Ending != naive.Found {
				model.Domain = fixedDuration.ReplaceAllString(model.Domain, "(and (>= ?duration 1) (<= ?duration 4))")
				loose := model.Oracle()
				if search([]*naive.Task{loose.Flaws[0], loose.Kept[0]}[role], coarse).Ending == naive.Found {
					counts["timing"]++
				}
				continue
			}
			if err := []func([]naive.TimedStep) error{task.CheckFlaw, task.CheckKept}[role](result.Plan); err != nil {
				t.Fatalf("%v: %v in %#v", result.Plan, err, model)
			}
			for need, grid := range map[string]naive.Grid{"overlap": single, "simultaneity": apart} {
				if search(task, grid).Ending == naive.Exhausted {
					counts[need]++
				}
			}
		}
	}
	t.Log(counts)
	if counts["gave up"] > 0 || min(counts["found"], counts["exhausted"]) < 25 || min(counts["timing"], counts["overlap"], counts["simultaneity"]) < 6 {
		t.Errorf("too few of some kind, or a search gave up: %v", counts)
	}
}

func TestTemporalFeaturesAppearOnlyWhenAskedFor(t *testing.T) {
	text := func(features Features) string {
		return fmt.Sprintf("%#v", examples(Options{Time: true, Features: features}, 30))
	}
	with, without := text(ADL|Temporal)+text(Twins), text(0)
	for _, word := range []string{"(:action", "(at 1 ", "(>= ?duration", "(pace))", "(level) ?duration", "(when (at end", "(when (over all", "(or ", "(?x)", " o1)"} {
		if !strings.Contains(with, word) || strings.Contains(without, word) {
			t.Errorf("%q is missing with all features, or there with none", word)
		}
	}
}
