package lsptest

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
)

// Message is a request or a notification from the server.
type Message struct{ Method, Params string }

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
