package disk

import "path/filepath"

// Identity is equal for all paths of one file: symbolic links, hard links, and
// spellings in another case where the file system ignores case. It changes when
// the file is replaced, as many editors do on saving.
type Identity struct {
	device, number uint64
	// path stands in where the system gives no number, as for a file that does not exist.
	path string
}

// Identify returns the identity of the file at a path.
func Identify(path string) Identity {
	if device, number := fileNumber(path); number != 0 {
		return Identity{device: device, number: number}
	}
	return Identity{path: resolve(path)}
}

// isSameEntry reports whether two paths are the same name in the same folder.
func isSameEntry(a, b string) bool {
	return filepath.Base(a) == filepath.Base(b) && Identify(filepath.Dir(a)) == Identify(filepath.Dir(b))
}
