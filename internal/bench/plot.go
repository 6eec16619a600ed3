package bench

import (
	"fmt"
	"html"
	"math"
	"strings"
	"time"
)

// The plot's area within the image, in pixels.
const plotLeft, plotRight, plotTop, plotBottom = 60.0, 560.0, 20.0, 330.0

// plotColours can be told apart with the common kinds of colour blindness. Later lines are dashed.
var plotColours = []string{"#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"}

// plotSuccesses draws how many tasks each method repairs within a time, on a logarithmic axis.
func plotSuccesses(all []repairRun, tasks int, timeout time.Duration) string {
	const firstPower = -3
	last := math.Log10(max(1, timeout.Seconds(), sampleOf(all, repairRun.seconds).max()))
	x := func(power float64) float64 {
		return plotLeft + (plotRight-plotLeft)*max(0, power-firstPower)/(last-firstPower)
	}
	y := func(count int) float64 { return plotBottom - (plotBottom-plotTop)*float64(count)/float64(tasks) }

	var svg strings.Builder
	draw := func(format string, values ...any) { fmt.Fprintf(&svg, format+"\n", values...) }
	draw(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 380" width="720" font-family="sans-serif" font-size="13">`)
	draw(`<title>Tasks repaired within a time, by method</title><rect width="720" height="380" fill="white"/>`)
	for power := float64(firstPower); power <= last; power++ {
		draw(`<path d="M%.1f %vV%v" stroke="#ddd"/>`, x(power), plotTop, plotBottom)
		draw(`<text x="%.1f" y="%v" text-anchor="middle">%v</text>`, x(power), plotBottom+18, math.Pow10(int(power)))
	}
	for count := 0; count <= tasks; count += 1 + tasks/10 {
		draw(`<path d="M%v %.1fH%v" stroke="#ddd"/>`, plotLeft, y(count), plotRight)
		draw(`<text x="%v" y="%.1f" text-anchor="end">%d</text>`, plotLeft-8, y(count)+4, count)
	}
	draw(`<text x="310" y="370" text-anchor="middle">Seconds for the whole process</text>`)
	draw(`<text transform="translate(20 175) rotate(-90)" text-anchor="middle">Tasks repaired, of %d</text>`, tasks)
	line := 0
	for method, runs := range groupBy(all, func(r repairRun) string { return r.method }) {
		path := fmt.Sprintf("M%v %v", plotLeft, plotBottom)
		for i, seconds := range sampleOf(where(runs, repairRun.succeeded), repairRun.seconds) {
			path += fmt.Sprintf("H%.1fV%.1f", x(math.Log10(seconds)), y(i+1))
		}
		legend := plotTop + 22*float64(line)
		draw(`<path d="%sH%vM%v %vh24" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="6 %d"/>`,
			path, plotRight, plotRight+16, legend, plotColours[line%len(plotColours)], 3*(line/len(plotColours)))
		draw(`<text x="%v" y="%v">%s</text>`, plotRight+46, legend+4, html.EscapeString(method))
		line++
	}
	return svg.String() + "</svg>\n"
}
