package gen

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

func TestEachFlavourHasGoalsOnBothSidesOfTheEdge(t *testing.T) {
	for flavour := Mixed; flavour < AnyFlavour; flavour++ {
		endings := map[naive.Ending]int{}
		for _, model := range examples(Options{Numbers: flavour, Features: ADL | Numeric, Kept: 1}, 24) {
			set := model.Oracle()
			endings[set.Flaws[0].Search(200).Ending]++
			for _, kept := range set.Kept {
				if result := kept.Search(200); result.Ending != naive.Found || kept.Replay(result.Plan) != nil {
					t.Fatalf("the kept goal has no plan in %#v", model)
				}
			}
		}
		t.Log(flavour, endings)
		if endings[naive.Found] < 5 || endings[naive.Exhausted]+endings[naive.GaveUp] < 5 {
			t.Errorf("%s: %v", flavour, endings)
		}
	}
}

func TestFiniteModelsAreDecided(t *testing.T) {
	for _, model := range examples(Options{Numbers: AnyFlavour, Features: All | Numeric, Finite: true}, 20) {
		if model.Oracle().Flaws[0].Search(NumericStates).Ending == naive.GaveUp {
			t.Fatalf("gave up on %#v", model)
		}
	}
}

func TestNumericFeaturesAppearOnlyWhenAskedFor(t *testing.T) {
	text := func(features Features) string {
		return fmt.Sprintf("%#v", examples(Options{Numbers: Mixed, Features: features}, 40))
	}
	with, without := text(ADL|Numeric), text(0)
	for _, pattern := range []string{
		`\(assign`, `\(scale-up`, `\(scale-down`, `\d\.\d`, `\(\* \(f\d\) \(f`, `\(/ `, `\(when \([<>]`, `\(forall \([^()]*\) \((in|de)crease`, `\(exists \([^()]*\) \([<>]`,
	} {
		if found := regexp.MustCompile(pattern).MatchString; !found(with) || found(without) {
			t.Errorf("%s is missing with all features, or there with none", pattern)
		}
	}
	if !strings.Contains(without, "(increase") || !strings.Contains(without, "(decrease") {
		t.Error("a plain numeric model changes no number")
	}
}
