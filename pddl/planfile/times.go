package planfile

import (
	"math/big"
	"regexp"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
)

// mostDigits keeps exact arithmetic on times cheap.
const mostDigits = 100

var durationPattern = regexp.MustCompile(`\[\s*(?:[Dd]\s*:\s*)?(\d+\.?\d*|\.\d+)\s*\]`)

// readTimes gives a step the times in a match of stepPattern, or says why it cannot.
func (s *Step) readTimes(p *model.Problem, line string, match []int) (message string) {
	if !p.HasTime() {
		return ""
	}
	if match[2] < 0 {
		return "the step needs its time, as in 0.5: (name argument…) [2]"
	}
	start, duration := line[match[2]:match[3]], "0"
	if found := durationPattern.FindStringSubmatch(line[match[5]:match[1]]); found != nil {
		duration = found[1]
	} else if s.Action.Durative != nil {
		return "the step needs its duration, as in 0.5: (name argument…) [2]"
	}
	if max(len(start), len(duration)) > mostDigits {
		return "a time has more than 100 digits, which is the limit"
	}
	s.Time, s.Duration = decimal(start), decimal(duration)
	return ""
}

func decimal(digits string) number.Value {
	value, _ := new(big.Rat).SetString(digits) // The patterns let through only what it takes.
	return number.FromRat(value)
}

// Times lists each step's time and then its duration.
func Times(steps []Step) (times []number.Value) {
	for i := range steps {
		times = append(times, steps[i].Time, steps[i].Duration)
	}
	return times
}
