package workspace

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis/disk"
)

// The bounds of reading one folder.
const (
	maxEntries = 100_000
	maxFiles   = 5_000
	maxBytes   = 64 << 20
)

// Scan brings all files up to date: those under the roots, and those near a buffer.
// It reports whether it left some out for their number or size.
func (w *Workspace) Scan(ctx context.Context) (isCut bool) {
	w.scanning.Lock()
	defer w.scanning.Unlock()
	w.identifyBuffers()
	w.mu.Lock()
	roots, near, known := w.roots, w.near, slices.Collect(maps.Keys(w.stored))
	w.mu.Unlock()
	found := listing{unread: map[string]string{}}
	for _, root := range roots {
		found.add(root.path, -1)
	}
	for path := range near {
		found.add(path, 0)
	}
	// What was found comes first, so that a moved file is never missing from both of its places.
	isLoaded := map[string]bool{}
	for _, path := range append(found.paths, known...) {
		if ctx.Err() == nil && !isLoaded[path] {
			isLoaded[path] = true
			w.load(path, false)
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	maps.DeleteFunc(found.unread, func(path, _ string) bool { return w.stored[path] != nil || w.isOpen[path] })
	if !maps.Equal(found.unread, w.unread) {
		w.unread = found.unread
		w.changed()
	}
	return found.isCut
}

// ScanNear is Scan for the folders of the buffers.
func (w *Workspace) ScanNear() (isCut bool) {
	w.mu.Lock()
	near := w.near
	known := slices.DeleteFunc(slices.Collect(maps.Keys(w.stored)), func(path string) bool { return near[filepath.Dir(path)].path == "" })
	w.mu.Unlock()
	found := listing{paths: known, unread: map[string]string{}}
	for path := range near {
		found.add(path, 0)
	}
	slices.Sort(found.paths)
	w.Refresh(slices.Compact(found.paths)...)
	return found.isCut
}

// listing is the PDDL files of some folders.
type listing struct {
	paths []string
	// unread says why each file or folder that is left out cannot be read.
	unread map[string]string
	isCut  bool
}

// add lists a folder's files, the smallest first, as far as the bounds allow.
func (l *listing) add(folder string, depth int) {
	paths, err := disk.Find(folder, depth, maxEntries)
	if failure, ok := errors.AsType[*fs.PathError](err); ok && !errors.Is(err, fs.ErrNotExist) {
		l.unread[failure.Path] = unreadable
	} else if errors.Is(err, disk.ErrTooManyEntries) {
		l.unread[folder], l.isCut = tooMuch, true
	}
	sizes := map[string]int64{}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			sizes[path] = info.Size()
		} else if _, err := os.Lstat(path); err == nil {
			l.unread[path] = unreadable // A link that leads nowhere.
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(sizes[a], sizes[b]) })
	var total int64
	for i, path := range paths {
		total += sizes[path]
		if i < maxFiles && total <= maxBytes {
			l.paths = append(l.paths, path)
		} else {
			l.unread[path], l.isCut = tooMuch, true
		}
	}
}

// Refresh reads those of the files again whose size or time stamp changed, and all pinned plans.
func (w *Workspace) Refresh(paths ...string) {
	w.refreshPlans()
	w.identifyBuffers()
	if slices.ContainsFunc(paths, w.hasVanished) {
		// The file may have moved, so look for it before it drops out of its set.
		w.Scan(context.Background())
	}
	for _, path := range paths {
		w.load(path, false)
	}
}

func (w *Workspace) hasVanished(path string) bool {
	w.mu.Lock()
	wasThere := w.stored[path] != nil
	w.mu.Unlock()
	if !wasThere {
		return false
	}
	_, err := os.Stat(path)
	return err != nil
}

// Touched takes a client's word that something changed at a URI. It reports whether
// a scan must follow, because a folder came or went, or a file that may have moved.
func (w *Workspace) Touched(name uri.URI) (needsScan bool) {
	if !isOnDisk(canonical(name)) {
		return false
	}
	path := pathOf(name)
	w.Refresh(path)
	w.Reread(path)
	info, err := os.Stat(path)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err == nil {
		_, isInRoot := w.rootOf(path)
		return info.IsDir() && isInRoot || w.unread[path] != ""
	}
	for known := range w.stored {
		if isWithin(known, path) {
			return true
		}
	}
	return disk.IsPDDL(path)
}
