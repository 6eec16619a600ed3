package bench

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"time"
)

// process is what one run of a program did.
type process struct {
	elapsed time.Duration
	// peakBytes is the largest resident set of the program or any one of its children.
	peakBytes      int64
	exitCode       int
	killed         bool
	stdout, stderr []byte
}

// run measures a program from start to exit, and kills it and its children after the time limit.
func run(ctx context.Context, dir string, limit time.Duration, program string, arguments ...string) (process, error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(limited, program, arguments...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = dir, &stdout, &stderr, time.Second
	killChildrenToo(cmd)
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if ctx.Err() != nil {
		return process{}, ctx.Err()
	}
	if cmd.ProcessState == nil {
		return process{}, fmt.Errorf("cannot run %s: %w", program, err)
	}
	return process{
		elapsed: elapsed, peakBytes: peakBytes(cmd.ProcessState), exitCode: cmd.ProcessState.ExitCode(),
		killed: err != nil && limited.Err() != nil, stdout: stdout.Bytes(), stderr: stderr.Bytes(),
	}, nil
}

func (p process) seconds() float64 { return p.elapsed.Seconds() }

func (p process) mebibytes() float64 { return float64(p.peakBytes) / (1 << 20) }

// withUsage names the cells of usage after other columns.
func withUsage(header ...string) []string { return append(header, "Seconds", "Peak MiB") }

func (p process) usage(before ...any) []string {
	return cells(append(before, p.seconds(), p.mebibytes())...)
}
