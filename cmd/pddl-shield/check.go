package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/cmd/pddl-shield/internal/report"
)

type checkCommand struct {
	commonFlags
	shortest bool
	plans    string
	proofs   string
}

func newCheckCommand() *cobra.Command {
	c := &checkCommand{}
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Decide whether each flaw and kept goal can be reached",
		Long: `Decide whether each flaw and kept goal can be reached. A folder stands for the PDDL files under it.

Exit status: 0 if every flaw is unreachable and every kept goal reachable, 1 if
not, 2 for bad usage or invalid input, 3 if something is unknown.`,
		Example: "  pddl-shield check domain.pddl flaw.pddl --keep goal.pddl\n  pddl-shield check models --format sarif",
		RunE:    c.run,
	}
	c.register(cmd, "the `TIME` limit for each problem", "text", "json", "sarif")
	c.reportFlagErrors(cmd, func(w io.Writer, failure error) { c.writeData(w, &report.Check{}, failure) })
	cmd.Flags().BoolVar(&c.shortest, "shortest", false, "go on to prove that each witness is a shortest one")
	cmd.Flags().StringVar(&c.plans, "plans", "", "write each plan as a .plan file into `DIR`")
	cmd.Flags().StringVar(&c.proofs, "proofs", "", "write each proof for any number of objects as an SMT-LIB file into `DIR`")
	must(cmd.MarkFlagDirname("plans"))
	must(cmd.MarkFlagDirname("proofs"))
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, paths []string) error {
	text := report.NewText(cmd.OutOrStdout(), cmd.ErrOrStderr())
	result := &report.Check{Raise: c.howToRaise}
	failure := c.apply(paths)
	if failure == nil {
		failure = c.check(cmd.Context(), disk.Load(paths, c.kept), result, text)
	}
	c.writeData(cmd.OutOrStdout(), result, failure)
	switch {
	case failure != nil:
		return failure
	case analysis.HasErrors(result.Findings):
		return exitInvalid
	case slices.ContainsFunc(result.Problems, report.Checked.IsViolated):
		return exitUnsafe
	case slices.ContainsFunc(result.Problems, report.Checked.IsUnknown):
		return exitUnknown
	}
	return nil
}

// writeData prints the formats other than text.
func (c *checkCommand) writeData(w io.Writer, result *report.Check, failure error) {
	switch c.format {
	case "json":
		result.WriteJSON(w, failure)
	case "sarif":
		result.WriteSARIF(w, version, failure)
	}
}

// check prints text as it goes, since a problem may take the whole time limit.
func (c *checkCommand) check(ctx context.Context, snapshot *analysis.Snapshot, result *report.Check, text *report.Text) error {
	if c.format != "text" {
		text.Mute()
	}
	result.Findings = snapshot.AllDiagnostics()
	text.Findings(result.Findings)
	verdicts := map[*analysis.Problem]*analysis.Verdict{}
	for _, p := range snapshot.Goals() {
		if p.HasErrors() {
			continue
		}
		progress := text.Progress("checking " + p.Document.Path)
		limited, cancel := context.WithTimeout(ctx, c.timeout)
		verdicts[p] = p.Check(limited, analysis.CheckOptions{Shortest: c.shortest, Memory: c.memory, Progress: progress.Searching})
		cancel()
		progress.Stop()
		checked := report.Checked{Problem: p, Verdict: verdicts[p]}
		result.Problems = append(result.Problems, checked)
		text.Verdict(checked, c.howToRaise)
	}
	for _, set := range snapshot.Sets() {
		result.Ignored += len(set.Problems) - len(set.Goals())
		warnings := set.Warnings(verdicts)
		result.Findings = append(result.Findings, warnings...)
		text.Findings(warnings)
	}
	text.CheckSummary(result)
	if c.proofs != "" {
		if err := writeProofs(c.proofs, result.Problems, snapshot); err != nil {
			return err
		}
	}
	if c.plans == "" {
		return nil
	}
	return writePlans(c.plans, result.Problems, snapshot)
}
