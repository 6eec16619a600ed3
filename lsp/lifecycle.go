package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"runtime"
	"slices"
	"sync"
	"syscall"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

// pollInterval is how often the client's process and the closed files of the sets are looked at.
const pollInterval = 2 * time.Second

func (s *server) initialize(data []byte) (any, error) {
	if s.workspace != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	}
	params, err := decode[any](data)
	if err != nil {
		return nil, err
	}
	options, _ := json.Marshal(lookup(*params, "initializationOptions")) // It came from JSON.
	s.client = newClient(*params, settings.Decode(options))
	s.workspace = workspace.New(s.client.dialect)
	s.workspace.ChangeRoots(rootsOf(*params), nil)
	s.configuration.stale, s.configuration.known = newSignal(), make(chan struct{})
	s.configure(nil)
	ready := make(chan struct{})
	s.scheduler = jobs.New(s.working, jobs.Host{
		Debounce: s.Debounce, Patience: s.Patience, Ready: ready, Go: s.spawn, Try: s.try, Changed: s.stale.raise,
		Begin: func(title string, cancel func()) jobs.Progress { return s.beginProgress(nil, title, cancel) },
	})
	s.startBackground(ready)
	if id, isNumber := lookup(*params, "processId").(float64); isNumber && id > 0 {
		s.watchProcess(int(id))
	}
	info := protocol.ServerInfo{Name: serverName, Version: protocol.NewOptional(s.Version)}
	return &protocol.InitializeResult{Capabilities: s.capabilities(), ServerInfo: info}, nil
}

func rootsOf(params any) (roots []uri.URI) {
	folders, _ := lookup(params, "workspaceFolders").([]any)
	for _, folder := range folders {
		if name, isText := lookup(folder, "uri").(string); isText {
			roots = append(roots, uri.URI(name))
		}
	}
	if name, _ := lookup(params, "rootUri").(string); name != "" && roots == nil {
		roots = append(roots, uri.URI(name))
	}
	if path, _ := lookup(params, "rootPath").(string); path != "" && roots == nil {
		roots = append(roots, uri.File(path))
	}
	return roots
}

func (s *server) capabilities() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	c := protocol.ServerCapabilities{
		PositionEncoding:       s.client.dialect.Encoding,
		TextDocumentSync:       &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: &protocol.SaveOptions{IncludeText: new(false)}},
		HoverProvider:          yes,
		CodeActionProvider:     &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{quickFix, rewrite}, ResolveProvider: new(true)},
		CodeLensProvider:       &protocol.CodeLensOptions{ResolveProvider: new(false)},
		InlayHintProvider:      yes,
		ExecuteCommandProvider: protocol.ExecuteCommandOptions{Commands: slices.Sorted(maps.Keys(commands))},
		Workspace:              &protocol.WorkspaceOptions{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes}},
	}
	if !s.client.takesCodeActionLiterals() {
		c.CodeActionProvider = yes
	}
	s.announceLanguageFeatures(&c)
	return c
}

// announceLanguageFeatures adds those that the client has not turned off.
func (s *server) announceLanguageFeatures(c *protocol.ServerCapabilities) {
	yes := protocol.Boolean(true)
	features := map[string]func(){
		"completion":        func() { c.CompletionProvider = &protocol.CompletionOptions{TriggerCharacters: []string{"(", ":", "?"}} },
		"signatureHelp":     func() { c.SignatureHelpProvider = &protocol.SignatureHelpOptions{TriggerCharacters: []string{" "}} },
		"definition":        func() { c.DefinitionProvider = yes },
		"references":        func() { c.ReferencesProvider = yes },
		"documentHighlight": func() { c.DocumentHighlightProvider = yes },
		"documentSymbol":    func() { c.DocumentSymbolProvider = yes },
		"workspaceSymbol":   func() { c.WorkspaceSymbolProvider = yes },
		"foldingRange":      func() { c.FoldingRangeProvider = yes },
		"formatting":        func() { c.DocumentFormattingProvider = yes },
		"semanticTokens":    func() { c.SemanticTokensProvider = &protocol.SemanticTokensOptions{Legend: tokenLegend, Full: yes} },
		"rename": func() {
			c.RenameProvider = yes
			if s.client.can("textDocument.rename.prepareSupport") {
				c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
			}
		},
	}
	for name, announce := range features {
		if s.client.wants(name) {
			announce()
		}
	}
}

// startBackground closes ready when the first scan and the settings are in, or after a short wait for them.
func (s *server) startBackground(ready chan struct{}) {
	scanned := make(chan struct{})
	noteScanned := sync.OnceFunc(func() {
		s.isScanned.Store(true)
		close(scanned)
	})
	s.repeat("reading the workspace", s.rescan, func() {
		defer s.stale.raise()
		defer noteScanned()
		s.scan(s.working)
	})
	s.rescan.raise()
	s.repeat("publishing diagnostics", s.stale, s.publish)
	s.spawn("starting", func() {
		defer close(ready)
		wait, cancel := context.WithTimeout(s.working, s.Patience)
		defer cancel()
		awaited := []chan struct{}{scanned}
		if s.client.can("workspace.configuration") {
			awaited = append(awaited, s.configuration.known)
		}
		for _, event := range awaited {
			select {
			case <-event:
			case <-wait.Done():
			}
		}
		s.scheduler.Sync(s.workspace.View())
	})
	s.poll("following files on disk", s.followDisk())
}

func (s *server) poll(what string, look func()) {
	s.spawn(what, func() {
		for ticks := time.Tick(pollInterval); ; {
			select {
			case <-ticks:
				look()
			case <-s.ctx.Done():
				return
			}
		}
	})
}

// watchProcess exits with the client. A process that cannot be seen from here,
// as from inside a container, is not watched.
func (s *server) watchProcess(id int) {
	process, err := os.FindProcess(id)
	isGone := func() bool { return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone) }
	switch {
	case err != nil:
	case runtime.GOOS == "windows":
		go func() {
			if _, err := process.Wait(); err == nil {
				s.exit()
			}
		}()
	case !isGone():
		s.poll("watching the client", func() {
			if isGone() {
				s.exit()
			}
		})
	}
}

func (s *server) initialized([]byte) error {
	var registrations []protocol.Registration
	register := func(method, options string) {
		registrations = append(registrations, protocol.Registration{ID: method, Method: method, RegisterOptions: protocol.LSPAny(options)})
	}
	if s.client.watchesFiles() {
		// A folder that moves gives one event, for the folder, and no pattern matches only folders.
		// Kind 5 asks for what is created or deleted.
		register(protocol.MethodWorkspaceDidChangeWatchedFiles,
			`{"watchers":[{"globPattern":"**/*.pddl"},{"globPattern":"**/*.PDDL"},{"globPattern":"**/*.plan"},{"globPattern":"**/*","kind":5}]}`)
	}
	if s.client.can("workspace.didChangeConfiguration.dynamicRegistration") {
		register(protocol.MethodWorkspaceDidChangeConfiguration, `{"section":"`+settings.Section+`"}`)
	}
	if len(registrations) > 0 {
		s.spawn("registering", func() {
			// Without the registrations, polling still follows the files in use.
			_ = s.call(s.working, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: registrations}, nil)
		})
	}
	if s.client.can("workspace.configuration") {
		s.repeat("reading the settings", s.configuration.stale, s.pullConfiguration)
		s.configuration.stale.raise()
	}
	return nil
}
