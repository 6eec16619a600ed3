package lsptest

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

type buffer struct {
	text    string
	version int
}

// Write puts a file on disk, and tells nobody.
func (e *Editor) Write(name, text string) {
	e.t.Helper()
	path := filepath.Join(e.Root, name)
	e.must(os.MkdirAll(filepath.Dir(path), 0o777))
	e.must(os.WriteFile(path, []byte(text), 0o666))
}

// Text returns a buffer, or else the file on disk.
func (e *Editor) Text(name string) string {
	text, _ := e.Buffer(name)
	return text
}

// Buffer returns a file's text with its version, which is 0 if it is not open.
func (e *Editor) Buffer(name string) (text string, version int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if b := e.buffers[name]; b != nil {
		return b.text, b.version
	}
	data, _ := os.ReadFile(filepath.Join(e.Root, name)) // A new file is empty.
	return string(data), 0
}

// OpenFiles lists the buffers.
func (e *Editor) OpenFiles() []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return slices.Sorted(maps.Keys(e.buffers))
}

func (e *Editor) setBuffer(name, text string) (document Object) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.lastVersion++
	e.buffers[name] = &buffer{text, e.lastVersion}
	return Object{"uri": e.URI(name), "version": e.lastVersion}
}

// Open opens a file from disk.
func (e *Editor) Open(name string) { e.OpenWith(name, e.Text(name)) }

// OpenWith opens a buffer with a text.
func (e *Editor) OpenWith(name, text string) {
	document := e.setBuffer(name, text)
	document["languageId"], document["text"] = "pddl", text
	e.Notify("textDocument/didOpen", Object{"textDocument": document})
}

// Replace changes the bytes of a buffer from start up to end.
func (e *Editor) Replace(name string, start, end int, with string) {
	text := e.Text(name)
	change := Object{"range": Range{e.Position(text, start), e.Position(text, end)}, "text": with}
	e.Notify("textDocument/didChange", Object{"textDocument": e.setBuffer(name, text[:start]+with+text[end:]), "contentChanges": []any{change}})
}

// SetText replaces a whole buffer.
func (e *Editor) SetText(name, text string) {
	e.Notify("textDocument/didChange", Object{"textDocument": e.setBuffer(name, text), "contentChanges": []any{Object{"text": text}}})
}

// Find returns the offset of the first occurrence of a needle. A "^" in it marks another place than its start.
func (e *Editor) Find(name, needle string) int {
	e.t.Helper()
	at := strings.Index(e.Text(name), strings.Replace(needle, "^", "", 1))
	if at < 0 {
		e.t.Fatalf("%s does not hold %q", name, needle)
	}
	return at + max(0, strings.Index(needle, "^"))
}

// Substitute replaces the first occurrence of a text in a buffer.
func (e *Editor) Substitute(name, old, with string) {
	e.t.Helper()
	at := e.Find(name, old)
	e.Replace(name, at, at+len(old), with)
}

// Save writes a buffer to disk.
func (e *Editor) Save(name string) {
	e.Write(name, e.Text(name))
	e.Notify("textDocument/didSave", e.Document(name))
}

// Close drops a buffer without saving it.
func (e *Editor) Close(name string) {
	e.mu.Lock()
	delete(e.buffers, name)
	e.mu.Unlock()
	e.Notify("textDocument/didClose", e.Document(name))
}

// Document returns parameters that name a file.
func (e *Editor) Document(name string) Object {
	return Object{"textDocument": Object{"uri": e.URI(name)}}
}

// At returns parameters that name an offset, both as a position and as a range.
func (e *Editor) At(name string, offset int) Object {
	params, at := e.Document(name), e.Position(e.Text(name), offset)
	params["position"], params["range"], params["context"] = at, Range{at, at}, Object{"diagnostics": []any{}, "includeDeclaration": true}
	return params
}

// walk visits each place of a text at which a cursor can stand, until visit returns false.
func (e *Editor) walk(text string, visit func(offset int, at Position) bool) {
	var at Position
	for offset := 0; visit(offset, at) && offset < len(text); {
		r, size := utf8.DecodeRuneInString(text[offset:])
		switch {
		case strings.HasPrefix(text[offset:], "\r\n"):
			at, size = Position{at.Line + 1, 0}, 2
		case r == '\r' || r == '\n':
			at = Position{at.Line + 1, 0}
		case e.encoding == "utf-8":
			at.Character += size
		case e.encoding == "utf-16":
			at.Character += utf16.RuneLen(r)
		default:
			at.Character++
		}
		offset += size
	}
}

// Position converts an offset.
func (e *Editor) Position(text string, offset int) (found Position) {
	e.walk(text, func(here int, at Position) bool { found = at; return here < offset })
	return found
}

// Span converts a range, which must name real places of the text.
func (e *Editor) Span(text string, r Range) (start, end int, err error) {
	start, end = -1, -1
	e.walk(text, func(here int, at Position) bool {
		if at == r.Start {
			start = here
		}
		if at == r.End {
			end = here
		}
		return end < 0
	})
	if start < 0 || end < 0 {
		return 0, 0, fmt.Errorf("the range %v is not in the text", r)
	}
	return start, end, nil
}

// Apply makes an edit, and opens the files that it changes.
func (e *Editor) Apply(edit WorkspaceEdit) error {
	byName := map[string][]TextEdit{}
	for uri, edits := range edit.Changes {
		byName[e.Name(uri)] = edits
	}
	for _, change := range edit.DocumentChanges {
		name := e.Name(change.TextDocument.URI)
		if _, version := e.Buffer(name); change.TextDocument.Version != version {
			return fmt.Errorf("the edit is for version %d of %s, not %d", change.TextDocument.Version, name, version)
		}
		byName[name] = change.Edits
	}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		text, version := e.Buffer(name)
		if version == 0 {
			e.Open(name)
		}
		for _, edit := range slices.Backward(byName[name]) {
			start, end, err := e.Span(text, edit.Range)
			if err != nil {
				return err
			}
			e.Replace(name, start, end, edit.NewText)
		}
	}
	return nil
}
