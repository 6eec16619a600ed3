package lsp

import (
	"math"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/pddl/timed"
)

// plotStretches is about a third of a plot's width in pixels.
const plotStretches = 200

type plotResult struct {
	Comparison string      `json:"comparison"`
	Comparator string      `json:"comparator"`
	Low        string      `json:"low"`
	High       string      `json:"high"`
	Steps      []int       `json:"steps"`
	Value      curveResult `json:"value"`
	Bound      curveResult `json:"bound"`
}

type curveResult struct {
	Expression string `json:"expression"`
	First      string `json:"first"`
	Last       string `json:"last"`
	// Heights has null where the value is undefined.
	Heights []*float64 `json:"heights"`
}

var comparators = [...]string{task.Less: "<", task.AtMost: "≤", task.Equal: "=", task.AtLeast: "≥", task.Greater: ">", task.Unequal: "≠"}

func describePlot(plot analysis.Plot) plotResult {
	return plotResult{
		Comparison: plot.Comparison, Comparator: comparators[plot.Comparator], Low: analysis.Brief(plot.Low), High: analysis.Brief(plot.High),
		Steps: convert(plot.Value.Points, func(point analysis.Point) int { return point.Steps }),
		Value: describeCurve(plot.Value), Bound: describeCurve(plot.Bound),
	}
}

func describeCurve(curve analysis.Curve) curveResult {
	heights := convert(curve.Points, func(point analysis.Point) *float64 {
		if !point.IsDefined {
			return nil
		}
		return new(rounded(point.Height))
	})
	return curveResult{curve.Expression, analysis.Brief(curve.Values[0]), analysis.Brief(curve.Last()), heights}
}

// rounded drops what no screen shows of a share from 0 to 1.
func rounded(share float64) float64 { return math.Round(share*1e4) / 1e4 }

// initialValues maps each fluent that has a value at first to it. Costs and what changes continuously are left out, since the steps do not follow them.
func initialValues(p *model.Problem) map[string]string {
	values, drift := map[string]string{}, timed.DriftOf(p.Domain)
	for _, value := range p.Values {
		if (ground.HasNumbers(p) || p.HasTime()) && !value.Function.IsTotalCost() && !drift.Has(value.Function) {
			values[value.Fluent.String()] = analysis.Exact(number.FromRat(value.Number))
		}
	}
	return values
}
