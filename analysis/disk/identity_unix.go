//go:build unix

package disk

import "syscall"

// fileNumber returns zeros if the file cannot be reached.
func fileNumber(path string) (device, number uint64) {
	var stat syscall.Stat_t
	if syscall.Stat(path, &stat) != nil {
		return 0, 0
	}
	return uint64(stat.Dev), stat.Ino //nolint:unconvert // The type of Dev differs between systems.
}
