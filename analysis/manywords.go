package analysis

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/many/smt"
)

// CopyCounts returns the copies with which a verdict's steps run, by their original's name, or nil.
func (p *Problem) CopyCounts(v *Verdict) map[string]int {
	if v.Size == nil {
		return nil
	}
	counts := map[string]int{}
	for i, o := range p.Model.Many {
		counts[o.Name] = v.Size[i]
	}
	return counts
}

// Obligations returns the SMT-LIB script that checks a verdict's invariant, or "" if it has none.
func (v *Verdict) Obligations() string {
	if v.proof == nil {
		return ""
	}
	return smt.Obligations(v.proof.System.Problem, v.proof.System.Population, v.proof.Invariant)
}

func countCopies(n int) string {
	if n == 1 {
		return "1 copy"
	}
	return strconv.Itoa(n) + " copies"
}

// describeSize is "3 copies of ann and 1 of bob".
func (p *Problem) describeSize(size many.Size) string {
	parts := []string{countCopies(size[0]) + " of " + p.Model.Many[0].Name}
	for i, o := range p.Model.Many[1:] {
		parts = append(parts, fmt.Sprintf("%d of %s", size[i+1], o.Name))
	}
	return join(parts)
}

// withCopies is " with 3 copies of ann" for a verdict whose steps need them, and otherwise "".
func (p *Problem) withCopies(v *Verdict) string {
	if v.Size == nil {
		return ""
	}
	return " with " + p.describeSize(v.Size)
}

// describeSizes is "1 to 4 copies of each of ann and bob, and with 6 and 8 of each".
func (p *Problem) describeSizes(sizes many.Sizes) string {
	upTo, each, ofEach := sizes.UpTo(), "", ""
	if upTo == 0 {
		return p.describeSize(sizes[0])
	}
	if len(p.Model.Many) > 1 {
		each, ofEach = "each of ", " of each"
	}
	text := countCopies(upTo) + " of " + each + join(model.Names(p.Model.Many))
	if upTo > 1 {
		text = "1 to " + text
	}
	var beyond []string
	for _, n := range sizes.UniformBeyond(upTo) {
		beyond = append(beyond, strconv.Itoa(n))
	}
	if len(beyond) > 0 {
		text += ", and with " + join(beyond) + ofEach
	}
	return text
}

// verifiedFor says for how many copies a verified repair is known to hold, or is "" for a set without any.
func (r *Repair) verifiedFor() string {
	switch {
	case r.VerifiedUpTo > 0:
		return " up to " + countCopies(r.VerifiedUpTo)
	case r.IsForAnyNumber():
		return " for any number"
	}
	return ""
}

// IsForAnyNumber reports whether the repair is verified for problems with copies, whatever their number.
func (r *Repair) IsForAnyNumber() bool {
	return r.Verified && r.VerifiedUpTo == 0 && r.set != nil &&
		slices.ContainsFunc(r.set.Goals(), func(p *Problem) bool { return p.hasCopies() && p.Role == model.Flaw })
}
