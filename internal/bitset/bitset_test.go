package bitset

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestSetEqualsASliceOfBooleans(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		size := rapid.Int32Range(1, 200).Draw(t, "size")
		number := rapid.Int32Range(0, size-1)
		set, want := New(int(size)), make([]bool, size)
		for range 20 {
			v, end := number.Draw(t, "v"), number.Draw(t, "end")+1
			other, members := New(int(size)), rapid.SliceOf(number).Draw(t, "members")
			hasAll := true
			for _, member := range members {
				other.Add(member)
				hasAll = hasAll && want[member]
			}
			if set.HasAll(members) != hasAll || slices.Clone(set).Absorb(other) == hasAll {
				t.Fatalf("HasAll or Absorb is wrong for %v", members)
			}
			common := len(slices.DeleteFunc(slices.Collect(other.All()), func(member int32) bool { return !want[member] }))
			count := len(slices.DeleteFunc(slices.Clone(want), func(has bool) bool { return !has }))
			if set.Count() != count || set.IsEmpty() != (count == 0) || set.CountWithout(other) != count-common ||
				set.Meets(other) != (common > 0) || set.Includes(other) != hasAll {
				t.Fatalf("a count or a comparison is wrong for %b and %b", set, other)
			}
			switch rapid.IntRange(0, 5).Draw(t, "operation") {
			case 0:
				set.Remove(v)
				want[v] = false
			case 1:
				set.Flip(v)
				want[v] = !want[v]
			case 2:
				set.RemoveRange(v, end)
				clear(want[min(v, end):end])
			case 3:
				set.Union(other)
				for _, member := range members {
					want[member] = true
				}
			case 4:
				set.Subtract(other)
				for _, member := range members {
					want[member] = false
				}
			case 5:
				set.Intersect(other)
				for i := range size {
					want[i] = want[i] && slices.Contains(members, i)
				}
			}
			between := slices.Collect(set.Between(v, end))
			for i := range size {
				if set.Has(i) != want[i] || slices.Contains(between, i) != (want[i] && v <= i && i < end) {
					t.Fatalf("%d is wrong in %b", i, set)
				}
			}
		}
	})
}
