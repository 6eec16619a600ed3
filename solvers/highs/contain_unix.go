//go:build unix

package highs

import (
	"cmp"
	"os/exec"
	"syscall"
)

// watchScript waits for the end of its input, which comes early only if this process dies. It then
// removes the folder and kills its own process group.
const watchScript = `read -r _; rm -rf -- "$1"; kill -s KILL 0`

// runContained runs a command in a process group that ends with the call or with this process.
func runContained(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	watchdog := exec.Command("/bin/sh", "-c", watchScript, "sh", cmd.Dir)
	watchdog.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if _, err := watchdog.StdinPipe(); err != nil {
		return err
	}
	// Where there is no shell, the command leads its own group, unwatched.
	if watchdog.Start() == nil {
		cmd.SysProcAttr.Pgid = watchdog.Process.Pid
		defer func() {
			_ = syscall.Kill(-watchdog.Process.Pid, syscall.SIGKILL)
			_ = watchdog.Wait()
		}()
	}
	cmd.Cancel = func() error {
		return syscall.Kill(-cmp.Or(cmd.SysProcAttr.Pgid, cmd.Process.Pid), syscall.SIGKILL)
	}
	return cmd.Run()
}
