package lsptest

import (
	"cmp"
	"context"
	"encoding/json"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp"
)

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
	maps.Copy(params, config.Initialize)
	if config.NoRoot {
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
