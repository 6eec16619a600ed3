// Package fold makes a long plan short to read, by finding its repeated steps and repeated cycles of steps.
//
//	(open) (lift) (press) (lift) (press) … (close)
//
// becomes three blocks:
//
//  1. (open)
//     2–1503. [(lift) (press)] × 751
//  1504. (close)
//
// The work is linear in the plan's length.
package fold

import "slices"

const (
	// A repetition is folded if it has this many rounds and this many steps. Fewer read better one by one.
	minRounds, minSteps = 3, 5
	// maxCycle is the most runs in one round of a cycle.
	maxCycle = 64
)

// Run is one step, Count times in a row. Start is the index of the first.
type Run struct{ Start, Count int }

// Block is the steps with indexes from Start up to but not including End.
type Block struct {
	Start, End int
	// Cycle is the first of the Rounds, which are all alike. It is empty if the steps are left out.
	Cycle  []Run
	Rounds int
}

// IsSingle reports whether the block is one step.
func (b Block) IsSingle() bool { return b.End-b.Start == 1 }

// Blocks folds a plan's steps. Each break is the index of a step that gets a block of its own.
func Blocks(steps []string, breaks ...int) (blocks []Block) {
	bounds := []int{0, len(steps)}
	for _, at := range breaks {
		if 0 <= at && at < len(steps) {
			bounds = append(bounds, at, at+1)
		}
	}
	slices.Sort(bounds)
	for i, end := range bounds[1:] {
		runs, kinds := runsOf(steps[:end], bounds[i])
		for len(runs) > 0 {
			length, rounds := longestCycle(runs, kinds)
			last := runs[length*rounds-1]
			blocks = append(blocks, Block{runs[0].Start, last.Start + last.Count, runs[:length:length], rounds})
			runs, kinds = runs[length*rounds:], kinds[length*rounds:]
		}
	}
	return blocks
}

// runsOf groups the steps from an index on. Runs of the same step and count are of the same kind.
func runsOf(steps []string, start int) (runs []Run, kinds []int) {
	type run struct {
		step  string
		count int
	}
	known := map[run]int{}
	for start < len(steps) {
		count := 1
		for start+count < len(steps) && steps[start+count] == steps[start] {
			count++
		}
		if count < minSteps {
			count = 1
		}
		kind, isKnown := known[run{steps[start], count}]
		if !isKnown {
			kind = len(known)
			known[run{steps[start], count}] = kind
		}
		runs, kinds, start = append(runs, Run{start, count}), append(kinds, kind), start+count
	}
	return runs, kinds
}

// longestCycle finds the repetition that covers the most runs at the start, or returns one round of one run.
// It looks at most a few rounds past what it covers, which keeps the whole linear.
func longestCycle(runs []Run, kinds []int) (length, rounds int) {
	length, rounds = 1, 1
	for n := 2; n <= maxCycle && n*minRounds <= len(runs); n++ {
		end := n
		for end < len(kinds) && kinds[end] == kinds[end-n] {
			end++
		}
		if whole := end / n; whole >= minRounds && whole*n > rounds*length {
			length, rounds = n, whole
		}
	}
	return length, rounds
}

// Shorten leaves out the middle of more than most blocks, but for those at and just before the breaks.
func Shorten(blocks []Block, most int, breaks ...int) (kept []Block) {
	if len(blocks) <= most+1 {
		return blocks
	}
	head, tail := (most+1)/2, len(blocks)-most/2
	for i, b := range blocks {
		isAtBreak := slices.ContainsFunc(breaks, func(at int) bool { return b.Start <= at && at <= b.End })
		switch last := len(kept) - 1; {
		case i < head || i >= tail || isAtBreak:
			kept = append(kept, b)
		case last >= 0 && kept[last].Cycle == nil:
			kept[last].End = b.End
		default:
			kept = append(kept, Block{Start: b.Start, End: b.End})
		}
	}
	return kept
}
