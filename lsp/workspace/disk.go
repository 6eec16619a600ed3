package workspace

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/lsp/position"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// The bounds of reading one folder.
const (
	maxEntries = 100_000
	maxFiles   = 5_000
	maxBytes   = 64 << 20
)

// storedFile is a file as it was last read.
type storedFile struct {
	file   *File
	info   fs.FileInfo
	readAt time.Time
}

// isUnchanged trusts a time stamp only if it was old when the file was read,
// because a second write may fall within the same tick of a coarse clock.
func (s *storedFile) isUnchanged(info fs.FileInfo) bool {
	const tick = 2 * time.Second
	return s.info.Size() == info.Size() && s.info.ModTime().Equal(info.ModTime()) && os.SameFile(s.info, info) &&
		s.readAt.Sub(info.ModTime()).Abs() > tick
}

// Scan brings all files under the roots up to date. It returns how many it left out for their number or size.
func (w *Workspace) Scan(ctx context.Context) (leftOut int) {
	w.mu.Lock()
	roots, paths := w.roots, slices.Collect(maps.Keys(w.stored))
	w.mu.Unlock()
	for _, root := range roots {
		found, more := list(root.path, -1)
		paths, leftOut = append(paths, found...), leftOut+more
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		if ctx.Err() == nil {
			w.load(path, false)
		}
	}
	return leftOut
}

// ScanNear is Scan for the folders of the buffers.
func (w *Workspace) ScanNear() (leftOut int) {
	w.mu.Lock()
	near := w.near
	paths := slices.DeleteFunc(slices.Collect(maps.Keys(w.stored)), func(path string) bool { return near[filepath.Dir(path)].path == "" })
	w.mu.Unlock()
	for path := range near {
		found, more := list(path, 0)
		paths, leftOut = append(paths, found...), leftOut+more
	}
	slices.Sort(paths)
	w.Refresh(slices.Compact(paths)...)
	return leftOut
}

// list returns a folder's PDDL files, the smallest first, as far as the bounds allow.
func list(folder string, depth int) (paths []string, leftOut int) {
	paths, _ = disk.Find(folder, depth, maxEntries) // What cannot be read holds no model.
	sizes := map[string]int64{}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			sizes[path] = info.Size()
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(sizes[a], sizes[b]) })
	var total int64
	for i, path := range paths {
		if total += sizes[path]; i == maxFiles || total > maxBytes {
			return paths[:i], len(paths) - i
		}
	}
	return paths, 0
}

// Refresh reads those of the files again whose size or time stamp changed.
func (w *Workspace) Refresh(paths ...string) {
	for _, path := range paths {
		w.load(path, false)
	}
}

// Reread reads a file again whatever its time stamp says.
func (w *Workspace) Reread(path string) { w.load(path, true) }

// Touched takes a client's word that something changed at a URI. It reports
// whether that was one file; if not, a folder may have come or gone.
func (w *Workspace) Touched(name uri.URI) bool {
	path := pathOf(name)
	w.Reread(path)
	return disk.IsPDDL(path)
}

// load reads without the lock, and starts again if another load came between.
func (w *Workspace) load(path string, force bool) {
	for {
		w.mu.Lock()
		old := w.stored[path]
		in, isHeld := w.folderOf(path)
		name := w.spellings[path]
		w.mu.Unlock()
		if !isHeld || w.swap(path, old, w.read(path, name, in, old, force)) {
			return
		}
	}
}

func (w *Workspace) swap(path string, old, next *storedFile) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, isHeld := w.folderOf(path); !isHeld || w.stored[path] != old {
		return false
	}
	if w.stored[path] = next; next == nil {
		delete(w.stored, path)
	}
	if old != next && (old == nil || next == nil || old.file != next.file) {
		w.changed()
	}
	return true
}

// read returns nil for a file that is gone, and keeps the parsed form of a text that is the same.
func (w *Workspace) read(path string, name uri.URI, in folder, old *storedFile, force bool) *storedFile {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	isComparable := old != nil && old.file.Standing == in.standing
	if isComparable && !force && old.isUnchanged(info) {
		return old
	}
	next := &storedFile{info: info, readAt: time.Now()}
	d := disk.Read(path, in.standing)
	if isComparable && old.file.Text == d.Text && old.file.Encoding == d.Encoding {
		next.file = old.file
		return next
	}
	// Pairing once parses the file here, so that no request has to.
	analysis.NewSnapshot([]*analysis.Document{d}, "").DomainNames()
	next.file = &File{Document: d, URI: cmp.Or(name, in.spell(path)), index: sync.OnceValue(func() *position.Index { return w.dialect.Index(d.Text) })}
	return next
}

// CheckEditable returns why edits of a file must not be sent. An editor that loads
// a file just to edit it may decode it, or count its lines, in another way.
func (f *File) CheckEditable(edits []source.Edit) error {
	if f.IsOpen() {
		return nil
	}
	mark, _ := f.Encoding.Encode("")
	data, err := f.Encoding.Encode(f.Text)
	onFirstLine := func(edit source.Edit) bool { return source.LineStart(f.Text, edit.Start) == 0 }
	var trouble string
	switch {
	case err != nil || f.Encoding.IsUTF16() || !utf8.Valid(data):
		trouble = "is not saved as UTF-8"
	case position.HasLoneCR(f.Text):
		trouble = "has CR line ends"
	case len(mark) > 0 && slices.ContainsFunc(edits, onFirstLine):
		trouble = "starts with a byte-order mark"
	default:
		return nil
	}
	return fmt.Errorf("%s %s: open it, see that it reads right, and try again", filepath.Base(f.Path), trouble)
}
