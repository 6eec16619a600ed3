package testkit

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestTableNamesFilesThatExist(t *testing.T) {
	for _, row := range Table(t, "shielding.tsv") {
		if ReadFile(t, Shared(t, "benchmarks", row["problem"])) == "" {
			t.Errorf("%s is empty", row["problem"])
		}
	}
}

func TestCheckRepeatsItsCases(t *testing.T) {
	draw := func() (values []int) {
		Check(t, 20, func(t *rapid.T) { values = append(values, rapid.Int().Draw(t, "n")) })
		return values
	}
	if first, second := draw(), draw(); !slices.Equal(first, second) {
		t.Errorf("two runs drew %v and %v", first, second)
	}
}
