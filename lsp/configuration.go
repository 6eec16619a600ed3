package lsp

import (
	"encoding/json"
	"maps"
	"slices"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/lsp/settings"
)

// configuration is the settings that the client gives after its initialization options.
type configuration struct {
	// stale asks to fetch them. known is closed after the first answer.
	stale     signal
	known     chan struct{}
	knownOnce sync.Once

	// mu guards the values that the client sent unasked and on request, and the complaints shown about them.
	mu             sync.Mutex
	pushed, pulled settings.Values
	complaints     []string
}

// configure applies a change of the configuration, which may be nil.
func (s *server) configure(change func(*configuration)) {
	c := &s.configuration
	c.mu.Lock()
	defer c.mu.Unlock()
	if change != nil {
		change(c)
	}
	resolved, complaints := settings.Resolve(s.client.options, c.pushed, c.pulled)
	for _, complaint := range complaints {
		if !slices.Contains(c.complaints, complaint) {
			s.say(protocol.MessageTypeWarning, complaint)
		}
	}
	c.complaints = complaints
	s.workspace.Configure(resolved)
	if s.LimitMemory != nil {
		s.LimitMemory(resolved.Memory)
	}
	s.stale.raise()
}

func (s *server) didChangeConfiguration(params *struct{ Settings json.RawMessage }) error {
	if pushed := settings.Decode(params.Settings); pushed != nil {
		s.configure(func(c *configuration) {
			c.pushed = pushed
			maps.DeleteFunc(c.pulled, func(name string, _ any) bool { return pushed[name] != nil })
		})
	}
	s.configuration.stale.raise()
	return nil
}

func (s *server) pullConfiguration() {
	defer s.configuration.knownOnce.Do(func() { close(s.configuration.known) })
	var answers []protocol.LSPAny
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(settings.Section)}}}
	if s.call(s.working, protocol.MethodWorkspaceConfiguration, params, &answers) == nil && len(answers) > 0 {
		s.configure(func(c *configuration) { c.pulled = settings.Decode(answers[0]) })
	}
}
