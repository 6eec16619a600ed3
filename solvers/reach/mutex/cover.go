package mutex

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/budget"
)

// Cover picks disjoint subsets of groups, large ones first, without the excluded facts.
func Cover(m *budget.Meter, groups [][]task.Fact, excluded []bool) (cover [][]task.Fact) {
	taken := slices.Clone(excluded)
	if len(groups) == 0 {
		return nil
	}
	bySize := make([][][]task.Fact, len(groups[0])+1)
	for _, group := range groups {
		bySize[len(group)] = append(bySize[len(group)], group)
	}
	for size := len(bySize) - 1; size > 1; size-- {
		for _, group := range bySize[size] {
			m.Spend(8 + 2*size)
			left := slices.DeleteFunc(slices.Clone(group), func(f task.Fact) bool { return taken[f] })
			if len(left) < size {
				bySize[len(left)] = append(bySize[len(left)], left)
				continue
			}
			for _, f := range left {
				taken[f] = true
			}
			cover = append(cover, left)
		}
	}
	return cover
}
