package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/position"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// codeRequestFailed is for a valid request that cannot be met.
const codeRequestFailed jsonrpc2.Code = -32803

var notifications = map[string]func(*server, []byte) error{
	protocol.MethodInitialized:                        (*server).initialized,
	protocol.MethodCancelRequest:                      decoded((*server).cancelRequest),
	protocol.MethodTextDocumentDidOpen:                decoded((*server).didOpen),
	protocol.MethodTextDocumentDidChange:              (*server).didChange,
	protocol.MethodTextDocumentDidSave:                decoded((*server).didSave),
	protocol.MethodTextDocumentDidClose:               decoded((*server).didClose),
	protocol.MethodWorkspaceDidChangeWatchedFiles:     decoded((*server).didChangeWatchedFiles),
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: decoded((*server).didChangeWorkspaceFolders),
	protocol.MethodWorkspaceDidChangeConfiguration:    decoded((*server).didChangeConfiguration),
	protocol.MethodWindowWorkDoneProgressCancel:       decoded((*server).cancelProgress),
}

var requests = map[string]func(*request, []byte) (any, error){
	protocol.MethodTextDocumentHover:              inFile((*request).hover),
	protocol.MethodTextDocumentCodeAction:         inFile((*request).codeActions),
	protocol.MethodTextDocumentCodeLens:           inFile((*request).codeLenses),
	protocol.MethodTextDocumentInlayHint:          inFile((*request).inlayHints),
	protocol.MethodTextDocumentCompletion:         inFile((*request).completion),
	protocol.MethodTextDocumentSignatureHelp:      inFile((*request).signatureHelp),
	protocol.MethodTextDocumentDefinition:         inFile((*request).definition),
	protocol.MethodTextDocumentReferences:         inFile((*request).references),
	protocol.MethodTextDocumentDocumentHighlight:  inFile((*request).highlights),
	protocol.MethodTextDocumentPrepareRename:      inFile((*request).prepareRename),
	protocol.MethodTextDocumentRename:             inFile((*request).rename),
	protocol.MethodTextDocumentDocumentSymbol:     inFile((*request).documentSymbols),
	protocol.MethodTextDocumentFoldingRange:       inFile((*request).foldingRanges),
	protocol.MethodTextDocumentSemanticTokensFull: inFile((*request).semanticTokens),
	protocol.MethodTextDocumentFormatting:         inFile((*request).formatting),
	protocol.MethodWorkspaceSymbol:                (*request).workspaceSymbols,
	protocol.MethodCodeActionResolve:              (*request).resolveCodeAction,
	protocol.MethodWorkspaceExecuteCommand:        (*request).executeCommand,
}

// request is one request with the view that it is answered from.
type request struct {
	*server
	ctx  context.Context
	view *workspace.View
	// file is the one that the request is about, if any.
	file    *workspace.File
	mappers map[*workspace.File]*position.Mapper
}

func (s *server) newRequest(ctx context.Context) *request {
	return &request{server: s, ctx: ctx, view: s.workspace.View(), mappers: map[*workspace.File]*position.Mapper{}}
}

func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
	defer s.enlist()()
	method := strings.Clone(message.Method())
	if crash := s.try("handling "+method, func() { result, err = s.route(ctx, message) }); crash != nil {
		err = jsonrpc2.NewError(jsonrpc2.InternalError, crash.Error())
	}
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); err == nil || hasCode && message.IsCall() {
		return result, err
	}
	switch {
	case !message.IsCall():
		// An error would end the connection.
		s.Log.Warn("dropped a notification", zap.String("method", method), zap.Error(err))
		return nil, nil
	case errors.Is(err, context.Canceled):
		return nil, protocol.ErrRequestCancelled
	}
	return nil, jsonrpc2.NewError(codeRequestFailed, present.Message(err.Error()))
}

