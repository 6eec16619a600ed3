package reachtest

import (
	"os"
	"strconv"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// ForEach checks a property on count seeded tasks of each kind, or REACH_SOAK
// times as many. The check reports whether the task put the property to the
// test, and some of each kind must.
func ForEach(t *testing.T, count int, check func(t *testing.T, random *task.Task) (exercised bool)) {
	if factor, err := strconv.Atoi(os.Getenv("REACH_SOAK")); err == nil {
		count *= factor
	}
	for _, kind := range Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			seed, exercised := 0, 0
			defer func() { t.Logf("%d of %d tasks exercised the property; the last seed was %d", exercised, count, seed) }()
			for seed < count {
				seed++
				if check(t, Random(kind, uint64(seed))) {
					exercised++
				}
			}
			if exercised < 3 {
				t.Error("too few tasks exercised the property")
			}
		})
	}
}
