// Package highs solves 0/1 programs with HiGHS, which runs as a child process so that a solve can
// be cancelled and the product needs no cgo.
//
// It speaks the command line of the highs executable; highs.cjs offers the same over the npm package.
//
//	choice, err := highs.Choose("") // HiGHS if it is installed, else the built-in solver
//	solution, err := choice.Solve(ctx, program)
package highs

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/solvers/zeroone"
)

// Solver is a way to run HiGHS. It is safe for concurrent use.
type Solver struct {
	command []string
	env     []string
	files   map[string]string // what the command needs in its working folder
	isNamed bool              // whether the user gave the command
}

// Solve returns an optimal solution, checked against the clauses. The error is a *limit.Error if
// ctx ended the solve. No process or file outlives the call.
func (s *Solver) Solve(ctx context.Context, program *zeroone.Program) (zeroone.Solution, error) {
	m := newModel(program)
	if slices.ContainsFunc(m.rows, func(r row) bool { return len(r.terms) == 0 }) {
		return zeroone.Solution{}, nil
	}
	if len(m.rows) == 0 {
		// HiGHS refuses an empty model.
		return zeroone.Solution{Feasible: true, Values: make([]bool, program.Vars)}, nil
	}
	for remaining := program.Objectives; ; {
		var settled [][]zeroone.Lit
		settled, remaining = m.takeObjectives(remaining)
		answer, err := s.run(ctx, m.text())
		if err != nil {
			return zeroone.Solution{}, err
		}
		solution, err := m.readSolution(answer)
		if err != nil || !solution.Feasible || len(remaining) == 0 {
			return solution, err
		}
		for _, objective := range settled {
			m.keepCost(objective, solution)
		}
	}
}

// run returns the solution file that HiGHS writes for a model.
func (s *Solver) run(ctx context.Context, model string) (string, error) {
	dir, err := os.MkdirTemp("", "pddl-shield-highs-")
	if err != nil {
		return "", fmt.Errorf("HiGHS needs a temporary folder: %w", err)
	}
	defer os.RemoveAll(dir)
	files := map[string]string{"model.lp": model, "options.txt": "mip_rel_gap = 0\n"}
	maps.Copy(files, s.files)
	if err := writeFiles(dir, files); err != nil {
		return "", fmt.Errorf("cannot write the files for HiGHS: %w", err)
	}
	cmd := exec.CommandContext(ctx, s.command[0], slices.Concat(s.command[1:], arguments(ctx))...)
	output := &tail{}
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), s.env...), output, output
	// A process that HiGHS left behind may hold its output open.
	cmd.WaitDelay = 100 * time.Millisecond
	err = runContained(cmd)
	if stopped := limit.Check(ctx); stopped != nil {
		return "", stopped
	}
	answer, readErr := os.ReadFile(filepath.Join(dir, "solution.txt"))
	// HiGHS 1.10 exits with 1 when it reaches a limit.
	reachedLimit := cmd.ProcessState.ExitCode() == 1 && limitStatus.Match(answer)
	if err != nil && !errors.Is(err, exec.ErrWaitDelay) && !reachedLimit {
		return "", fmt.Errorf("HiGHS (%s) failed: %w%s", s.command[0], err, output)
	}
	if readErr != nil {
		return "", fmt.Errorf("HiGHS (%s) wrote no solution file%s", s.command[0], output)
	}
	return string(answer), nil
}

var limitStatus = regexp.MustCompile(`^Model status\s+(Time|Memory) limit reached`)

func arguments(ctx context.Context) []string {
	list := []string{"--model_file", "model.lp", "--options_file", "options.txt", "--solution_file", "solution.txt"}
	if deadline, ok := ctx.Deadline(); ok {
		list = append(list, "--time_limit", fmt.Sprintf("%.3f", max(time.Until(deadline).Seconds(), 0.001)))
	}
	return list
}

func writeFiles(dir string, files map[string]string) error {
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// quoteLead comes before the output of HiGHS in an error message.
const quoteLead = "; it said"

// tail keeps the end of a process's output for an error message.
type tail struct{ bytes []byte }

func (t *tail) Write(p []byte) (int, error) {
	const kept = 400
	t.bytes = append(t.bytes, p...)
	t.bytes = t.bytes[max(0, len(t.bytes)-kept):]
	return len(p), nil
}

func (t *tail) String() string {
	if text := strings.TrimSpace(string(t.bytes)); text != "" {
		return fmt.Sprintf("%s %q", quoteLead, text)
	}
	return ""
}
