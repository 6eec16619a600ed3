// Command pddl-shield finds the plans that reach a forbidden state of a PDDL
// model, and the smallest edits that make it unreachable.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/pddl-shield/pddl-shield/cmd/pddl-shield/internal/report"
)

// version is set by release builds.
var version = ""

// exitCode ends a command that has already said all that there is to say.
type exitCode int

const (
	exitUnsafe  exitCode = 1
	exitInvalid exitCode = 2
	exitUnknown exitCode = 3
)

func (e exitCode) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

func main() {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		version = info.Main.Version
	}
	// A signal ends the search, not the program, so the best result so far is
	// printed and no file is left half-written.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := newRootCommand().ExecuteContext(ctx)
	stop()
	if code, ok := errors.AsType[exitCode](err); ok {
		os.Exit(int(code))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "pddl-shield:", report.Plain(err.Error()))
		os.Exit(int(exitInvalid))
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "pddl-shield",
		Short: "Find and repair the ways to a forbidden state in a PDDL model",
		Long: `pddl-shield reads a problem's goal as a flaw: a state that must never occur.
It shows the plan that reaches it, and finds the smallest edits to the domain's
actions that make it unreachable while the goals you want stay reachable.

Mark a problem with the comment "; shield: keep" to keep its goal.`,
		Version:       version,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetVersionTemplate("pddl-shield {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
	})
	root.AddCommand(newCheckCommand(), newRepairCommand(), newLSPCommand(), &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		Run:   func(cmd *cobra.Command, _ []string) { fmt.Fprintln(cmd.OutOrStdout(), "pddl-shield", version) },
	})
	return root
}
