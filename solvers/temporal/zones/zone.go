package zones

import (
	"math"
	"slices"
)

// bound is an upper bound on a difference of clocks: twice the value, plus 1 unless it is strict.
type bound int64

const (
	unbounded bound = math.MaxInt64
	// belowZero is "< 0" and atMostZero is "≤ 0".
	belowZero, atMostZero bound = 0, 1
)

func (b bound) plus(other bound) bound {
	if b == unbounded || other == unbounded {
		return unbounded
	}
	return b + other - (b|other)&1
}

func (b bound) strictly() bound {
	if b == unbounded {
		return b
	}
	return b &^ 1
}

// zone is a difference-bound matrix in canonical form: the bound in row i and
// column j is on clock i minus clock j, and is tight. Clock 0 is always 0.
type zone struct {
	size   int
	bounds []bound
}

func (z zone) at(i, j int) *bound { return &z.bounds[i*z.size+j] }

func (z zone) clone() zone { return zone{z.size, slices.Clone(z.bounds)} }

// admits reports whether a bound on clock i minus clock j leaves some of the zone.
func (z zone) admits(i, j int, b bound) bool { return z.at(j, i).plus(b) >= atMostZero }

// constrain bounds clock i minus clock j in place, and reports whether anything is left.
func (z zone) constrain(i, j int, b bound) bool {
	if !z.admits(i, j, b) {
		return false
	}
	if b >= *z.at(i, j) {
		return true
	}
	for from := range z.size {
		first := z.at(from, i).plus(b)
		if first >= *z.at(from, j) {
			continue
		}
		for to := range z.size {
			*z.at(from, to) = min(*z.at(from, to), first.plus(*z.at(j, to)))
		}
	}
	return true
}

// delay lets any time pass, or any time above 0.
func (z zone) delay(strictly bool) {
	for i := 1; i < z.size; i++ {
		*z.at(i, 0) = unbounded
		if strictly {
			*z.at(0, i) = z.at(0, i).strictly()
		}
	}
}

// withClock returns the zone with one more clock, which is 0.
func (z zone) withClock() zone {
	larger := zone{z.size + 1, make([]bound, 0, (z.size+1)*(z.size+1))}
	for i := range larger.size {
		row := z.bounds[i%z.size*z.size:][:z.size]
		larger.bounds = append(append(larger.bounds, row...), row[0])
	}
	return larger
}

// without returns the zone that has forgotten a clock.
func (z zone) without(clock int) zone {
	smaller := zone{z.size - 1, make([]bound, 0, (z.size-1)*(z.size-1))}
	for i := range z.size {
		if row := z.bounds[i*z.size:][:z.size]; i != clock {
			smaller.bounds = append(append(smaller.bounds, row[:clock]...), row[clock+1:]...)
		}
	}
	return smaller
}

// extrapolate forgets by how much a clock exceeds the largest value that it is ever compared with.
// That only adds to the zone, and leaves finitely many. The zone then needs close.
func (z zone) extrapolate(clock int, largest int64) (changed bool) {
	for other := range z.size {
		if other == clock {
			continue
		}
		if above := z.at(clock, other); *above != unbounded && *above > bound(2*largest+1) {
			*above, changed = unbounded, true
		}
		if below := z.at(other, clock); *below < bound(-2*largest) {
			*below, changed = bound(-2*largest), true
		}
	}
	return changed
}

func (z zone) close() {
	for via := range z.size {
		for from := range z.size {
			for to := range z.size {
				*z.at(from, to) = min(*z.at(from, to), z.at(from, via).plus(*z.at(via, to)))
			}
		}
	}
}

func (z zone) includes(other zone) bool {
	for i, b := range z.bounds {
		if b < other.bounds[i] {
			return false
		}
	}
	return true
}
