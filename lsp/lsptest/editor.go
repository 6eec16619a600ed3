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
	"cmp"
	"context"
	"encoding/json"
	"io"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp"
)

// patience bounds every wait. It is only reached when a test fails.
const patience = 60 * time.Second

// Object is a JSON object.
type Object = map[string]any

// FullCapabilities describes a client that can do all that the server may use.
const FullCapabilities = `{
	"workspace": {"applyEdit": true, "configuration": true, "workspaceEdit": {"documentChanges": true},
		"didChangeWatchedFiles": {"dynamicRegistration": true}, "codeLens": {"refreshSupport": true}, "inlayHint": {"refreshSupport": true}},
	"window": {"workDoneProgress": true},
	"textDocument": {
		"publishDiagnostics": {"relatedInformation": true}, "hover": {"contentFormat": ["markdown"]},
		"codeAction": {"codeActionLiteralSupport": {}, "disabledSupport": true, "dataSupport": true, "resolveSupport": {"properties": ["edit"]}},
		"completion": {"completionItem": {"snippetSupport": true}}, "rename": {"prepareSupport": true},
		"signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}`

// Config describes an editor and its files.
type Config struct {
	// Root is the folder; by default a new one.
	Root string
	// Files goes by slash-separated name.
	Files map[string]string
	// Encoding is the one position encoding that the editor offers; by default utf-16.
	Encoding string
	// Capabilities is JSON; by default FullCapabilities.
	Capabilities string
	// Options is the initialization options, and Initialize further parameters of that request.
	Options, Initialize Object
	NoRoot              bool
	// Binary runs the built program instead of a server in this process.
	Binary bool
	// MayLogErrors lets a test pass although the server logged a panic.
	MayLogErrors bool
	Debounce     time.Duration
	// Patience is how long requests wait for results; by default, until they are there.
	Patience time.Duration
}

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

// Message is a request or a notification from the server.
type Message struct{ Method, Params string }

// Start writes the files into a new folder, starts a server and initializes it.
func Start(t testing.TB, config Config) *Editor {
	t.Helper()
	e := &Editor{
		// The server would spell this name in another way.
		Root: cmp.Or(config.Root, filepath.Join(t.TempDir(), "my modèle (1)")), t: t, encoding: cmp.Or(config.Encoding, "utf-16"),
		heard: make(chan struct{}), buffers: map[string]*buffer{}, diagnostics: map[string][]Diagnostic{},
	}
	e.must(os.MkdirAll(e.Root, 0o777))
	for name, text := range config.Files {
		e.Write(name, text)
	}
	start := e.startInProcess
	if config.Binary {
		start = e.startBinary
	}
	output := start(config)
	e.conn = jsonrpc2.NewConn(jsonrpc2.NewHeaderStream(struct {
		io.Reader
		io.WriteCloser
	}{output, e.Input}))
	e.conn.Go(context.Background(), e.handle)
	t.Cleanup(func() { e.HangUp() })
	e.initialize(config)
	return e
}

func (e *Editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *Editor) startInProcess(config Config) io.Reader {
	in, input, err := os.Pipe()
	e.must(err)
	output, out, err := os.Pipe()
	e.must(err)
	core, logs := observer.New(zap.ErrorLevel)
	done := make(chan int, 1)
	go func() {
		defer in.Close()
		defer out.Close()
		done <- lsp.Serve(context.Background(), in, out, lsp.Options{Log: zap.New(core), Debounce: config.Debounce, Patience: cmp.Or(config.Patience, patience)})
	}()
	e.Input, e.exitCode = input, sync.OnceValue(func() int { return <-done })
	e.t.Cleanup(func() {
		output.Close()
		if logs.Len() > 0 && !config.MayLogErrors {
			e.t.Errorf("the server logged: %s %v", logs.All()[0].Message, logs.All()[0].ContextMap())
		}
	})
	return output
}

