package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/lsp/settings"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

// syncParams is the union of what notifications about a buffer say.
type syncParams struct {
	TextDocument struct {
		URI, Text string
		Version   int32
	}
	ContentChanges []workspace.Edit
}

func (p *syncParams) uri() uri.URI { return uri.URI(p.TextDocument.URI) }

// named is a folder, or a file that changed.
type named struct{ URI string }

func uris(items []named) (names []uri.URI) {
	for _, item := range items {
		names = append(names, uri.URI(item.URI))
	}
	return names
}

func (s *server) didOpen(params *syncParams) error {
	// No set may be judged by half of its folder.
	defer s.workspace.Hold()()
	s.workspace.Open(params.uri(), params.TextDocument.Version, params.TextDocument.Text)
	s.lookAtDisk()
	return nil
}

func (s *server) didChange(data []byte) error {
	params := &syncParams{}
	err := json.Unmarshal(data, params) // It fills in what it can.
	s.scheduler.Interrupt(s.workspace.Path(params.uri()))
	if err != nil {
		return errors.Join(err, s.workspace.LoseTrack(params.uri(), params.TextDocument.Version))
	}
	return s.workspace.Change(params.uri(), params.TextDocument.Version, params.ContentChanges)
}

func (s *server) didSave(params *syncParams) error {
	if err := s.workspace.Save(params.uri()); err != nil {
		return err
	}
	s.lookAtDisk()
	r := s.newRequest(s.working)
	r.file = r.view.Find(params.uri())
	if r.view.Settings.CheckOn != settings.Manual {
		for _, job := range r.jobs() {
			job.Start()
		}
	}
	return nil
}

func (s *server) didClose(params *syncParams) error {
	s.workspace.Close(params.uri())
	return nil
}

func (s *server) didChangeWatchedFiles(params *struct{ Changes []named }) error {
	const many = 100
	if len(params.Changes) > many {
		s.rescan.raise()
		return nil
	}
	for _, name := range uris(params.Changes) {
		if s.workspace.Touched(name) {
			s.rescan.raise()
		}
	}
	return nil
}

func (s *server) didChangeWorkspaceFolders(params *struct {
	Event struct{ Added, Removed []named }
}) error {
	s.workspace.ChangeRoots(uris(params.Event.Added), uris(params.Event.Removed))
	s.rescan.raise()
	return nil
}

// lookAtDisk catches up with the changes that no watcher reports.
func (s *server) lookAtDisk() {
	s.warnOfLeftOut(s.workspace.ScanNear())
	s.refreshSets()
	if !s.client.watchesFiles() {
		s.rescan.raise()
	}
}

// refreshSets reads again the files of the present sets that changed on disk.
func (s *server) refreshSets() {
	before := s.workspace.Serial()
	var paths []string
	for _, job := range s.scheduler.Jobs() {
		for _, d := range job.Documents {
			paths = append(paths, d.Paths()...)
		}
	}
	s.workspace.Refresh(paths...)
	if s.workspace.Serial() != before {
		s.stale.raise()
	}
}

// followDisk returns what to do at each poll. Besides the files of the sets, it looks for
// new ones, which watchers can miss. A large workspace is scanned less often.
func (s *server) followDisk() func() {
	const pauseInScans = 50
	var next time.Time
	return func() {
		s.refreshSets()
		if began := time.Now(); began.After(next) && len(s.scheduler.Jobs()) > 0 {
			s.scan(s.working)
			next = began.Add(pauseInScans * time.Since(began))
		}
	}
}

// scan reads the whole workspace again.
func (s *server) scan(ctx context.Context) {
	before := s.workspace.Serial()
	s.warnOfLeftOut(s.workspace.Scan(ctx))
	if s.workspace.Serial() != before {
		s.stale.raise()
	}
}

func (s *server) warnOfLeftOut(isCut bool) {
	if isCut {
		s.sayOnce(protocol.MessageTypeWarning, "the workspace is too large to read it all. The files that are left out, the largest first, count only while they are open.")
	}
}
