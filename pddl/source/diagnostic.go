package source

import (
	"fmt"
	"slices"
)

// Severity has the values that LSP uses.
type Severity int

// The severities.
const (
	Error Severity = iota + 1
	Warning
	Information
)

func (s Severity) String() string {
	switch s {
	case Error:
		return "error"
	case Warning:
		return "warning"
	case Information:
		return "information"
	}
	panic(fmt.Sprintf("no case for severity %d", int(s)))
}

// Diagnostic is a message about a place in a text.
type Diagnostic struct {
	Span
	Severity      Severity
	Code, Message string
	// Suggestion is what would mend it: the name that was probably meant, or
	// the requirement to add. It may be empty.
	Suggestion string
}

// maxReported bounds the cost of a file that is wrong throughout.
const maxReported = 200

// Diagnostics collects the messages about one text, up to a cap for each
// severity, so that warnings never crowd out an error.
type Diagnostics struct {
	List   []Diagnostic
	counts [Information + 1]int
}

// Add records d, unless the cap was reached.
func (ds *Diagnostics) Add(d Diagnostic) {
	if ds.Full(d.Severity) {
		return
	}
	ds.counts[d.Severity]++
	if ds.Full(d.Severity) {
		d.Message += fmt.Sprintf(" (only the first %d of this severity are shown)", maxReported)
	}
	ds.List = append(ds.List, d)
}

// Errorf records an error.
func (ds *Diagnostics) Errorf(at Span, code, format string, args ...any) {
	ds.addf(at, Error, code, format, args...)
}

// Warnf records a warning.
func (ds *Diagnostics) Warnf(at Span, code, format string, args ...any) {
	ds.addf(at, Warning, code, format, args...)
}

func (ds *Diagnostics) addf(at Span, severity Severity, code, format string, args ...any) {
	if !ds.Full(severity) {
		ds.Add(Diagnostic{Span: at, Severity: severity, Code: code, Message: fmt.Sprintf(format, args...)})
	}
}

// Full reports whether further messages of a severity would be dropped.
func (ds *Diagnostics) Full(s Severity) bool { return ds.counts[s] >= maxReported }

// Sorted returns the messages in the order of the text.
func (ds *Diagnostics) Sorted() []Diagnostic {
	slices.SortStableFunc(ds.List, func(a, b Diagnostic) int { return a.Start - b.Start })
	return ds.List
}

// HasErrors reports whether any of the messages is an error.
func HasErrors(list []Diagnostic) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Severity == Error })
}
