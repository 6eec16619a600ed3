package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/cmd/pddl-shield/internal/report"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

type repairCommand struct {
	commonFlags
	options analysis.RepairOptions
	write   bool
	out     string
}

func newRepairCommand() *cobra.Command {
	c := &repairCommand{options: analysis.DefaultRepairOptions()}
	cmd := &cobra.Command{
		Use:   "repair PATH...",
		Short: "Find the smallest edits that block every flaw and keep every kept goal",
		Long: `Find the smallest edits that block every flaw of one domain and keep every kept
goal. It prints a diff, and changes no file without --write or --out. Ctrl-C
prints the best result so far.

Exit status: 0 if repaired or already safe, 1 if no repair exists or the method's
answer fails verification, 2 for bad usage or invalid input, 3 if unknown.`,
		Example: "  pddl-shield repair model/ --alternatives 2\n  pddl-shield repair domain.pddl flaw.pddl --keep goal.pddl --write",
		RunE:    c.run,
	}
	c.register(cmd, "the `TIME` limit in all", "text", "json")
	c.reportFlagErrors(cmd, func(w io.Writer, failure error) { c.writeData(w, &report.Repair{Options: &c.options}, failure) })
	o, flags := &c.options, cmd.Flags()
	flags.BoolVar(&c.write, "write", false, "edit the files in place")
	flags.StringVar(&c.out, "out", "", "write the repaired domain and its problems into `DIR`")
	choiceFlag(cmd, &o.Method, "method", "the method", analysis.Methods)
	choiceFlag(cmd, &o.Level, "level", "the edits to choose from; wide adds guards and new effects", analysis.Levels)
	choiceFlag(cmd, &o.Objective, "objective", "what to have the fewest of", analysis.Objectives)
	flags.IntVar(&o.Alternatives, "alternatives", 0, "show up to `N` further repairs")
	flags.StringSliceVar(&o.Freeze, "freeze", nil, "the `NAME` of an action or predicate to leave alone (repeatable)")
	flags.StringSliceVar(&o.Allow, "allow", nil, "allow only this `KIND` of modification (repeatable): "+strings.Join(model.KindNames, ", "))
	flags.IntVar(&o.MaxDepth, "max-depth", o.MaxDepth, "dfs: the most modifications")
	flags.Float64Var(&o.Alpha, "alpha", o.Alpha, "mcts: the exponent of progressive widening")
	flags.Uint64Var(&o.Seed, "seed", o.Seed, "mcts: the random seed")
	flags.IntVar(&o.MaxPlans, "max-plans", o.MaxPlans, "allmin: the most plans to enumerate for each flaw")
	flags.StringVar(&o.HiGHS, "highs", "", "allmin: the `COMMAND` that runs HiGHS, or none for the built-in solver")
	completeWith(cmd, "allow", model.KindNames)
	must(cmd.MarkFlagDirname("out"))
	return cmd
}

func (c *repairCommand) run(cmd *cobra.Command, paths []string) error {
	text := report.NewText(cmd.OutOrStdout(), cmd.ErrOrStderr())
	result := &report.Repair{Options: &c.options, Raise: c.howToRaise}
	failure := cmp.Or(c.apply(paths), c.options.Validate())
	if c.write && c.out != "" {
		failure = errors.New("--write and --out cannot be used together")
	}
	if failure == nil {
		ctx, cancel := context.WithTimeout(cmd.Context(), c.timeout)
		defer cancel()
		failure = c.repair(ctx, disk.Load(paths, c.kept), result, text)
	}
	c.writeData(cmd.OutOrStdout(), result, failure)
	switch {
	case failure != nil:
		return failure
	case result.Outcome == nil:
		return exitInvalid
	case result.Status == analysis.Impossible || result.Status == analysis.Insufficient:
		return exitUnsafe
	case result.Status == analysis.Undecided:
		return exitUnknown
	}
	return nil
}

// writeData prints the format other than text.
func (c *repairCommand) writeData(w io.Writer, result *report.Repair, failure error) {
	if c.format == "json" {
		result.WriteJSON(w, failure)
	}
}

func (c *repairCommand) repair(ctx context.Context, snapshot *analysis.Snapshot, result *report.Repair, text *report.Text) error {
	if c.format != "text" {
		text.Mute()
	}
	result.Findings = snapshot.AllDiagnostics()
	text.Findings(result.Findings)
	if analysis.HasErrors(result.Findings) {
		return nil
	}
	set, err := snapshot.OnlySet()
	if err != nil {
		return err
	}
	result.Domain = set.Document.Path
	text.Domain(set)
	result.Findings = append(result.Findings, c.showFlaws(ctx, set, text)...)
	progress := text.Progress("repairing with " + c.options.Method)
	c.options.Memory, c.options.Progress, c.options.Recommends = c.memory, progress.Repairing, true
	result.Outcome, err = set.Repair(ctx, c.options)
	progress.Stop()
	if err != nil {
		return err
	}
	text.Repair(result)
	return c.save(set, result, text)
}

// showFlaws checks briefly, to show what is being repaired and to find the warnings.
func (c *repairCommand) showFlaws(ctx context.Context, set *analysis.Set, text *report.Text) []analysis.Finding {
	const effort = 20_000
	ctx, cancel := context.WithTimeout(ctx, c.timeout/4)
	defer cancel()
	verdicts := map[*analysis.Problem]*analysis.Verdict{}
	for _, p := range set.Goals() {
		verdicts[p] = p.Check(ctx, analysis.CheckOptions{Memory: c.memory, Effort: effort})
		if checked := (report.Checked{Problem: p, Verdict: verdicts[p]}); checked.IsViolated() {
			text.Verdict(checked, c.howToRaise)
		}
	}
	warnings := set.Warnings(verdicts)
	text.Findings(warnings)
	return warnings
}

func (c *repairCommand) save(set *analysis.Set, result *report.Repair, text *report.Text) (err error) {
	var best analysis.Repair
	if result.Status == analysis.Repaired {
		best = *result.Repairs[0]
	} else if result.Status != analysis.AlreadySafe {
		return nil
	}
	if c.out == "" {
		for _, s := range disk.Shared(set, best.Changes) {
			warn(result, text, s.Path, string(analysis.SharedProblem),
				"the repair edits this problem through a link; here it serves the domain in "+s.Domain+", for which it is not verified")
		}
	}
	switch {
	case c.out != "":
		result.Written, err = disk.Export(c.out, set, best.Changes)
	case c.write:
		err = disk.Apply(best.Changes)
		for _, change := range best.Changes {
			result.Written = append(result.Written, change.Document.Path)
		}
	}
	if err != nil {
		result.Written = nil
		return err
	}
	text.Written(result)
	if !c.write {
		return nil
	}
	for _, path := range disk.LeftOut(set, best.Constants) {
		warn(result, text, path, model.CodeDuplicate,
			"this problem was not named, and still declares an object that is now a constant of the domain; take it out of :objects")
	}
	return nil
}

// warn reports on a file that was not named.
func warn(result *report.Repair, text *report.Text, path, code, message string) {
	warning := analysis.Finding{Document: &analysis.Document{Path: path}, Diagnostic: source.Diagnostic{Severity: source.Warning, Code: code, Message: message}}
	result.Findings = append(result.Findings, warning)
	text.Findings([]analysis.Finding{warning})
}
