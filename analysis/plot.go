package analysis

import (
	"math/big"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Plot is one of the goal's comparisons along a plan, in few enough points to draw.
type Plot struct {
	Comparison string
	// Comparator relates Value to Bound. If one side never changes, that is the bound.
	Comparator   task.Comparator
	Value, Bound Curve
	// Low and High are the least and the greatest value of both.
	Low, High number.Value
}

// Curve is one side of a plot.
type Curve struct {
	Side
	Points []Point
}

// Point is a value after some steps. Height goes from 0 at Low to 1 at High, so that
// values which differ only past a float's precision, or lie past its range, still draw.
type Point struct {
	Steps     int
	Height    float64
	IsDefined bool
}

// Plots returns the comparisons in which something changes. A long plan is cut into
// at most the given number of stretches, of which each keeps its ends and its extremes.
func (v *Verdict) Plots(stretches int) (plots []Plot) {
	for _, s := range v.Series {
		plot := Plot{Comparison: s.Comparison, Comparator: s.Comparator, Value: Curve{Side: s.Left}, Bound: Curve{Side: s.Right}}
		if s.Left.IsConstant() {
			plot.Comparator, plot.Value, plot.Bound = s.Comparator.Mirrored(), plot.Bound, plot.Value
		}
		if plot.Value.IsConstant() {
			continue
		}
		kept := thin(stretches, s.Left.Values, s.Right.Values)
		var shown []number.Value
		for _, at := range kept {
			shown = append(shown, s.Left.Values[at], s.Right.Values[at])
		}
		low, high := extremes(shown)
		plot.Low, plot.High = shown[low], shown[high]
		for _, at := range kept {
			plot.Value.Points = append(plot.Value.Points, plot.point(at, plot.Value.Values[at]))
			plot.Bound.Points = append(plot.Bound.Points, plot.point(at, plot.Bound.Values[at]))
		}
		plots = append(plots, plot)
	}
	return plots
}

// thin returns the indexes to draw, in order.
func thin(stretches int, left, right []number.Value) (kept []int) {
	size := (len(left) + stretches - 1) / stretches
	for start := 0; start < len(left); start += size {
		end := min(start+size, len(left))
		kept = append(kept, start, end-1)
		for _, values := range [][]number.Value{left, right} {
			low, high := extremes(values[start:end])
			kept = append(kept, start+low, start+high)
		}
	}
	slices.Sort(kept)
	return slices.Compact(kept)
}

// extremes returns the indexes of the least and the greatest defined value, or 0 if there is none.
func extremes(values []number.Value) (low, high int) {
	for i, value := range values {
		switch {
		case !value.IsDefined():
		case !values[low].IsDefined():
			low, high = i, i
		case value.Cmp(values[low]) < 0:
			low = i
		case value.Cmp(values[high]) > 0:
			high = i
		}
	}
	return low, high
}

func (p *Plot) point(steps int, value number.Value) Point {
	point := Point{Steps: steps, Height: 0.5, IsDefined: value.IsDefined()}
	if point.IsDefined && !p.Low.Equal(p.High) {
		point.Height = share(value, p.Low, p.High)
	}
	return point
}

// share returns how far a value lies from low, at 0, towards high, at 1. It has no limit of size, unlike package number.
func share(value, low, high number.Value) float64 {
	part, whole := new(big.Rat).Sub(value.Rat(), low.Rat()), new(big.Rat).Sub(high.Rat(), low.Rat())
	ratio, _ := part.Quo(part, whole).Float64()
	return ratio
}
