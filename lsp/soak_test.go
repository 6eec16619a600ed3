package lsp_test

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"go.uber.org/goleak"

	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// soak is a user who types, asks and cancels at random.
type soak struct {
	*lsptest.Editor
	t      *testing.T
	random *rand.Rand
	files  map[string]string
	calls  sync.WaitGroup
	// held is a repair that was offered when the set's texts were heldFor.
	held             *lsptest.Action
	heldFor          string
	applied, refused int

	// mu guards texts, which holds each version of a buffer, and verdicts, a count.
	mu       sync.Mutex
	texts    map[int]string
	verdicts int
}

func TestSoak(t *testing.T) {
	const steps, stepsBetweenComparisons = 5000, 250
	goroutines := goleak.IgnoreCurrent()
	s := &soak{t: t, random: rand.New(rand.NewPCG(7, 7)), files: model(t), texts: map[int]string{}}
	s.files["flaw.pddl"] = "; shield: flaw\n" + s.files["flaw.pddl"]
	s.Editor = lsptest.Start(t, lsptest.Config{Files: s.files, Debounce: time.Millisecond})
	s.OnDiagnostics = s.checkDiagnostics
	var early load
	for i := 1; i <= steps && !t.Failed(); i++ {
		if s.step(); i%stepsBetweenComparisons == 0 {
			s.calls.Wait()
			s.compareWithFreshServer()
		}
		if i == 2*stepsBetweenComparisons {
			early = s.restingLoad()
		}
	}
	late := s.restingLoad()
	t.Logf("%d flaw diagnostics checked, %d repairs applied, %d refused; at rest %+v, then %+v", s.verdicts, s.applied, s.refused, early, late)
	if s.verdicts == 0 || s.applied == 0 || s.refused == 0 {
		t.Error("the soak missed a kind of event")
	}
	// The caches fill up, to a fixed size.
	if late.goroutines > early.goroutines+4 || late.bytes > early.bytes+4<<20 {
		t.Error("the load at rest grew")
	}
	s.HangUp()
	goleak.VerifyNone(t, goroutines)
}

type load struct {
	goroutines int
	bytes      uint64
}

func (s *soak) restingLoad() (least load) {
	s.Settle()
	s.Forget()
	s.mu.Lock()
	clear(s.texts)
	s.mu.Unlock()
	s.remember()
	least.goroutines = runtime.NumGoroutine()
	var memory runtime.MemStats
	for range 5 {
		time.Sleep(10 * time.Millisecond)
		runtime.GC()
		least.goroutines = min(least.goroutines, runtime.NumGoroutine())
	}
	runtime.ReadMemStats(&memory)
	least.bytes = memory.HeapAlloc
	return least
}

func pick[T any](s *soak, items ...T) T { return items[s.random.IntN(len(items))] }

func (s *soak) step() {
	name := pick(s, slices.Sorted(maps.Keys(s.files))...)
	if !slices.Contains(s.OpenFiles(), name) {
		s.change(func() { s.Open(name) })
		return
	}
	switch n := s.random.IntN(100); {
	case n < 25:
		s.change(func() { s.editMeaning(name) })
	case n < 29:
		s.change(func() { s.scribble(name) })
	case n < 45:
		s.change(func() { s.SetText(name, s.files[name]) })
	case n < 47:
		s.Save(name)
	case n < 49:
		s.Close(name)
	case n < 52:
		must(s.t, s.Command("cancel", nil, nil))
	case n < 60:
		s.holdRepair()
	case n < 65:
		s.change(s.applyHeldRepair)
	case n < 72:
		time.Sleep(2 * time.Millisecond)
	default:
		s.ask(name)
	}
}

func (s *soak) change(edit func()) {
	edit()
	s.remember()
}

func (s *soak) remember() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for name := range s.files {
		text, version := s.Buffer(name)
		s.texts[version] = text
	}
}

var atom = regexp.MustCompile(` \((entered|approved|manager) [^ ()]+\)`)

// editMeaning leaves the model valid most of the time.
func (s *soak) editMeaning(name string) {
	atoms := atom.FindAllStringSubmatchIndex(s.Text(name), -1)
	if len(atoms) == 0 {
		return
	}
	switch at := pick(s, atoms...); s.random.IntN(3) {
	case 0:
		s.Replace(name, at[2], at[3], pick(s, "entered", "approved", "manager"))
	case 1:
		s.Replace(name, at[0], at[1], "")
	default:
		s.Replace(name, at[0], at[0], pick(s, "\n", "\r\n", " ; 🙂\n", "\t"))
	}
}

func (s *soak) place(name string) int {
	var places []int
	for at, r := range s.Text(name) + " " {
		if r != '\n' && r != '\r' {
			places = append(places, at)
		}
	}
	return pick(s, places...)
}

