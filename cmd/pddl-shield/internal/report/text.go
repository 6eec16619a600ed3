package report

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// style is the parameter of an ANSI colour sequence.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
	cyan   style = "36"
)

// Text prints for people. Whatever comes from a model or a path is escaped.
type Text struct {
	out, status io.Writer
	coloured    bool
	// set is the one whose domain was printed last.
	set *analysis.Set
}

// NewText prints results to out and progress to status. It uses colour, and
// shows progress, only on a terminal.
func NewText(out, status io.Writer) *Text {
	t := &Text{out: out, coloured: isTerminal(out) && os.Getenv("NO_COLOR") == ""}
	if isTerminal(status) {
		t.status = status
	}
	return t
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableSequences(file)
}

// Mute leaves only the progress, for when the results go out in another format.
func (t *Text) Mute() { t.out = io.Discard }

// painted is text that is escaped already.
type painted string

func (t *Text) paint(s style, text string) painted { return t.colour(s, Plain(text)) }

func (t *Text) colour(s style, escaped string) painted {
	if !t.coloured {
		return painted(escaped)
	}
	return painted("\x1b[" + string(s) + "m" + escaped + "\x1b[0m")
}

// line prints one line, escaping its string arguments.
func (t *Text) line(format string, args ...any) {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = Plain(text)
		}
	}
	fmt.Fprintln(t.out, fmt.Sprintf(format, args...))
}

// Findings prints diagnostics as file:line:column.
func (t *Text) Findings(findings []analysis.Finding) {
	for _, f := range findings {
		s := yellow
		if f.Severity == source.Error {
			s = red
		}
		t.line("%s: %s: %s %s", t.paint(bold, f.Document.Locate(f.Start)), t.paint(s, f.Severity.String()), f.Message, t.paint(faint, "["+f.Code+"]"))
	}
}

// Domain says which domain the results that follow are about, unless it was the last one too.
func (t *Text) Domain(set *analysis.Set) {
	if set != t.set {
		t.set = set
		t.line("%s", t.paint(faint, "Domain "+set.Domain.Name+" in "+set.Document.Path))
	}
}

// Verdict prints a problem's verdict, and the witness of a flaw or the trap of a live goal.
func (t *Text) Verdict(c Checked, raise Raise) {
	t.Domain(c.Set)
	label, summary := t.paint(green, "ok"), c.Summary(c.Verdict)
	switch {
	case c.IsUnknown():
		label, summary = t.paint(yellow, "unknown"), raise.explain(summary, c.Limit)
	case c.IsViolated():
		label = t.paint(red, "error")
	}
	if c.Shortest && len(c.Steps) > 1 && (c.IsTrap || c.Role != model.Live) {
		steps := analysis.Count(len(c.Steps), "step")
		summary = strings.Replace(summary, steps, steps+" (shortest)", 1)
	}
	t.line("%s: %s: %s", t.paint(bold, c.Document.Locate(c.Model.GoalAt.Start)), label, summary)
	if c.IsViolated() {
		t.witness(c.Verdict)
	}
	for _, formula := range c.Invariant {
		t.line("  %s", formula)
	}
}

// CheckSummary prints the last line of a check.
func (t *Text) CheckSummary(c *Check) {
	counts := map[string]int{}
	for _, p := range c.Problems {
		counts[string(p.Role)+" "+p.Answer.String()]++
	}
	var parts []string
	for _, kind := range []struct{ key, noun, state string }{
		{"flaw reachable", "flaw", "reachable"}, {"keep unreachable", "kept goal", "lost"}, {"live unreachable", "live goal", "lost"},
		{"flaw unknown", "flaw", "undecided"}, {"keep unknown", "kept goal", "undecided"}, {"live unknown", "live goal", "undecided"},
		{"flaw unreachable", "flaw", "unreachable"}, {"keep reachable", "kept goal", "reachable"}, {"live reachable", "live goal", "always reachable"},
	} {
		if n := counts[kind.key]; n > 0 {
			parts = append(parts, analysis.Count(n, kind.noun)+" "+kind.state)
		}
	}
	switch {
	case analysis.HasErrors(c.Findings):
		parts = append(parts, "no verdict on what has errors")
	case len(parts) == 0:
		parts = append(parts, "no flaw or kept goal was named, so only the language was checked")
	}
	if c.Ignored > 0 {
		parts = append(parts, analysis.Count(c.Ignored, "problem")+" ignored")
	}
	summary := strings.Join(parts, ", ") + "."
	t.line("%s", t.paint(bold, strings.ToUpper(summary[:1])+summary[1:]))
}
