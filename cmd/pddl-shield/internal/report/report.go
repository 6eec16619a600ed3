// Package report prints the results of check and repair as text, JSON and SARIF.
package report

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// Raise says how to raise a limit, or returns "".
type Raise func(limit.Kind) string

// explain appends to a reason how to raise the limit behind it.
func (r Raise) explain(reason string, kind limit.Kind) string {
	return strings.TrimSuffix(reason+"; "+r(kind), "; ")
}

// Checked is a problem with its verdict.
type Checked struct {
	*analysis.Problem
	*analysis.Verdict
}

// IsUnknown reports whether the problem is undecided.
func (c Checked) IsUnknown() bool { return c.Answer == analysis.Unknown }

// IsViolated reports whether a flaw is reachable or a kept goal is not.
func (c Checked) IsViolated() bool { return !c.IsUnknown() && !c.IsMet(c.Verdict) }

// Check is the result of the check command.
type Check struct {
	Problems []Checked
	// Ignored counts the problems that a directive leaves unchecked.
	Ignored int
	// Findings holds the language's diagnostics and the warnings, not the verdicts.
	Findings []analysis.Finding
	Raise    Raise
}

// Repair is the result of the repair command. It has no Outcome for invalid input.
type Repair struct {
	*analysis.Outcome
	// Domain is the path of the domain's file, once that is known.
	Domain   string
	Options  *analysis.RepairOptions
	Findings []analysis.Finding
	// Written lists the files that were written.
	Written []string
	Raise   Raise
}

// Plain shows the characters that a terminal would act on, line ends among them, as escapes.
func Plain(text string) string { return escape(text, "") }

func escape(text, kept string) string {
	var b strings.Builder
	for _, r := range text {
		if (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) && !strings.ContainsRune(kept, r) {
			fmt.Fprintf(&b, "\\u%04x", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
