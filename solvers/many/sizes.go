package many

import (
	"cmp"
	"slices"
)

// Size gives the number of copies, the original included, of each object that stands for many.
type Size []int

// Uniform returns the size with n copies of each of some objects.
func Uniform(objects, n int) Size { return slices.Repeat(Size{n}, objects) }

func (s Size) total() (sum int) {
	for _, n := range s {
		sum += n
	}
	return sum
}

// Includes reports whether it has at least another's copies of every object.
func (s Size) Includes(other Size) bool {
	return slices.EqualFunc(s, other, func(mine, its int) bool { return mine >= its })
}

func (s Size) with(object, n int) Size {
	s = slices.Clone(s)
	s[object] = n
	return s
}

// Sizes is a set of sizes.
type Sizes []Size

// Has reports whether a size is among them.
func (all Sizes) Has(size Size) bool {
	return slices.ContainsFunc(all, func(other Size) bool { return slices.Equal(size, other) })
}

// With returns them with a size, which is listed once.
func (all Sizes) With(size Size) Sizes {
	if all.Has(size) {
		return all
	}
	return append(slices.Clip(all), size)
}

// UpTo returns the largest n for which they include every size with at most n copies of each object.
func (all Sizes) UpTo() (n int) {
	for len(all) > 0 {
		within := slices.DeleteFunc(slices.Clone(all), func(size Size) bool { return slices.Max(size) > n+1 })
		if len(within) < power(n+1, len(all[0])) {
			break
		}
		n++
	}
	return n
}

// UniformBeyond lists the numbers above n that they include as that of each object.
func (all Sizes) UniformBeyond(n int) (numbers []int) {
	for _, size := range all {
		if size[0] > n && slices.Min(size) == slices.Max(size) {
			numbers = append(numbers, size[0])
		}
	}
	slices.Sort(numbers)
	return numbers
}

// power stops growing at a million.
func power(base, exponent int) int {
	result := 1
	for range exponent {
		result = min(result*base, 1<<20)
	}
	return result
}

// schedule lists the sizes to search for a witness, the smallest first: all of the small ones, and
// ever larger numbers of every object and of each alone. A flaw need not stay when a copy is added.
func schedule(objects int) (all Sizes) {
	const mostCombinations, mostAlone = 36, 12
	for _, n := range []int{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 48, 64} {
		all = all.With(Uniform(objects, n))
		for object := range min(objects, mostAlone) {
			all = all.With(Uniform(objects, 1).with(object, n))
		}
		for code := 0; n <= 8 && code < power(n, objects) && power(n, objects) <= mostCombinations; code++ {
			size := make(Size, objects)
			for object := range size {
				size[object] = code/power(n, object)%n + 1
			}
			all = all.With(size)
		}
	}
	slices.SortStableFunc(all, func(a, b Size) int { return cmp.Or(slices.Max(a)-slices.Max(b), a.total()-b.total()) })
	return all
}
