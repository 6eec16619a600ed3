// Package lsptest is a small editor for testing the language server.
//
//	e := lsptest.Start(t, lsptest.Config{Files: files})
//	e.Open("flaw.pddl")
//	e.Settle()
//	diagnostics := e.Diagnostics("flaw.pddl")
//
// It has its own types and its own counting of positions, and refuses an edit for
// another version of a buffer, so that it shares no fault with the server.
package lsptest

import (
	"context"
	"encoding/json"
	"io"
	"net/url"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
)

// patience bounds every wait. It is only reached when a test fails.
const patience = 60 * time.Second

// Object is a JSON object.
type Object = map[string]any

// Editor is a client with buffers. Only one goroutine may change them.
type Editor struct {
	Root string
	// Capabilities is what the server announced.
	Capabilities Object
	// Input is the server's standard input.
	Input io.WriteCloser
	// OnDiagnostics, if set before a file is opened, sees each notification.
	OnDiagnostics func(name string, version *int, diagnostics []Diagnostic)

	t        testing.TB
	encoding string
	conn     jsonrpc2.Conn
	exitCode func() int

	// mu guards all below. heard is closed and replaced at each message from the server.
	mu          sync.Mutex
	heard       chan struct{}
	buffers     map[string]*buffer
	diagnostics map[string][]Diagnostic
	settings    Object
	lastVersion int
	received    []Message
}

func (e *Editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

// URI returns a file's URI, with its parentheses as they are. A name with a colon is one already.
func (e *Editor) URI(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	path := "/" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(e.Root, name)), "/")
	return strings.NewReplacer("%28", "(", "%29", ")").Replace((&url.URL{Scheme: "file", Path: path}).String())
}

// Name is the reverse of URI, for the editor's own spelling only.
func (e *Editor) Name(uri string) string { return strings.TrimPrefix(uri, e.URI("")+"/") }

// Call sends a request and decodes its result, unless that is nil.
func (e *Editor) Call(method string, params, result any) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	var raw jsonrpc2.RawMessage
	if _, err := e.conn.Call(ctx, method, params, &raw); err != nil || result == nil || len(raw) == 0 {
		return err
	}
	return json.Unmarshal(raw, result)
}

// CallAndCancel sends a request, waits for it until ctx ends, and then cancels it.
func (e *Editor) CallAndCancel(ctx context.Context, method string, params any) {
	id, _ := e.conn.Call(ctx, method, params, nil) // Any answer will do.
	number, _ := id.Number()
	e.Notify("$/cancelRequest", Object{"id": number})
}

// Notify sends a notification.
func (e *Editor) Notify(method string, params any) {
	if err := e.conn.Notify(context.Background(), method, params); err != nil {
		e.t.Errorf("%s: %v", method, err)
	}
}

// Command runs one of the server's commands.
func (e *Editor) Command(name string, argument Object, result any) error {
	return e.Call("workspace/executeCommand", Object{"command": "pddlShield.server." + name, "arguments": []any{argument}}, result)
}

// Configure changes the settings that the editor gives on request, and tells the server.
func (e *Editor) Configure(settings Object) {
	e.mu.Lock()
	e.settings = settings
	e.mu.Unlock()
	e.Notify("workspace/didChangeConfiguration", Object{"settings": Object{"pddlShield": settings}})
}

// Status returns a file's state, after the diagnostics that go with it.
func (e *Editor) Status(name string) (status Status) {
	e.t.Helper()
	e.must(e.Command("status", Object{"uri": e.URI(name)}, &status))
	return status
}

// Settle waits until the server has nothing left to do for the open files.
func (e *Editor) Settle() {
	e.t.Helper()
	for _, name := range e.OpenFiles() {
		for deadline := time.Now().Add(patience); e.Status(name).Busy; time.Sleep(2 * time.Millisecond) {
			if time.Now().After(deadline) {
				e.t.Fatalf("the server stays busy with %s", name)
			}
		}
	}
}

// Actions returns the code actions at an offset.
func (e *Editor) Actions(name string, offset int, only ...string) (actions []Action) {
	e.t.Helper()
	params := e.At(name, offset)
	params["context"].(Object)["only"] = only
	e.must(e.Call("textDocument/codeAction", params, &actions))
	return actions
}

// Run does what choosing a code action does.
func (e *Editor) Run(action Action) error {
	if action.Data != nil {
		if err := e.Call("codeAction/resolve", action, &action); err != nil {
			return err
		}
	}
	switch command := action.Command.(type) {
	case string:
		return e.Call("workspace/executeCommand", Object{"command": command, "arguments": action.Arguments}, nil)
	case Object:
		return e.Call("workspace/executeCommand", command, nil)
	}
	return e.Apply(*action.Edit)
}

// Hover returns the text of the hover at an offset.
func (e *Editor) Hover(name string, offset int) string {
	e.t.Helper()
	var hover struct{ Contents struct{ Value string } }
	e.must(e.Call("textDocument/hover", e.At(name, offset), &hover))
	return hover.Contents.Value
}
