// Command shield-bench runs the benchmarks of docs/benchmarks.md and prints their tables.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/pddl-shield/pddl-shield/internal/bench"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := newCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		os.Exit(1)
	}
}

func newCommand() *cobra.Command {
	root := &cobra.Command{
		Use:               "shield-bench",
		Short:             "Measure pddl-shield as a whole process. A wrong answer or a crash fails the run.",
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.AddCommand(
		shieldCommand(),
		witnessCommand(),
		probesCommand(),
		seededCommand(),
		agreementCommand(),
		suiteCommand("proof", "Prove the tasks of the 2016 Unsolvability IPC unreachable", 10*time.Second, bench.Proof),
		suiteCommand("examples", "Repair the bundled examples, and prove two of them safe with many objects", 30*time.Second, bench.Examples),
		suiteCommand("many", "Decide protocols and policies for any number of objects, and with 30 and 300 written out", 10*time.Second, bench.Many),
		suiteCommand("scaling", "Check generated files of 1, 10 and 100 times a size", 30*time.Second, bench.Scaling),
		suiteCommand("large", "Check and repair access models that are too large to ground", 60*time.Second, bench.Large),
	)
	root.AddCommand(publicCommands()...)
	return root
}

func shieldCommand() *cobra.Command {
	var methods []string
	var highs, plot string
	cmd := suiteCommand("shield", "Repair the paper's 90 tasks at ground level", 30*time.Second,
		func(ctx context.Context, c bench.Config) (bench.Report, error) {
			if len(methods) == 0 {
				return bench.Report{}, errors.New("--methods needs a method")
			}
			report, err := bench.Shield(ctx, c, methods, highs)
			if err != nil {
				return report, err
			}
			return report, save(plot, report.Plot)
		})
	cmd.Flags().StringSliceVar(&methods, "methods", []string{"exact"}, "exact, aga, bfs, dfs[:DEPTH], mcts[:ALPHA] or allmin[:PLANS]")
	cmd.Flags().StringVar(&highs, "highs", "", "the --highs setting of pddl-shield")
	cmd.Flags().StringVar(&plot, "plot", "", "write a plot of successes over time to this SVG `file`")
	return cmd
}

func witnessCommand() *cobra.Command {
	var downward string
	cmd := suiteCommand("witness", "Find witnesses, side by side with Fast Downward's lama-first", 10*time.Second,
		func(ctx context.Context, c bench.Config) (report bench.Report, err error) {
			if downward != "" {
				if downward, err = executable(downward); err != nil {
					return report, err
				}
			}
			return bench.Witness(ctx, c, downward)
		})
	cmd.Flags().StringVar(&downward, "downward", "", "the `path` of fast-downward.py; without it pddl-shield runs alone")
	return cmd
}

func agreementCommand() *cobra.Command {
	var downward, build string
	cmd := suiteCommand("agreement", "Check that Fast Downward reads each rewritten example and gives the same verdicts", 30*time.Second,
		func(ctx context.Context, c bench.Config) (bench.Report, error) {
			path, err := executable(downward)
			if err != nil {
				return bench.Report{}, fmt.Errorf("--downward: %w", err)
			}
			if build == "" {
				return bench.Agreement(ctx, c, []string{path})
			}
			return bench.Agreement(ctx, c, []string{path, "--build", build})
		})
	cmd.Flags().StringVar(&downward, "downward", "fast-downward.py", "the `path` of fast-downward.py")
	cmd.Flags().StringVar(&build, "downward-build", "", "the `name` of its build, if not the default")
	return cmd
}

func probesCommand() *cobra.Command {
	var folders []string
	var level string
	var fixes bool
	cmd := suiteCommand("probes [FOLDER...]", "Judge the first repair of realistic models by problems that it was not made from", 30*time.Second,
		func(ctx context.Context, c bench.Config) (bench.Report, error) {
			if fixes {
				return bench.Probes(ctx, c, folders, c.JudgeFix)
			}
			return bench.Probes(ctx, c, folders, func(ctx context.Context, model string) (bench.Judgement, error) {
				return c.JudgeRepair(ctx, model, level)
			})
		})
	cmd.Args = cobra.ArbitraryArgs
	cmd.PreRun = func(_ *cobra.Command, arguments []string) { folders = arguments }
	cmd.Flags().StringVar(&level, "level", "wide", "the --level of the repairs")
	cmd.Flags().BoolVar(&fixes, "fixes", false, "judge each model's fix.txt in place of a repair")
	return cmd
}

func seededCommand() *cobra.Command {
	var level, cases string
	cmd := suiteCommand("seeded", "Drop each literal of competition domains in turn, and see whether the repair restores it", 30*time.Second,
		func(ctx context.Context, c bench.Config) (bench.Report, error) {
			return bench.Seeded(ctx, c, level, cases)
		})
	cmd.Flags().StringVar(&level, "level", "schema", "the --level of the repairs")
	cmd.Flags().StringVar(&cases, "cases", "", "save each case that counts under this `folder`")
	return cmd
}

type suite func(context.Context, bench.Config) (bench.Report, error)

func suiteCommand(name, summary string, timeout time.Duration, measure suite) *cobra.Command {
	var config bench.Config
	var filter, rows string
	cmd := &cobra.Command{Use: name, Short: summary, Args: cobra.NoArgs}
	flags := cmd.Flags()
	flags.StringVar(&config.Binary, "binary", "", "the `path` of pddl-shield (default: build it from this checkout)")
	flags.StringVar(&config.Benchmarks, "benchmarks", filepath.Join("..", "shared", "benchmarks"), "the `folder` with the task tables")
	flags.StringVar(&config.Testdata, "testdata", "testdata", "the `folder` with the examples and cases")
	flags.DurationVar(&config.Timeout, "timeout", timeout, "the time limit for each task")
	flags.StringVar(&config.Memory, "memory", "2GiB", "the memory limit of pddl-shield")
	flags.StringVar(&filter, "filter", "", "run only tasks whose name matches this `regexp`")
	flags.IntVar(&config.Jobs, "jobs", 1, "tasks to run at once; more than 1 distorts times")
	flags.StringVar(&rows, "tsv", "", "write one row for each run to this `file`")
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if config.Jobs < 1 || config.Timeout <= 0 {
			return errors.New("--jobs and --timeout must be positive")
		}
		if config.Filter, err = regexp.Compile(filter); err != nil {
			return fmt.Errorf("--filter: %w", err)
		}
		config.Progress = cmd.ErrOrStderr()
		report, err := runSuite(cmd.Context(), config, measure)
		if report.Rows.Rows == nil {
			return err
		}
		for _, table := range report.Summary {
			fmt.Fprintln(cmd.OutOrStdout(), table.Markdown())
		}
		if len(report.Failures) > 0 {
			err = errors.Join(err, fmt.Errorf("wrong answers or crashes:\n%s", strings.Join(report.Failures, "\n")))
		}
		return errors.Join(err, save(rows, report.Rows.TSV()))
	}
	return cmd
}

func runSuite(ctx context.Context, config bench.Config, measure suite) (report bench.Report, err error) {
	if config.Scratch, err = os.MkdirTemp("", "shield-bench-"); err != nil {
		return report, err
	}
	defer os.RemoveAll(config.Scratch)
	if config.Binary == "" {
		config.Binary, err = bench.Build(ctx, config.Scratch)
	} else {
		config.Binary, err = executable(config.Binary)
	}
	if err != nil {
		return report, err
	}
	return measure(ctx, config)
}

func executable(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// save writes a file if a flag named one.
func save(path, text string) error {
	if path == "" {
		return nil
	}
	return os.WriteFile(path, []byte(text), 0o644)
}
