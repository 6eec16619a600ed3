package fold_test

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis/fold"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

// listed folds a plan of one letter a step.
func listed(plan string, most int, breaks ...int) string {
	steps := strings.Split(plan, "")
	var lines []string
	for _, b := range fold.Shorten(fold.Blocks(steps, breaks...), most, breaks...) {
		lines = append(lines, b.Numbers()+". "+b.Text(func(i int) string { return steps[i] }))
	}
	return strings.Join(lines, "; ")
}

func TestRepetitionsAreFolded(t *testing.T) {
	times := strings.Repeat
	for _, c := range []struct{ got, want string }{
		{listed("", 4), ""},
		{listed("aaab", 4), "1. a; 2. a; 3. a; 4. b"},
		{listed("ab"+times("p", 50_000)+"c", 4), "1. a; 2. b; 3–50002. p × 50,000; 50003. c"},
		{listed("o"+times("lp", 751)+"l", 4), "1. o; 2–1503. [l p] × 751; 1504. l"},
		{listed(times(times("p", 100)+"d", 500), 4), "1–50500. [p × 100 d] × 500"},
		{listed(times("abababc", 9), 4), "1–63. [a b a b a b c] × 9"},
		{listed(times("abcdefghij", 3), 4), "1–30. [a b c d e f g h …] × 3"},
		{listed(times("p", 100), 4, 40, 100), "1–40. p × 40; 41. p; 42–100. p × 59"},
		{listed("abcdefghijkl", 4), "1. a; 2. b; 3–10. … 8 more; 11. k; 12. l"},
		{listed("abcdefghijkl", 2, 6), "1. a; 2–5. … 4 more; 6. f; 7. g; 8–11. … 4 more; 12. l"},
		{fold.Ranges([]int{1, 2, 4, 5, 6, 7, 8, 10}, 4), "1, 2, 4–8, 10"},
		{fold.Ranges([]int{1, 3, 5, 7, 9}, 3), "1, 3, …, 9 (5 in all)"},
		{fold.Grouped(1_002_030), "1,002,030"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestUnfoldingGivesThePlanBack(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		var steps []string
		for range rapid.IntRange(0, 6).Draw(t, "parts") {
			cycle := strings.Split(rapid.StringMatching("([abc]|a{4,7}){1,5}").Draw(t, "cycle"), "")
			steps = append(steps, slices.Repeat(cycle, rapid.IntRange(1, 7).Draw(t, "rounds"))...)
		}
		breaks := rapid.SliceOfN(rapid.IntRange(-1, len(steps)), 0, 3).Draw(t, "breaks")
		var unfolded []string
		for _, b := range fold.Blocks(steps, breaks...) {
			start := len(unfolded)
			for _, run := range slices.Repeat(b.Cycle, b.Rounds) {
				unfolded = append(unfolded, slices.Repeat([]string{steps[run.Start]}, run.Count)...)
			}
			hidesBreak := !b.IsSingle() && slices.ContainsFunc(breaks, func(at int) bool { return b.Start <= at && at < b.End })
			if b.Start != start || b.End != len(unfolded) || hidesBreak {
				t.Fatalf("%+v stands for steps %d to %d", b, start, len(unfolded))
			}
		}
		if !slices.Equal(unfolded, steps) {
			t.Fatalf("got %v", unfolded)
		}
	})
}

// A binary counter never repeats a cycle three times, but nearly does everywhere.
func BenchmarkBlocks(b *testing.B) {
	for _, length := range []int{5_000, 50_000, 500_000} {
		steps := make([]string, length)
		for i := range steps {
			steps[i] = "(set bit" + strconv.Itoa(bits.TrailingZeros(uint(i+1))) + ")"
		}
		b.Run(strconv.Itoa(length), func(b *testing.B) {
			for b.Loop() {
				fold.Blocks(steps)
			}
		})
	}
}
