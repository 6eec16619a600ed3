package bench

import (
	"slices"
	"testing"
)

func TestStatistics(t *testing.T) {
	s := sampleOf([]float64{1000, 0.001, 100, 1}, func(x float64) float64 { return x })
	got := cells(s.quantile(0), s.median(), s.max(), s.mean(), s.geometricMean(), sample{}.median(), sample{}.geometricMean())
	if want := []string{"0.00100", "50.5", "1000", "275", "3.16", "-", "-"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
