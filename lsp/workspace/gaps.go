package workspace

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// Gaps names what may hold flaws or kept goals of a set but could not be taken into
// it, each with its cause, as in "keep.pddl, which cannot be read".
func (v *View) Gaps(set *analysis.Set) (gaps []string) {
	documents := set.Documents()
	isNear := func(path string) bool {
		return isWithin(path, filepath.Dir(set.Document.Path)) || isWithin(set.Document.Path, path) ||
			slices.ContainsFunc(documents, func(d *analysis.Document) bool { return filepath.Dir(d.Path) == filepath.Dir(path) })
	}
	if v.apart[set.Document.Path] == nil {
		for path, file := range v.Files {
			if file.Err != nil && v.apart[path] == nil && file.Standing != analysis.Nearby && (file.IsOpen() || isNear(path)) {
				gaps = append(gaps, filepath.Base(path)+", "+unreadable)
			}
		}
		for path, cause := range v.unread {
			if isNear(path) {
				gaps = append(gaps, filepath.Base(path)+", "+cause)
			}
		}
	}
	for _, omission := range v.Snapshot(set.Document.Path).Omissions(set, isNear) {
		gaps = append(gaps, filepath.Base(omission.Document.Path)+", "+omission.Cause)
	}
	if file := v.Files[set.Document.Path]; file != nil && !isOnDisk(canonical(file.URI)) && !isUntitled(canonical(file.URI)) {
		gaps = append(gaps, "closed files, since only the open ones can be read here")
	}
	slices.Sort(gaps)
	return gaps
}

// The causes of gaps.
const (
	unreadable = "which cannot be read"
	tooMuch    = "which is past the limits of a scan"
)

// isWithin reports whether a path is a folder or lies below it.
func isWithin(path, folder string) bool {
	const separator = string(filepath.Separator)
	return strings.HasPrefix(path+separator, strings.TrimSuffix(folder, separator)+separator)
}