func (s *server) route(ctx context.Context, message *jsonrpc2.Request) (any, error) {
	method := message.Method()
	switch {
	case method == protocol.MethodExit:
		s.exit()
		return nil, nil
	case s.isShutDown.Load():
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is shut down")
	case method == protocol.MethodInitialize:
		return s.initialize(message.Params())
	case s.workspace == nil:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize must come first")
	case method == protocol.MethodShutdown:
		s.isShutDown.Store(true)
		s.stopWork()
		return nil, nil
	case !message.IsCall() && notifications[method] != nil:
		defer s.stale.raise()
		return nil, notifications[method](s, message.Params())
	case !message.IsCall() || requests[method] == nil:
		return jsonrpc2.MethodNotFoundHandler(ctx, message)
	}
	// The library reuses ctx once the handler returns, so nothing may derive from it.
	// protocol.CancelHandler does, and can then crash the process.
	own, cancel := context.WithCancel(s.working)
	defer cancel()
	s.running.Store(message.ID(), cancel)
	defer s.running.Delete(message.ID())
	r := s.newRequest(own)
	defer r.publishIfMoved(r.view)
	handler := requests[method] // After Async the library reuses the memory of method for the next message.
	jsonrpc2.Async(ctx)
	return handler(r, message.Params())
}

// publishIfMoved asks for new diagnostics if the request found that files had changed on disk.
func (r *request) publishIfMoved(began *workspace.View) {
	if r.view != began {
		r.stale.raise()
	}
}

func (s *server) cancelRequest(params *struct{ ID any }) error {
	id := jsonrpc2.NewStringID(fmt.Sprint(params.ID))
	if number, isNumber := params.ID.(float64); isNumber {
		id = jsonrpc2.NewNumberID(int64(number))
	}
	if cancel, isRunning := s.running.Load(id); isRunning {
		cancel.(context.CancelFunc)()
	}
	return nil
}

// decode ignores what it has no field for. The params' own types hold URIs as
// strings, since the protocol's would lose the client's spelling.
func decode[P any](data []byte) (*P, error) {
	params := new(P)
	if err := json.Unmarshal(data, params); err != nil {
		return nil, fmt.Errorf("%w: %w", jsonrpc2.ErrInvalidParams, err)
	}
	return params, nil
}

func decoded[P any](handler func(*server, *P) error) func(*server, []byte) error {
	return func(s *server, data []byte) error {
		params, err := decode[P](data)
		if err != nil {
			return err
		}
		return handler(s, params)
	}
}

// fileParams is the union of what requests about a file say.
type fileParams struct {
	TextDocument struct{ URI string }
	Position     protocol.Position
	Range        protocol.Range
	NewName      string
	Options      struct {
		TabSize      int
		InsertSpaces bool
	}
	Context struct {
		IncludeDeclaration bool
		Only               []string
		Diagnostics        []struct {
			Range  protocol.Range
			Source string
		}
	}
}

// inFile adapts a handler of a request about a file. An unknown file gets null.
func inFile(handler func(*request, *fileParams) (any, error)) func(*request, []byte) (any, error) {
	return func(r *request, data []byte) (any, error) {
		params, err := decode[fileParams](data)
		if err != nil {
			return nil, err
		}
		r.file = r.view.Find(uri.URI(params.TextDocument.URI))
		if r.file == nil {
			return nil, nil
		}
		return handler(r, params)
	}
}

func (r *request) mapper(path string) *position.Mapper {
	file := r.view.FileOrPlan(path)
	if r.mappers[file] == nil {
		r.mappers[file] = file.Mapper()
	}
	return r.mappers[file]
}

func (r *request) offset(at protocol.Position) int { return r.mapper(r.file.Path).Offset(at) }

func (r *request) rangeOf(span source.Span) protocol.Range { return r.mapper(r.file.Path).Range(span) }

func (r *request) location(path string, span source.Span) protocol.Location {
	return protocol.Location{URI: r.view.FileOrPlan(path).URI, Range: r.mapper(path).Range(span)}
}

// jobs returns the jobs of the sets to which the request's file belongs.
func (r *request) jobs() []*jobs.Job {
	return slices.DeleteFunc(slices.Clone(r.scheduler.Sync(r.view)), func(j *jobs.Job) bool { return !j.Uses(r.file.Path) })
}
