package analysis

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// Code marks text from a model as such, for example in Markdown.
type Code func(string) string

// AsIs is the Code of plain text.
func AsIs(text string) string { return text }

// Exact spells a value for people and without rounding: "3", "-0.25", "1/3" or "undefined".
func Exact(v number.Value) string {
	text := v.String()
	if text[0] == '(' {
		return v.Rat().RatString()
	}
	return text
}

// Brief is Exact, unless that would fill a line. Then it rounds and says so, as in "≈1.26765e+130".
func Brief(v number.Value) string {
	const maxLength = 40
	if text := Exact(v); len(text) <= maxLength {
		return text
	}
	return "≈" + new(big.Float).SetRat(v.Rat()).Text('g', 6)
}

// Describe spells the change, as "(level tank) 80 → 110".
func (c ValueChange) Describe(code Code) string {
	return code(c.Fluent) + " " + Brief(c.From) + " → " + Brief(c.To)
}

// Last returns the side's value after the whole plan.
func (s Side) Last() number.Value { return s.Values[len(s.Values)-1] }

// IsConstant reports whether the side keeps its value along the whole plan.
func (s Side) IsConstant() bool {
	return !slices.ContainsFunc(s.Values, func(v number.Value) bool { return !v.Equal(s.Values[0]) })
}

// finalValues says what the goal's comparisons read after the plan, as "then (level) is 110 and (capacity) is 100", or returns "".
func (v *Verdict) finalValues(code Code) string {
	var parts []string
	for _, series := range v.Series {
		for _, side := range []Side{series.Left, series.Right} {
			part := code(side.Expression) + " is " + Brief(side.Last())
			if side.Expression != side.Last().String() && !slices.Contains(parts, part) {
				parts = append(parts, part)
			}
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return "then " + join(parts)
}
