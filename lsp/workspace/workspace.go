// Package workspace holds the texts that the server works on: the editor's
// buffers, and behind them the PDDL files on disk.
//
//	w := workspace.New(dialect)
//	w.Open("file:///model/flaw.pddl", 1, text)
//	view := w.View() // stays as it is, whatever happens next
//
// A file is one document, however many paths or buffers it has (merge.go). A buffer
// that is no file, such as an old revision, is never paired with files (groups.go).
//
// It solves nothing and sends nothing. All methods are safe for concurrent use.
package workspace

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/lsp/position"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// File is a document as the client knows it. It never changes.
type File struct {
	*analysis.Document
	// URI is in the client's own spelling.
	URI uri.URI
	// These are for a file that is open. Opening is a number that grows each time that it is opened.
	Opening int
	Version int32
	Unsaved bool

	index func() *position.Index
	// edited is the workspace's serial at the buffer's last change.
	edited int
	// twins holds the further buffers of this file that have the same text.
	twins []*File
	// conflict is set while buffers of this file differ. isSuperseded marks those that do not stand for it.
	conflict     error
	isSuperseded bool
}

// IsOpen reports whether the text comes from the editor.
func (f *File) IsOpen() bool { return f.Standing == analysis.Open }

// Mapper returns a new mapper for the file's positions.
func (f *File) Mapper() *position.Mapper { return f.index().Mapper() }

// buffer is an open file, with its text as the client has it.
type buffer struct {
	file *File
	text string
}

// Workspace is the changing state from which views are made.
type Workspace struct {
	dialect position.Dialect
	// held keeps views from being made in the middle of a change of several steps.
	held sync.Mutex
	// scanning lets one Scan run at a time.
	scanning sync.Mutex

	// mu guards all below.
	mu       sync.Mutex
	settings settings.Settings
	roots    []folder
	// virtualRoots holds the workspace folders that are not on disk.
	virtualRoots []uri.URI
	// buffers goes by canonical URI, and stored by path.
	buffers map[uri.URI]*buffer
	stored  map[string]*storedFile
	near    map[string]folder
	// isOpen holds the buffers' paths, and spellings the URIs under which files were opened.
	isOpen    map[string]bool
	spellings map[string]uri.URI
	// identities tells which file is at the path of each buffer.
	identities map[string]disk.Identity
	// merged keeps the last view's documents of files with several paths, by the document that each was made from.
	merged map[*analysis.Document]*analysis.Document
	// plans holds the pinned plans of the last view, but for those that have changed since.
	plans map[string]*File
	// unread is replaced and never changed, so that views can share it.
	unread   map[string]string
	serial   int
	editedAt time.Time
	view     *View
}

// New returns an empty workspace.
func New(dialect position.Dialect) *Workspace {
	return &Workspace{dialect: dialect, buffers: map[uri.URI]*buffer{}, stored: map[string]*storedFile{}, spellings: map[string]uri.URI{}}
}

// Hold makes View wait until release is called.
func (w *Workspace) Hold() (release func()) {
	w.held.Lock()
	return w.held.Unlock
}

// Serial returns the present view's Serial.
func (w *Workspace) Serial() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.serial
}

func (w *Workspace) changed() { w.serial, w.view = w.serial+1, nil }

// Configure replaces the settings.
func (w *Workspace) Configure(s settings.Settings) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if s != w.settings {
		w.settings = s
		w.changed()
	}
}

// Path returns the path of an open file, or "".
func (w *Workspace) Path(name uri.URI) string {
	w.mu.Lock()
	defer w.mu.Unlock()
	if b := w.buffers[canonical(name)]; b != nil {
		return b.file.Path
	}
	return ""
}

// Open starts a buffer. The URI must be as the client spelt it.
func (w *Workspace) Open(name uri.URI, version int32, text string) {
	path, key := pathOf(name), canonical(name)
	w.mu.Lock()
	defer w.mu.Unlock()
	opened := w.newBuffer(File{URI: name, Opening: w.serial + 1, Version: version}, path, text)
	if isNameless(key) && w.buffers[key] != nil {
		opened = w.newBuffer(*opened.file, path, "")
		opened.file.Err = errNameless
	}
	w.spellings[path], w.buffers[key] = name, opened
	w.findNearFolders()
}

func (w *Workspace) newBuffer(file File, path, text string) *buffer {
	file.Document = &analysis.Document{Path: path, Text: strings.TrimPrefix(text, position.Mark), Standing: analysis.Open}
	if len(text) > source.MaxFileSize {
		file.Text, file.Err = "", source.ErrTooLarge
	}
	file.index = sync.OnceValue(func() *position.Index { return w.dialect.IndexPastMark(text) })
	return &buffer{&file, text}
}

// Edit is a change of a buffer. Without a range it replaces the whole text.
type Edit struct {
	Range *protocol.Range `json:"range"`
	Text  string          `json:"text"`
}

// Change applies edits to a buffer, each to the result of the one before.
func (w *Workspace) Change(name uri.URI, version int32, edits []Edit) error {
	return w.update(name, func(b *buffer) *buffer {
		if errors.Is(b.file.Err, errNameless) {
			return b
		}
		text, isLost := b.text, errors.Is(b.file.Err, errLost)
		for _, edit := range edits {
			span := source.Span{End: len(text)}
			isLost = isLost && edit.Range != nil
			if edit.Range != nil {
				span = w.dialect.Index(text).Span(*edit.Range)
			}
			text = text[:span.Start] + edit.Text + text[span.End:]
		}
		w.editedAt = time.Now()
		if isLost {
			return w.lostBuffer(b, version)
		}
		return w.newBuffer(File{URI: b.file.URI, Opening: b.file.Opening, Version: version, Unsaved: true, edited: w.serial + 1}, b.file.Path, text)
	})
}

var errNameless = errors.New("several buffers have no name, so their changes cannot be told apart; give this one a name")

var errLost = errors.New("a change of this file could not be read, so its text is unknown; close it and open it again")

// LoseTrack notes that a change was missed. Until its whole text comes again, the buffer gets no verdict and no edit.
func (w *Workspace) LoseTrack(name uri.URI, version int32) error {
	return w.update(name, func(b *buffer) *buffer { return w.lostBuffer(b, version) })
}

func (w *Workspace) lostBuffer(b *buffer, version int32) *buffer {
	lost := w.newBuffer(File{URI: b.file.URI, Opening: b.file.Opening, Version: version}, b.file.Path, "")
	lost.file.Err = errLost
	return lost
}

// Save notes that a buffer was written.
func (w *Workspace) Save(name uri.URI) error {
	return w.update(name, func(b *buffer) *buffer {
		saved := *b.file
		saved.Unsaved = false
		return &buffer{&saved, b.text}
	})
}

func (w *Workspace) update(name uri.URI, next func(*buffer) *buffer) error {
	key := canonical(name)
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.buffers[key] == nil {
		return fmt.Errorf("%s is not open", name)
	}
	w.buffers[key] = next(w.buffers[key])
	w.changed()
	return nil
}

// Close ends a buffer, so that the file on disk counts again.
func (w *Workspace) Close(name uri.URI) {
	defer w.Hold()()
	path := w.Path(name)
	w.mu.Lock()
	delete(w.buffers, canonical(name))
	w.findNearFolders()
	w.mu.Unlock()
	w.Reread(path)
}