func (e *Editor) startBinary(Config) io.Reader {
	server := exec.Command(testkit.Binary(e.t), "lsp", "--stdio")
	server.Stderr = os.Stderr
	input, err := server.StdinPipe()
	e.must(err)
	output, err := server.StdoutPipe()
	e.must(err)
	e.must(server.Start())
	e.Input, e.exitCode = input, sync.OnceValue(func() int {
		defer time.AfterFunc(patience, func() { _ = server.Process.Kill() }).Stop()
		_ = server.Wait() // The code tells.
		return server.ProcessState.ExitCode()
	})
	return output
}

func (e *Editor) initialize(config Config) {
	var capabilities Object
	e.must(json.Unmarshal([]byte(cmp.Or(config.Capabilities, FullCapabilities)), &capabilities))
	capabilities["general"] = Object{"positionEncodings": []string{e.encoding}}
	params := Object{"capabilities": capabilities, "initializationOptions": config.Options, "rootUri": e.URI("")}
	if maps.Copy(params, config.Initialize); config.NoRoot {
		params["rootUri"] = nil
	}
	var result struct{ Capabilities Object }
	e.must(e.Call("initialize", params, &result))
	e.Capabilities = result.Capabilities
	e.Notify("initialized", Object{})
}

// ExitCode waits for the server to end.
func (e *Editor) ExitCode() int { return e.exitCode() }

// HangUp closes the server's input and returns its exit code.
func (e *Editor) HangUp() int {
	e.Input.Close()
	return e.exitCode()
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

func (e *Editor) handle(_ context.Context, request *jsonrpc2.Request) (result any, err error) {
	var params struct {
		URI         string
		Version     *int
		Diagnostics []Diagnostic
		Edit        WorkspaceEdit
		Actions     []Object
	}
	if len(request.Params()) > 0 {
		if err := json.Unmarshal([]byte(string(request.Params())), &params); err != nil {
			e.t.Errorf("%s: %v", request.Method(), err)
		}
	}
	switch request.Method() {
	case "workspace/applyEdit":
		result = Object{"applied": e.Apply(params.Edit) == nil}
	case "window/showMessageRequest":
		result = params.Actions[0]
	case "textDocument/publishDiagnostics":
		if e.OnDiagnostics != nil {
			e.OnDiagnostics(e.Name(params.URI), params.Version, params.Diagnostics)
		}
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	switch request.Method() {
	case "workspace/configuration":
		result = []any{e.settings}
	case "textDocument/publishDiagnostics":
		e.diagnostics[e.Name(params.URI)] = params.Diagnostics
	}
	e.received = append(e.received, Message{strings.Clone(request.Method()), string(request.Params())})
	close(e.heard)
	e.heard = make(chan struct{})
	return result, nil
}

// Received returns the parameters of the messages of one method, as JSON.
func (e *Editor) Received(method string) (params []string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, message := range e.received {
		if message.Method == method {
			params = append(params, message.Params)
		}
	}
	return params
}

// Forget drops the messages received so far.
func (e *Editor) Forget() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.received = nil
}

// Await returns once a condition holds. It is tested after each message from the server.
func (e *Editor) Await(what string, holds func() bool) {
	e.t.Helper()
	for deadline := time.After(patience); ; {
		e.mu.Lock()
		heard := e.heard
		e.mu.Unlock()
		if holds() {
			return
		}
		select {
		case <-heard:
		case <-e.conn.Done():
			e.t.Fatalf("the server ended before %s", what)
		case <-deadline:
			e.t.Fatalf("waited in vain for %s", what)
		}
	}
}

// AwaitMessage returns the parameters of the first message of a method that holds a text.
func (e *Editor) AwaitMessage(method, text string) (params string) {
	e.t.Helper()
	e.Await(method+" with "+text, func() bool {
		return slices.ContainsFunc(e.Received(method), func(each string) bool { params = each; return strings.Contains(each, text) })
	})
	return params
}

// Diagnostics returns those last published for a file.
func (e *Editor) Diagnostics(name string) []Diagnostic {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.diagnostics[name]
}

// Has reports whether a file has a diagnostic with a code.
func (e *Editor) Has(name, code string) bool {
	return slices.ContainsFunc(e.Diagnostics(name), func(d Diagnostic) bool { return d.Code == code })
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
