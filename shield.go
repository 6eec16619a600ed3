// Package shield checks and repairs PDDL models from Go. A problem's goal is a
// flaw, which must be unreachable, or a kept goal, which must stay reachable.
//
// The package only reads files. It is the module's whole public API; the command
// line and its JSON offer more options.
package shield

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Model is domains and problems without errors. It is safe for concurrent use.
type Model struct {
	snapshot *analysis.Snapshot
}

// Diagnostic is an error at a place in a file. Lines and columns start at 1.
type Diagnostic struct {
	Path          string
	Line, Column  int
	Code, Message string
}

// InvalidError is returned by [Load] for files that are unreadable or have errors.
type InvalidError struct {
	Diagnostics []Diagnostic
}

func (e *InvalidError) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = fmt.Sprintf("%s:%d:%d: %s", d.Path, d.Line, d.Column, d.Message)
	}
	return strings.Join(lines, "\n")
}

// Load reads files, and the PDDL files under folders, as the command line does.
// A problem is a flaw unless a "; shield: keep", "live" or "ignore" comment marks it.
func Load(paths ...string) (*Model, error) {
	snapshot := disk.Load(paths, nil)
	invalid := &InvalidError{}
	for _, f := range snapshot.AllDiagnostics() {
		if f.Severity == source.Error {
			line, column := f.Document.Position(f.Start)
			invalid.Diagnostics = append(invalid.Diagnostics, Diagnostic{f.Document.Path, line, column, f.Code, f.Message})
		}
	}
	if len(invalid.Diagnostics) > 0 {
		return nil, invalid
	}
	return &Model{snapshot}, nil
}

// Verdict says whether a goal can be reached.
type Verdict string

// The verdicts. Unreachable is always proved.
const (
	Reachable   Verdict = "reachable"
	Unreachable Verdict = "unreachable"
	Unknown     Verdict = "unknown"
)

// Problem is the result of checking one problem.
type Problem struct {
	Path string
	// Kept tells a kept goal, also a live one, from a flaw.
	Kept    bool
	Verdict Verdict
	// Plan reaches a reachable goal, in steps such as "(pay ann invoice)".
	Plan []string
	// Trap is set for a live goal that is Unreachable, and leads to a state from which it is lost.
	Trap []string
	// Summary puts the verdict in words, with the proof or the reason.
	Summary string
	// Domain is the path of the domain's file that the verdict is about.
	Domain string
	// Starts and Durations hold the times of Plan's steps, if the problem has time. A plain action takes 0.
	Starts, Durations []float64
	// Running lists the steps, from 1, that have not ended when a flaw holds.
	Running []int
	// AnyDurations says that the proof for a problem with time does not rest on timing.
	AnyDurations bool
}

// Check decides each flaw and kept goal. Those that are not decided when the
// context ends, or within 2 GiB, are Unknown.
func (m *Model) Check(ctx context.Context) []Problem {
	var problems []Problem
	for _, p := range m.snapshot.Goals() {
		v := p.Check(ctx, analysis.CheckOptions{})
		problem := Problem{Path: p.Document.Path, Domain: p.Set.Document.Path, Kept: p.Role.IsKept(), Verdict: Verdict(v.Answer.String()), Summary: p.Summary(v)}
		for _, step := range v.Steps {
			problem.Plan = append(problem.Plan, step.Action)
			if v.Timeline != nil {
				problem.Starts, problem.Durations = append(problem.Starts, step.Start.Float()), append(problem.Durations, step.Duration.Float())
			}
		}
		problem.AnyDurations = v.AnyDurations != nil && *v.AnyDurations
		if v.Timeline != nil {
			problem.Running = slices.Clone(v.Timeline.Running)
		}
		if v.IsTrap {
			problem.Trap, problem.Plan = append([]string{}, problem.Plan...), nil
		}
		problems = append(problems, problem)
	}
	return problems
}

// RepairOptions holds the command line's flags of the same names. The zero value asks for their defaults.
type RepairOptions struct {
	// Level is "schema", "wide" or "ground".
	Method, Level, Objective string
	Freeze, Allow            []string
}

// Status says how a repair ended.
type Status string

// The statuses.
const (
	Repaired    Status = "repaired"
	AlreadySafe Status = "already-safe"
	// Impossible is proved: no allowed set of modifications is a repair.
	Impossible Status = "impossible"
	// Insufficient says that the method has no answer, or one that fails verification.
	Insufficient Status = "insufficient"
	// Undecided says that a limit or an unsupported construct ended the search.
	Undecided Status = "unknown"
)

// Modification is one change to an action or to the initial states.
type Modification struct {
	// Kind is "add-precondition", "remove-add-effect" or "add-delete-effect", and at wide
	// level also "add-effect" or "remove-initial-fact". The last has no Action.
	Kind   string
	Action string
	// Arguments picks the action's instance at ground level.
	Arguments []string
	// Literal is the new precondition, or the bare atom of an effect or an initial fact.
	Literal string
	// Variables holds those of a universal delete, such as "?t - token".
	Variables []string
	// When is "at start", "over all" or "at end" for a durative action.
	When string
}

// Repair is the result of repairing a model. Only with status Repaired does it
// hold modifications, and they are then verified from the edited text.
type Repair struct {
	Status Status
	// Reason explains any other status, or why the search ended early.
	Reason        string
	Modifications []Modification
	// Minimal says that no repair is smaller.
	Minimal bool
	// AnyDurations says, of a model with time, that the flaws stay unreachable whatever the durations.
	AnyDurations bool
	// VerifiedUpTo, unless 0, says that a model with "; shield: many" is verified only with at most so many copies of each object.
	VerifiedUpTo int
	SideEffects  []string
	// Files holds the new content of each file that changes, in its own encoding, by path.
	Files map[string][]byte
}

// Repair looks for modifications that block every flaw and keep every kept goal: the
// fewest, or at wide level the best. When the context ends it returns the best so far.
// The problems must belong to one domain.
func (m *Model) Repair(ctx context.Context, options RepairOptions) (*Repair, error) {
	set, err := m.snapshot.OnlySet()
	if err != nil {
		return nil, err
	}
	opts := analysis.DefaultRepairOptions()
	opts.Method, opts.Level = cmp.Or(options.Method, opts.Method), cmp.Or(options.Level, opts.Level)
	opts.Objective, opts.Freeze, opts.Allow = cmp.Or(options.Objective, opts.Objective), options.Freeze, options.Allow
	outcome, err := set.Repair(ctx, opts)
	if err != nil {
		return nil, err
	}
	result := &Repair{Status: Status(outcome.Status), Reason: outcome.Reason}
	if outcome.Status != analysis.Repaired {
		return result, nil
	}
	best := outcome.Repairs[0]
	result.Minimal, result.SideEffects, result.Files = best.Minimal(), best.SideEffectMessages(), map[string][]byte{}
	result.AnyDurations = best.AnyDurations != nil && *best.AnyDurations
	result.VerifiedUpTo = best.VerifiedUpTo
	for _, each := range best.Modifications {
		result.Modifications = append(result.Modifications, Modification{
			Kind: each.Kind.String(), Action: each.ActionName(), Arguments: model.Names(each.Arguments),
			Literal: each.Literal(), Variables: each.DeleteVariables(), When: each.TimeName(),
		})
	}
	for _, change := range best.Changes {
		if result.Files[change.Document.Path], err = change.Document.Encoding.Encode(change.Text()); err != nil {
			return nil, fmt.Errorf("%s: %w", change.Document.Path, err)
		}
	}
	return result, nil
}
