// Package lsp is the language server.
//
//	exitCode := lsp.Serve(ctx, os.Stdin, os.Stdout, lsp.DefaultOptions())
//
// Notifications are handled in order and never wait for the client. A request
// takes the view of its moment and then runs beside the others. One goroutine
// publishes diagnostics and status whenever a text or a result changes.
//
// The folders below hold the texts (workspace), the background work (jobs), the
// words for people (present), positions and settings. Nothing here solves anything.
//
// It may change in any release. Only the module's root package is an offered Go API.
package lsp

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

const serverName = "pddl-shield"

// Options sets up a server.
type Options struct {
	Version string
	Log     *zap.Logger
	// Debounce is the pause after a keystroke before a check starts.
	Debounce time.Duration
	// Patience is how long after work begins a request may wait for its results.
	Patience time.Duration
	// LimitMemory, if set, is told the memory setting.
	LimitMemory func(bytes int64)
}

// DefaultOptions returns the options for use in an editor, without a log.
func DefaultOptions() Options {
	return Options{Log: zap.NewNop(), Debounce: 150 * time.Millisecond, Patience: 1500 * time.Millisecond}
}

type server struct {
	Options
	conn jsonrpc2.Conn
	// ctx ends at exit, and working at shutdown.
	ctx, working   context.Context
	exit, stopWork context.CancelFunc
	isShutDown     atomic.Bool

	// Set by initialize, before any other handler runs.
	client    client
	workspace *workspace.Workspace
	scheduler *jobs.Scheduler

	// stale asks for publishing, and rescan for a scan of the roots.
	stale, rescan signal
	isScanned     atomic.Bool
	configuration configuration
	published     published
	offers        offers
	// running and cancels hold the cancel function of each request and of each
	// progress token, and said the messages that are shown only once.
	running, cancels, said sync.Map
	lastToken              atomic.Int64

	// workersMu keeps workers from growing once ctx has ended.
	workersMu sync.Mutex
	workers   sync.WaitGroup
}

// Serve speaks with one client until it exits or ctx ends, stops all work, and
// returns the exit code: 0 after a shutdown request, otherwise 1.
func Serve(ctx context.Context, in io.Reader, out io.Writer, opts Options) int {
	s := &server{Options: opts, stale: newSignal(), rescan: newSignal()}
	s.published.files = map[uri.URI]*publishedFile{}
	s.ctx, s.exit = context.WithCancel(ctx)
	s.working, s.stopWork = context.WithCancel(s.ctx)
	s.conn = jsonrpc2.NewConn(newStream(in, out, s.exit, s.Log), jsonrpc2.WithCodec(codec{}))
	s.conn.Go(s.ctx, s.handle)
	<-s.ctx.Done()
	s.awaitWorkers()
	if s.isShutDown.Load() {
		return 0
	}
	return 1
}

// awaitWorkers lets solvers end their child processes. It gives up on a write to a client that no longer reads.
func (s *server) awaitWorkers() {
	s.enlist()() // Taking the lock once ensures that no call of enlist is still adding a worker.
	finished := make(chan struct{})
	go func() {
		s.workers.Wait()
		close(finished)
	}()
	select {
	case <-finished:
	case <-time.After(3 * time.Second):
	}
}

// enlist counts a piece of work that Serve waits for, unless it is too late.
func (s *server) enlist() (done func()) {
	s.workersMu.Lock()
	defer s.workersMu.Unlock()
	if s.ctx.Err() != nil {
		return func() {}
	}
	s.workers.Add(1)
	return s.workers.Done
}

func (s *server) spawn(what string, work func()) {
	done := s.enlist()
	go func() {
		defer done()
		_ = s.try(what, work) // It has been reported.
	}()
}

// try turns a panic into an error, and tells the user.
func (s *server) try(what string, work func()) (err error) {
	defer func() {
		if crash := recover(); crash != nil {
			s.Log.Error("panic", zap.String("while", what), zap.Any("cause", crash), zap.ByteString("stack", debug.Stack()))
			err = fmt.Errorf("an internal error occurred while %s; please report it with the server's log", what)
			s.sayOnce(protocol.MessageTypeError, err.Error())
		}
	}()
	work()
	return nil
}

// repeat does work each time that a signal is raised.
func (s *server) repeat(what string, when signal, work func()) {
	s.spawn(what, func() {
		for {
			select {
			case <-when:
				_ = s.try(what, work) // It has been reported.
			case <-s.working.Done():
				return
			}
		}
	})
}

// signal wakes a goroutine. Raising it twice before that looks is raising it once.
type signal chan struct{}

func newSignal() signal { return make(signal, 1) }

func (c signal) raise() {
	select {
	case c <- struct{}{}:
	default:
	}
}

func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(s.ctx, method, params); err != nil && s.ctx.Err() == nil {
		s.Log.Warn("cannot notify the client", zap.String("method", method), zap.Error(err))
	}
}

// call asks the client. No notification handler may wait for it.
func (s *server) call(ctx context.Context, method string, params, result any) error {
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil && ctx.Err() == nil {
		s.Log.Warn("the client refused a request", zap.String("method", method), zap.Error(err))
	}
	return err
}

func (s *server) say(kind protocol.MessageType, message string) {
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: serverName + ": " + present.Message(message)})
}

func (s *server) sayOnce(kind protocol.MessageType, message string) {
	if _, wasSaid := s.said.LoadOrStore(message, true); !wasSaid {
		s.say(kind, message)
	}
}
