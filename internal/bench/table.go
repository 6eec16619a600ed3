package bench

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Table is text in rows and columns.
type Table struct {
	Title  string
	Header []string
	Rows   [][]string
}

func (t *Table) add(values ...any) { t.Rows = append(t.Rows, cells(values...)) }

// cells writes fractions with three significant digits, and what was not measured as "-".
func cells(values ...any) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		switch x, isFloat := value.(float64); {
		case !isFloat:
			texts[i] = strings.Join(strings.Fields(fmt.Sprint(value)), " ")
		case !math.IsNaN(x) && x != 0:
			texts[i] = strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
		}
		if texts[i] == "" {
			texts[i] = "-"
		}
	}
	return texts
}

// Markdown returns the table under its title.
func (t Table) Markdown() string {
	text := "### " + t.Title + "\n\n"
	for _, row := range slices.Concat([][]string{t.Header, slices.Repeat([]string{"---"}, len(t.Header))}, t.Rows) {
		text += "| " + strings.Join(row, " | ") + " |\n"
	}
	return text
}

// TSV returns the table as tab-separated values.
func (t Table) TSV() string {
	var text strings.Builder
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		text.WriteString(strings.Join(row, "\t") + "\n")
	}
	return text.String()
}

func where[T any](all []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !keep(x) })
}

// groupBy yields the items of each key, in the order in which the keys first occur.
func groupBy[T any](all []T, key func(T) string) iter.Seq2[string, []T] {
	return func(yield func(string, []T) bool) {
		seen := map[string]bool{}
		for _, x := range all {
			if name := key(x); !seen[name] && !yield(name, where(all, func(y T) bool { return key(y) == name })) {
				return
			}
			seen[key(x)] = true
		}
	}
}

// groupsAndAll is groupBy, followed by all the items under the name "all".
func groupsAndAll[T any](all []T, key func(T) string) iter.Seq2[string, []T] {
	return func(yield func(string, []T) bool) {
		for name, group := range groupBy(all, key) {
			if !yield(name, group) {
				return
			}
		}
		yield("all", all)
	}
}

// sample is sorted measurements. Every statistic of an empty one is NaN.
type sample []float64

func sampleOf[T any](all []T, value func(T) float64) (s sample) {
	for _, x := range all {
		s = append(s, value(x))
	}
	slices.Sort(s)
	return s
}

// quantile averages the two nearest values: 0 gives the least, 0.5 the median and 1 the greatest.
func (s sample) quantile(q float64) float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	at := q * float64(len(s)-1)
	return (s[int(math.Floor(at))] + s[int(math.Ceil(at))]) / 2
}

func (s sample) median() float64 { return s.quantile(0.5) }

func (s sample) max() float64 { return s.quantile(1) }

func (s sample) mean() float64 {
	sum := 0.0
	for _, x := range s {
		sum += x
	}
	return sum / float64(len(s))
}

func (s sample) geometricMean() float64 { return math.Exp(sampleOf(s, math.Log).mean()) }
