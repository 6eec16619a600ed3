package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// commonFlags are those of both check and repair.
type commonFlags struct {
	kept                    []string
	format                  string
	formats                 []string
	timeoutText, memoryText string

	timeout time.Duration
	memory  int64
}

func (f *commonFlags) register(cmd *cobra.Command, timeoutUsage string, formats ...string) {
	f.formats = formats
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"pddl"}, cobra.ShellCompDirectiveFilterFileExt)
	cmd.Flags().StringArrayVar(&f.kept, "keep", nil, "a `PROBLEM` whose goal must stay reachable (repeatable)")
	cmd.Flags().StringVar(&f.timeoutText, "timeout", "30s", timeoutUsage)
	cmd.Flags().StringVar(&f.memoryText, "memory", "2GiB", "the memory budget, a `SIZE`")
	choiceFlag(cmd, &f.format, "format", "the output", formats)
	must(cmd.MarkFlagFilename("keep", "pddl"))
}

// reportFlagErrors has a command pass an error in its flags to write, after setting the format that was asked for.
func (f *commonFlags) reportFlagErrors(cmd *cobra.Command, write func(io.Writer, error)) {
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		err = cmd.Root().FlagErrorFunc()(cmd, err)
		f.format = formatAmong(os.Args[1:]) // Parsing stopped at the bad flag, and --format may follow it.
		write(cmd.OutOrStdout(), err)
		return err
	})
}

// formatAmong returns the last value of --format in arguments that do not parse, or "".
func formatAmong(args []string) (format string) {
	for i, arg := range args {
		if value, isJoined := strings.CutPrefix(arg, "--format="); isJoined {
			format = value
		} else if arg == "--format" && i+1 < len(args) {
			format = args[i+1]
		} else if arg == "--" {
			break
		}
	}
	return format
}

// choiceFlag adds a flag that takes one of some values, the first by default.
func choiceFlag(cmd *cobra.Command, target *string, name, what string, values []string) {
	cmd.Flags().StringVar(target, name, values[0], fmt.Sprintf("%s: `%s`", what, strings.Join(values, "|")))
	completeWith(cmd, name, values)
}

func completeWith(cmd *cobra.Command, flag string, values []string) {
	must(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// must is for errors that only a misspelt flag name in this program can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// apply checks the flags, and puts the process under the memory budget.
func (f *commonFlags) apply(paths []string) (err error) {
	if err := analysis.OneOf("format", f.format, f.formats); err != nil {
		return err
	}
	if len(paths)+len(f.kept) == 0 {
		return errors.New("name at least one file or folder")
	}
	if f.timeout, err = limit.ParseTime(f.timeoutText); err != nil {
		return fmt.Errorf("--timeout: %w", err)
	}
	if f.memory, err = limit.ParseMemory(f.memoryText); err != nil {
		return fmt.Errorf("--memory: %w", err)
	}
	limitMemory(f.memory)
	return nil
}

func limitMemory(bytes int64) {
	// A budget too small for the parsed files must not make the collector spin.
	const floor = 128 << 20
	debug.SetMemoryLimit(max(bytes/10*9, floor)) // The rest is for the program itself.
}

// howToRaise names the flag for a limit, or returns "".
func (f *commonFlags) howToRaise(kind limit.Kind) string {
	switch kind {
	case limit.Time:
		return "raise it with --timeout (now " + withUnit(f.timeoutText, "s") + ")"
	case limit.Memory:
		return "raise it with --memory (now " + withUnit(f.memoryText, " bytes") + ")"
	case limit.Depth:
		return "raise it with --max-depth"
	case limit.Cancelled, limit.Effort, limit.Size, limit.Unsupported:
	}
	return ""
}

// withUnit gives a bare number the unit in which it was read.
func withUnit(text, unit string) string {
	if strings.ContainsFunc(text, unicode.IsLetter) {
		return text
	}
	return text + unit
}
