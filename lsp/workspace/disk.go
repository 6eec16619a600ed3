package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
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

// storedFile is a file as it was last read.
type storedFile struct {
	file     *File
	info     fs.FileInfo
	readAt   time.Time
	identity disk.Identity
	isLink   bool
}

// isUnchanged trusts a time stamp only if it was old when the file was read,
// because a second write may fall within the same tick of a coarse clock.
func (s *storedFile) isUnchanged(info fs.FileInfo) bool {
	const tick = 2 * time.Second
	return s.info.Size() == info.Size() && s.info.ModTime().Equal(info.ModTime()) && os.SameFile(s.info, info) &&
		s.readAt.Sub(info.ModTime()).Abs() > tick
}

// Reread reads a file again whatever its time stamp says.
func (w *Workspace) Reread(path string) { w.load(path, true) }

// load brings one file up to date. It reads without holding the lock, so it starts
// again if another goroutine stored the file meanwhile.
func (w *Workspace) load(path string, force bool) {
	for {
		w.mu.Lock()
		old := w.stored[path]
		in, isHeld := w.folderOf(path)
		name := w.spellings[path]
		w.mu.Unlock()
		if !isHeld {
			return
		}
		next := w.read(path, name, in, old, force)
		if w.swap(path, old, next) {
			return
		}
	}
}

// swap stores next unless old is no longer what is stored. It reports whether it did.
func (w *Workspace) swap(path string, old, next *storedFile) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, isHeld := w.folderOf(path); !isHeld || w.stored[path] != old {
		return false
	}
	w.stored[path] = next
	if next == nil {
		delete(w.stored, path)
	}
	if old != next && (old == nil || next == nil || old.file != next.file || old.identity != next.identity) {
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
	// A change of permissions leaves the time stamp alone, so a failed read is always tried again.
	if isComparable && !force && old.isUnchanged(info) && !errors.Is(old.file.Err, fs.ErrPermission) {
		return old
	}
	next := &storedFile{info: info, readAt: time.Now(), identity: disk.Identify(path)}
	if entry, err := os.Lstat(path); err == nil {
		next.isLink = entry.Mode()&fs.ModeSymlink != 0
	}
	d := disk.Read(path, in.standing)
	if isComparable && old.file.Text == d.Text && old.file.Encoding == d.Encoding && (old.file.Err == nil) == (d.Err == nil) {
		next.file = old.file
		return next
	}
	// This has the document parse what pairing and completion need, so that no request waits for it.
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
