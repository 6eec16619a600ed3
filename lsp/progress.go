package lsp

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/present"
)

const reportInterval = 200 * time.Millisecond

// progress sends its reports from a goroutine of its own, so that a slow client never holds up a solver.
type progress struct {
	message atomic.Pointer[string]
	ended   chan struct{}
	// sent is closed when nothing more will be sent. End waits for that only if the
	// client supplied the token, since such a token expires when its request is answered.
	sent         chan struct{}
	isForRequest bool
}

func (p *progress) Report(message string) { p.message.Store(&message) }

func (p *progress) End() {
	close(p.ended)
	if p.isForRequest {
		<-p.sent
	}
}

// beginProgress shows work under the client's token or, if that is nil, under a new one.
func (s *server) beginProgress(token any, title string, cancel func()) jobs.Progress {
	p := &progress{ended: make(chan struct{}), sent: make(chan struct{}), isForRequest: token != nil}
	if token == nil && !s.client.can("window.workDoneProgress") {
		return p
	}
	if token == nil {
		token = fmt.Sprintf("%s/%d", serverName, s.lastToken.Add(1))
	}
	s.cancels.Store(fmt.Sprint(token), cancel)
	s.spawn("showing progress", func() {
		defer close(p.sent)
		defer s.cancels.Delete(fmt.Sprint(token))
		if p.isForRequest || s.ask(protocol.MethodWindowWorkDoneProgressCreate, map[string]any{"token": token}) {
			s.relay(p, token, title)
		}
	})
	return p
}

// ask sends a request whose answer is only yes or no, and does not wait for ever.
func (s *server) ask(method string, params any) bool {
	ctx, cancel := context.WithTimeout(s.working, time.Minute)
	defer cancel()
	return s.call(ctx, method, params, nil) == nil
}

func (s *server) relay(p *progress, token any, title string) {
	send := func(value any) { s.notify(protocol.MethodProgress, map[string]any{"token": token, "value": value}) }
	send(&protocol.WorkDoneProgressBegin{Kind: "begin", Title: present.Message(title), Cancellable: new(true)})
	defer send(&protocol.WorkDoneProgressEnd{Kind: "end"})
	for ticks := time.Tick(reportInterval); ; {
		select {
		case <-ticks:
			if message := p.message.Swap(nil); message != nil {
				send(&protocol.WorkDoneProgressReport{Kind: "report", Cancellable: new(true), Message: new(present.Message(*message))})
			}
		case <-p.ended:
			return
		}
	}
}

func (s *server) cancelProgress(params *struct{ Token any }) error {
	if cancel, isRunning := s.cancels.Load(fmt.Sprint(params.Token)); isRunning {
		cancel.(func())()
	}
	return nil
}
