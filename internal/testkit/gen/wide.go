package gen

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

// addWideDirectives makes predicates editable, limits what actions read, and allows the wide kinds
// here and there. None of that adds a candidate at the other levels.
func (b *builder) addWideDirectives() {
	for i, p := range b.basic {
		// Most initial facts are of the first predicate.
		p.editable = b.chance(30) || i == 0 && b.chance(70)
	}
	if b.allowed != nil && b.chance(70) {
		b.allowed = append(slices.Clip(b.allowed), naive.RemoveInitialFact)
	}
	for _, a := range b.actions {
		if a.allowed != nil && b.chance(50) {
			a.allowed = append(slices.Clip(a.allowed), naive.AddEffect)
		}
		if b.chance(25) {
			a.reads = repeat(b.between(1, 3), func() string { return pick(b.dice, slices.Concat(b.basic, b.derived)).name })
		}
	}
}

func (p *predicate) wideDirective() string {
	if !p.editable {
		return ""
	}
	return "; shield: editable\n    "
}

func (a *action) wideDirective() string {
	if a.reads == nil {
		return ""
	}
	return "; shield: reads " + strings.Join(a.reads, " ") + "\n  "
}
