//go:build !windows

package report

import "os"

func enableSequences(*os.File) bool { return true }
