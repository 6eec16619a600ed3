// Package gen draws small random PDDL models, as text, for property tests.
//
//	model := gen.Models(gen.Options{Size: gen.Tiny, Features: gen.All, Flaws: 2, Kept: 2}).Draw(t, "model")
//	model = gen.Scramble(t, model)
//	best := model.Oracle().BestRepair(naive.Schema, naive.Modifications, gen.TinyCandidates)
//
//	model = gen.Models(gen.Options{Numbers: gen.AnyFlavour, Features: gen.ADL | gen.Numeric}).Draw(t, "model")
//	result := model.Oracle().Flaws[0].Search(gen.NumericStates)
//
//	model = gen.Models(gen.Options{Time: true, Features: gen.ADL | gen.Temporal, Kept: 1}).Draw(t, "model")
//	timed, err := model.Oracle().Kept[0].SearchGrid(naive.Kept, gen.Grid)
//
// Models are valid and type-correct. Most flaws take 1 to 4 steps, and most kept goals are reachable.
package gen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// Features is a set of things that a model may use. Each model uses a random part of them.
type Features uint

// The features. With none, a model is untyped, positive STRIPS.
const (
	Typing Features = 1 << iota
	Either          // and a type with two parents; needs Typing
	Constants
	Equality
	Negation
	Disjunction
	Quantifiers
	ConditionalEffects
	UniversalEffects
	Derived
	OneOf
	Directives     // frozen and allow
	WideDirectives // editable, reads, and the wide kinds in allow; not in All

	// These are for models with numbers. Nets use none of them, and only Mixed uses Undefined.

	Fractions
	Assignments // assign, scale-up and scale-down
	NonLinear
	Undefined

	// These are for models with time, which also use Disjunction and ConditionalEffects.

	PlainActions
	TimedLiterals
	DurationInequalities
	Quantities      // counters, durations from functions, and ?duration in effects
	SpanningEffects // a "when" at the end that reads the start, or over all; needs ConditionalEffects
	Twins           // two objects, and actions with a parameter; not in Temporal, as such models cost more to draw

	Temporal = PlainActions | TimedLiterals | DurationInequalities | Quantities | SpanningEffects
	Numeric  = Fractions | Assignments | NonLinear | Undefined
	ADL      = Typing | Either | Constants | Equality | Negation | Disjunction | Quantifiers | ConditionalEffects | UniversalEffects
	All      = ADL | Derived | OneOf | Directives
)

// Size says how much brute force a model allows.
type Size int

// The sizes.
const (
	// Tiny has at most TinyCandidates modifications, so all sets can be tried. It always uses directives.
	Tiny Size = iota
	// Small has at most SmallCandidates, for sets of 2 or 3.
	Small
	// Medium is for search alone: a problem has fewer than MediumStates states.
	Medium
)

// The caps of the sizes.
const (
	TinyCandidates  = 12
	SmallCandidates = 50
	MediumStates    = 300
	tinyStates      = 20
	smallStates     = 40
)

// Options say which models to draw.
type Options struct {
	Features Features
	Size     Size
	// Level is the level whose candidates the size counts; by default the schema level.
	Level naive.Level
	// Flaws and Kept are the most problems of each role. There is always one flaw.
	Flaws, Kept int
	// Numbers asks for a numeric model. Its states may have no end, so use naive's Search on it. It has no
	// frozen or allow directives, and Size does not bound it. Only Mixed uses the classical features.
	Numbers Flavour
	// Finite keeps only numeric models that Search exhausts within NumericStates. Bounds has none, and gives Counters.
	Finite bool
	// Time asks for a model with durative actions, for naive's SearchGrid on Grid.
	// Its kept goals are as often unreachable as its flaws, and it has one if Kept allows.
	Time bool
}

// Model is a domain and its problems, which have the same objects and are marked flaw or keep.
type Model struct {
	Domain      string
	Flaws, Kept []string
}

// GoString is how rapid shows a failing model.
func (m Model) GoString() string {
	return "\n" + strings.Join(slices.Concat([]string{m.Domain}, m.Flaws, m.Kept), "\n")
}

// Oracle returns the model in the naive interpreter.
func (m Model) Oracle() *naive.Set {
	set, err := naive.LoadSet(m.Domain, m.Flaws, m.Kept)
	if err != nil {
		panic(fmt.Sprintf("%v in %#v", err, m))
	}
	return set
}

// Models returns a generator of models.
func Models(options Options) *rapid.Generator[Model] {
	if options.Level == "" {
		options.Level = naive.Schema
	}
	return rapid.Custom(func(t *rapid.T) Model {
		random := drawDice(t)
		options := options
		if options.Numbers == AnyFlavour {
			options.Numbers = pick(random, []Flavour{Mixed, Mixed, Counters, Nets, Transfers, Bounds})
		}
		if options.Numbers == Bounds && options.Finite {
			options.Numbers = Counters
		}
		for {
			if model, ok := attempt(random, options); ok {
				return model
			}
		}
	})
}

func attempt(d dice, options Options) (Model, bool) {
	if options.Time {
		return timedModel(d, options)
	}
	if options.Numbers != 0 {
		return numericModel(d, options)
	}
	return newBuilder(d, options).model()
}

// dice makes even choices. rapid's own favour small values, which would make most models trivial.
type dice struct{ *rand.Rand }

func drawDice(t *rapid.T) dice {
	var seed [32]byte
	copy(seed[:], rapid.SliceOfN(rapid.Byte(), 8, 8).Draw(t, "seed"))
	return dice{rand.New(rand.NewChaCha8(seed))}
}

func (d dice) chance(percent int) bool { return d.IntN(100) < percent }

func (d dice) between(least, most int) int { return least + d.IntN(most-least+1) }

func pick[T any](d dice, choices []T) T { return choices[d.IntN(len(choices))] }

func list(words ...string) string { return "(" + strings.Join(words, " ") + ")" }

func repeat(count int, draw func() string) []string {
	words := make([]string, count)
	for i := range words {
		words[i] = draw()
	}
	return words
}
