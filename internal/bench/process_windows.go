package bench

import (
	"os"
	"os/exec"
	"strconv"
)

func killChildrenToo(cmd *exec.Cmd) {
	cmd.Cancel = func() error { return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() }
}

// peakBytes is not measured on Windows, which does not report it for a process that has ended.
func peakBytes(*os.ProcessState) int64 { return 0 }
