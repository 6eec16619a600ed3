package gen

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// examples returns the same models in every run, whatever rapid's flags say.
func examples(options Options, count int) (models []Model) {
	for seed := range count {
		models = append(models, Models(options).Example(seed))
	}
	return models
}

func TestTinyModelsHaveEveryKindOfAnswer(t *testing.T) {
	for _, level := range []naive.Level{naive.Schema, naive.Ground} {
		answers := map[string]int{}
		for _, model := range examples(Options{Features: All, Level: level, Flaws: 2, Kept: 2}, 60) {
			best := model.Oracle().BestRepair(level, naive.Modifications, TinyCandidates)
			if !best.Exact {
				t.Fatalf("too many candidates in %#v", model)
			}
			answers[fmt.Sprint(best.Found, min(best.Cost, 2))]++
		}
		t.Log(level, answers)
		for _, answer := range []string{"false 0", "true 1", "true 2"} {
			if answers[answer] < 6 {
				t.Errorf("%s: too few answers %q among %v", level, answer, answers)
			}
		}
	}
}

func TestFeaturesAppearOnlyWhenAskedFor(t *testing.T) {
	text := func(features Features) string {
		return fmt.Sprintf("%#v", examples(Options{Features: features, Size: Small, Kept: 1}, 40))
	}
	with, without := text(All), text(0)
	for _, word := range []string{
		" - sub", "(either", ":constants", "(= ", "(or ", "(imply", "(exists", "(forall", "(when", "(:derived", "(oneof", "frozen", "allow",
	} {
		if !strings.Contains(with, word) || strings.Contains(without, word) {
			t.Errorf("%q is missing with all features, or there with none", word)
		}
	}
}

func TestWideDirectivesAreAnOption(t *testing.T) {
	with, without := fmt.Sprintf("%#v", examples(Options{Features: All | WideDirectives}, 20)), fmt.Sprintf("%#v", examples(Options{Features: All}, 20))
	for _, word := range []string{"shield: editable", "shield: reads", " add-effect"} {
		if !strings.Contains(with, word) || strings.Contains(without, word) {
			t.Errorf("%q is missing with the option, or there without it", word)
		}
	}
}

func TestMediumModelsHaveBothVerdicts(t *testing.T) {
	lengths := map[int]int{}
	for _, model := range examples(Options{Features: All, Size: Medium}, 70) {
		length, reachable := model.Oracle().Flaws[0].Shortest()
		if !reachable {
			length = -1
		}
		lengths[min(length, 3)]++
	}
	t.Log(lengths)
	if lengths[-1] < 7 || lengths[3] < 7 {
		t.Errorf("lengths of witnesses: %v", lengths)
	}
}

func TestScrambleKeepsTheMeaning(t *testing.T) {
	for seed, model := range examples(Options{Features: All, Size: Small}, 100) {
		scrambled := rapid.Custom(func(t *rapid.T) Model { return Scramble(t, model) }).Example(seed)
		before, after := model.Oracle(), scrambled.Oracle()
		if !slices.Equal(before.Flaws[0].Graph(), after.Flaws[0].Graph()) ||
			fmt.Sprint(before.Candidates(naive.Schema)) != fmt.Sprint(after.Candidates(naive.Schema)) {
			t.Fatalf("%#v\nbecame %#v", model, scrambled)
		}
	}
}
