package editspace

import (
	"encoding/binary"
	"slices"
)

// ID numbers a modification of a space.
type ID int32

// Set is modifications in ascending order. It is never changed once built.
type Set []ID

// Has reports whether id is in the set.
func (s Set) Has(id ID) bool {
	_, found := slices.BinarySearch(s, id)
	return found
}

// Holds reports whether all of another set is in this one.
func (s Set) Holds(other Set) bool {
	return !slices.ContainsFunc(other, func(id ID) bool { return !s.Has(id) })
}

// With returns the set with more modifications.
func (s Set) With(ids ...ID) Set {
	union := slices.Concat(s, ids)
	slices.Sort(union)
	return slices.Compact(union)
}

// Without returns the set without a modification.
func (s Set) Without(id ID) Set {
	return slices.DeleteFunc(slices.Clone(s), func(other ID) bool { return other == id })
}

// Key returns a string that only equal sets share.
func (s Set) Key() string {
	key := make([]byte, 0, 4*len(s))
	for _, id := range s {
		key = binary.LittleEndian.AppendUint32(key, uint32(id))
	}
	return string(key)
}
