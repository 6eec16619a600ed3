package infer

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// family is cubes that share all but one literal each, and so read as one formula.
type family struct {
	shared   *cube
	variants []literal
	members  []*lemma
}

// formulas returns the needed lemmas as formulas, the nearest to the goal first.
func (s *search) formulas() (formulas []*model.Formula) {
	lemmas := s.needed()[1:]
	var families []*family
	byKey := map[string]*family{}
	for _, l := range lemmas {
		for _, renamed := range l.cube.renamings() {
			for i, variant := range renamed.literals {
				s.m.Spend(300 * len(renamed.literals))
				key := fmt.Sprint(renamed.without(i).key(), variant.negated)
				if byKey[key] == nil {
					byKey[key] = &family{shared: renamed.without(i)}
					families = append(families, byKey[key])
				}
				if f := byKey[key]; variant.predicate != nil && !slices.Contains(f.members, l) {
					f.variants, f.members = append(f.variants, variant), append(f.members, l)
				}
			}
		}
	}
	byFirst := map[*lemma]*model.Formula{}
	isWritten := map[*lemma]bool{}
	for len(families) > 0 {
		s.m.Spend(20 * len(families))
		largest := slices.MaxFunc(families, func(a, b *family) int { return len(a.members) - len(b.members) })
		if len(largest.members) < 2 {
			break
		}
		byFirst[largest.members[0]] = s.write(largest.shared, largest.variants)
		for _, l := range largest.members {
			isWritten[l] = true
		}
		for _, f := range families {
			for i := len(f.members) - 1; i >= 0; i-- {
				if isWritten[f.members[i]] {
					f.members, f.variants = slices.Delete(f.members, i, i+1), slices.Delete(f.variants, i, i+1)
				}
			}
		}
	}
	for _, l := range lemmas {
		if !isWritten[l] {
			formulas = append(formulas, s.write(l.cube, nil))
		} else if byFirst[l] != nil {
			formulas = append(formulas, byFirst[l])
		}
	}
	return formulas
}
