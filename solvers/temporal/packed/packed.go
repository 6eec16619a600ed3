// Package packed stores situations as strings, for searches that step by the reference semantics.
package packed

import (
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Append appends bytes that are equal only for equal situations of one task. They start with the facts.
func Append(key []byte, s task.Situation) []byte {
	for from := 0; from < len(s.Facts); from += 8 {
		var bits byte
		for i, holds := range s.Facts[from:min(from+8, len(s.Facts))] {
			if holds {
				bits |= 1 << i
			}
		}
		key = append(key, bits)
	}
	for _, v := range s.Values {
		key = v.AppendKey(key)
	}
	return key
}

// Load sets facts to those at the start of a key.
func Load(facts task.State, key string) {
	for f := range facts {
		facts[f] = key[f/8]>>(f%8)&1 == 1
	}
}

// Copy makes a situation equal to another of its task.
func Copy(to, from task.Situation) {
	copy(to.Facts, from.Facts)
	copy(to.Values, from.Values)
}
