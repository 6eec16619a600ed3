package fold

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// MaxSpelt is the most runs of a cycle that Text names.
const MaxSpelt = 8

// Numbers returns the block's steps, counted from 1, as "3" or "3–50002".
func (b Block) Numbers() string {
	if b.IsSingle() {
		return strconv.Itoa(b.End)
	}
	return fmt.Sprintf("%d–%d", b.Start+1, b.End)
}

// Text spells the block on one line, as "(pump) × 50,000" or "[(lift) (press)] × 751". write spells the step at an index.
func (b Block) Text(write func(step int) string) string {
	var parts []string
	for _, run := range b.Cycle[:min(MaxSpelt, len(b.Cycle))] {
		parts = append(parts, write(run.Start)+Times(run.Count))
	}
	switch {
	case b.Cycle == nil:
		return "… " + Grouped(b.End-b.Start) + " more"
	case b.Rounds == 1:
		return parts[0]
	case len(b.Cycle) > MaxSpelt:
		parts = append(parts, "…")
	}
	return "[" + strings.Join(parts, " ") + "]" + Times(b.Rounds)
}

// Times returns " × 50,000", or "" for once.
func Times(n int) string {
	if n == 1 {
		return ""
	}
	return " × " + Grouped(n)
}

// Grouped spells a count with commas between the thousands.
func Grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}

// Brief spells a plan in about most items. write spells one step.
func Brief(steps []string, most int, write func(string) string) (items []string) {
	for _, b := range Shorten(Blocks(steps), most) {
		items = append(items, b.Text(func(i int) string { return write(steps[i]) }))
	}
	return items
}

// Ranges spells ascending numbers in about most items, as "1, 3–50002" or "1, 3, …, 1501 (751 in all)".
func Ranges(numbers []int, most int) string {
	var ranges []Block
	for rest := numbers; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count] == rest[0]+count {
			count++
		}
		if count < minSteps {
			count = 1
		}
		ranges, rest = append(ranges, Block{Start: rest[0] - 1, End: rest[count-1]}), rest[count:]
	}
	var items []string
	for _, r := range ranges[:min(most, len(ranges))] {
		items = append(items, r.Numbers())
	}
	if len(ranges) > most {
		items = slices.Replace(items, most-1, most, "…", ranges[len(ranges)-1].Numbers()+" ("+Grouped(len(numbers))+" in all)")
	}
	return strings.Join(items, ", ")
}
