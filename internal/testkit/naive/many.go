package naive

import (
	"maps"
	"slices"
)

// WithCopies returns the task in which each of some objects has so many copies, itself included.
func (t *Task) WithCopies(counts map[string]int) (larger *Task, err error) {
	larger = t
	for _, original := range slices.Sorted(maps.Keys(counts)) {
		for n := 1; n < counts[original] && err == nil; n++ {
			larger, _, err = larger.WithCopy(original)
		}
	}
	return larger, err
}

// ShortestWithin is Shortest that gives up after some states. isSettled says that it did not have to.
func (t *Task) ShortestWithin(states int) (length int, reachable, isSettled bool) {
	for s, distance := range t.reachable {
		if t.isGoal(s) {
			return distance, true, true
		}
		states--
		if states == 0 {
			return 0, false, false
		}
	}
	return 0, false, true
}
