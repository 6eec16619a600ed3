package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/pddl-shield/pddl-shield/internal/bench"
)

// publicCommands are the suites for numbers, time and many objects.
func publicCommands() []*cobra.Command {
	const timeout = 10 * time.Second
	return []*cobra.Command{
		plansCommand("numeric", "Find plans with numbers, side by side with ENHSP", "enhsp", timeout, bench.Numeric),
		plansCommand("temporal", "Find plans with time, side by side with POPF, and prove that some have none", "popf", timeout, bench.Temporal),
		suiteCommand("petri", "Decide whether Petri nets can cover a marking", timeout, bench.Petri),
		suiteCommand("wild", "Say what each of users' own models gets: a verdict, an error or a named construct", timeout, bench.Wild),
		suiteCommand("semantics", "Decide the cases of numbers, time and many objects that have certain answers", timeout, bench.Semantics),
	}
}

func plansCommand(name, summary, planner string, timeout time.Duration, measure func(context.Context, bench.Config, bench.Peers) (bench.Report, error)) *cobra.Command {
	var peers bench.Peers
	cmd := suiteCommand(name, summary, timeout, func(ctx context.Context, c bench.Config) (report bench.Report, err error) {
		for flag, path := range map[string]*string{"val": &peers.VAL, planner: &peers.Planner} {
			if *path == "" {
				continue
			}
			if *path, err = executable(*path); err != nil {
				return report, fmt.Errorf("--%s: %w", flag, err)
			}
		}
		return measure(ctx, c, peers)
	})
	cmd.Flags().StringVar(&peers.VAL, "val", "", "the `path` of VAL's Validate, which must then accept each plan")
	cmd.Flags().StringVar(&peers.Planner, planner, "", "the `path` of a program that runs the peer; without it pddl-shield runs alone")
	return cmd
}
