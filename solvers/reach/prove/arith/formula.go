package arith

import "slices"

// Formula is a conjunction of constraints and disjunctions. The zero value always holds.
type Formula struct {
	Cube Cube
	Any  [][]Formula
}

func never() Formula { return Formula{Any: [][]Formula{nil}} }

func (f Formula) isNever() bool { return len(f.Any) == 1 && len(f.Any[0]) == 0 }

func (f Formula) isAlways() bool { return len(f.Cube)+len(f.Any) == 0 }

func formulaOf(c Cube, possible bool) Formula {
	if !possible {
		return never()
	}
	return Formula{Cube: c}
}

// All returns the conjunction of formulas.
func All(parts ...Formula) Formula {
	var constraints []Constraint
	var disjunctions [][]Formula
	for _, part := range parts {
		if part.isNever() {
			return part
		}
		constraints, disjunctions = append(constraints, part.Cube...), append(disjunctions, part.Any...)
	}
	slices.SortStableFunc(constraints, func(a, b Constraint) int { return int(a.Form - b.Form) })
	cube, possible := Cube(nil).And(constraints...)
	if !possible {
		return never()
	}
	return Formula{cube, disjunctions}
}

func either(parts ...Formula) Formula {
	var options []Formula
	for _, part := range parts {
		switch {
		case part.isAlways():
			return part
		case len(part.Cube) == 0 && len(part.Any) == 1:
			options = append(options, part.Any[0]...)
		default:
			options = append(options, part)
		}
	}
	if len(options) == 1 {
		return options[0]
	}
	return Formula{Any: [][]Formula{options}}
}

const (
	// maxMisfits is how many disjunctions may prove too large before the rest are not tried.
	maxMisfits = 16
	// maxConstraints bounds the size of all cubes together.
	maxConstraints = 1 << 20
)

// Expand returns at most limit cubes whose union includes f. It leaves out the
// disjunctions that would give more. First come those that give no more at all,
// and then those that are preferred, if that is not nil.
func (s *System) Expand(f Formula, limit int, preferred func(options []Formula) bool) []Cube {
	cubes, waiting := []Cube{f.Cube}, f.Any
	for pass := range 3 {
		var left [][]Formula
		misfits := 0
		for _, options := range waiting {
			room := limit
			if pass == 0 {
				room = len(cubes)
			}
			if pass > 0 && misfits >= maxMisfits || pass == 1 && (preferred == nil || !preferred(options)) {
				left = append(left, options)
			} else if product, fits := s.distribute(cubes, options, room); fits {
				cubes = product
			} else {
				left, misfits = append(left, options), misfits+1
			}
		}
		waiting = left
	}
	return cubes
}

func (s *System) distribute(cubes []Cube, options []Formula, limit int) (product []Cube, fits bool) {
	size := 0
	for _, cube := range cubes {
		s.m.Spend(10 * len(options))
		if slices.ContainsFunc(options, func(option Formula) bool { return len(option.Any) == 0 && cube.Within(option.Cube) }) {
			product = append(product, cube)
			continue
		}
		for _, option := range options {
			s.m.Spend(30 + 4*len(cube) + 15*len(option.Cube))
			if both, possible := cube.And(option.Cube...); possible {
				parts := s.Expand(Formula{both, option.Any}, max(1, limit-len(product)), nil)
				product, size = append(product, parts...), size+len(parts)*len(both)
			}
			if len(product) > limit || size > maxConstraints {
				return nil, false
			}
		}
	}
	return product, len(product) <= limit
}

// Mentions reports whether any of the formulas reads a variable that is wanted.
func (s *System) Mentions(formulas []Formula, wanted func(Var) bool) (found bool) {
	for _, f := range formulas {
		s.m.Spend(5 + 10*len(f.Cube))
		for _, k := range f.Cube {
			s.Reads(s.Terms(k.Form), func(v Var) { found = found || wanted(v) })
		}
		if found || slices.ContainsFunc(f.Any, func(options []Formula) bool { return s.Mentions(options, wanted) }) {
			return true
		}
	}
	return false
}