func (s *soak) scribble(name string) {
	start, end := s.place(name), s.place(name)
	if end < start || end > start+30 {
		end = start
	}
	s.Replace(name, start, end, pick(s, "", "(", ")", ";", "🙂", " ?x - ", "(and ", "(:action a"))
}

func (s *soak) ask(name string) {
	params := s.At(name, s.place(name))
	params["newName"], params["options"] = "renamed", lsptest.Object{"tabSize": 2, "insertSpaces": true}
	method := "textDocument/" + pick(s, "hover", "codeAction", "completion", "signatureHelp", "definition", "references", "rename",
		"documentHighlight", "documentSymbol", "foldingRange", "semanticTokens/full", "formatting", "codeLens", "inlayHint", "command", "command", "command")
	if method == "textDocument/command" {
		argument := lsptest.Object{"uri": s.URI(name), "method": pick(s, "exact", "aga", "bfs", "dfs", "mcts")}
		method, params = "workspace/executeCommand", lsptest.Object{"command": "pddlShield.server." + pick(s, "check", "repair", "repairs", "witness"), "arguments": []any{argument}}
	}
	wait := pick(s, 0, 200*time.Microsecond, 2*time.Millisecond, time.Minute)
	s.calls.Go(func() {
		ctx, cancel := context.WithTimeout(context.Background(), wait)
		defer cancel()
		s.CallAndCancel(ctx, method, params)
	})
}

func (s *soak) allTexts() string {
	return s.Text("domain.pddl") + s.Text("flaw.pddl") + s.Text("keep.pddl")
}

func (s *soak) holdRepair() {
	goal := strings.Index(s.Text("flaw.pddl"), "(:goal")
	if goal < 0 || !slices.Contains(s.OpenFiles(), "flaw.pddl") {
		return
	}
	if actions := s.Actions("flaw.pddl", goal); len(actions) > 0 && strings.Contains(actions[0].Title, "(verified") {
		s.held, s.heldFor = &actions[0], s.allTexts()
		if s.random.IntN(2) == 0 {
			s.change(s.applyHeldRepair)
		}
	}
}

func (s *soak) applyHeldRepair() {
	if s.held == nil {
		return
	}
	held, isStale := *s.held, s.allTexts() != s.heldFor
	s.held = nil
	if s.Run(held) != nil {
		s.refused++
		return
	}
	s.applied++
	if s.Settle(); isStale || s.Has("flaw.pddl", "flaw-reachable") {
		s.t.Errorf("%q was applied (to other text: %v) and left %v", held.Title, isStale, s.Diagnostics("flaw.pddl"))
	}
}

// checkDiagnostics sees that each diagnostic fits the version that it names.
func (s *soak) checkDiagnostics(name string, version *int, diagnostics []lsptest.Diagnostic) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if version == nil {
		return
	}
	text, isKnown := s.texts[*version]
	if now, current := s.Buffer(name); current == *version {
		text, isKnown = now, true
	}
	for _, d := range diagnostics {
		start, end, err := s.Span(text, d.Range)
		switch {
		case !isKnown:
		case err != nil:
			s.t.Errorf("%s: %v: %v", name, d, err)
		case d.Code == "flaw-reachable":
			if s.verdicts++; !strings.Contains(text[:end], "(:goal") || text[start] != '(' || text[end-1] != ')' {
				s.t.Errorf("the flaw is at %q", text[start:end])
			}
		case d.Code == "flaw-step" && !strings.HasPrefix(d.Message, text[start:end]+" is step"):
			s.t.Errorf("%q is at %q", d.Message, text[start:end])
		}
	}
}

func (s *soak) compareWithFreshServer() {
	// What was cancelled stays undecided until it is asked for again.
	s.Settle()
	for _, name := range s.OpenFiles() {
		must(s.t, s.Command("check", lsptest.Object{"uri": s.URI(name)}, nil))
	}
	s.Settle()
	fresh := lsptest.Start(s.t, lsptest.Config{Root: s.Root})
	defer fresh.HangUp()
	for _, name := range s.OpenFiles() {
		fresh.OpenWith(name, s.Text(name))
	}
	fresh.Settle()
	for name := range s.files {
		if diff := cmp.Diff(fresh.Diagnostics(name), s.Diagnostics(name), cmpopts.EquateEmpty()); diff != "" {
			s.t.Errorf("%s differs from a fresh server's:\n%s\n%s", name, diff, s.allTexts())
		}
	}
	for _, name := range s.OpenFiles() {
		if want, got := fmt.Sprint(fresh.Status(name)), fmt.Sprint(s.Status(name)); got != want {
			s.t.Errorf("%s is %s, and in a fresh server %s", name, got, want)
		}
	}
}
