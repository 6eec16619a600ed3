package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

func TestAClosedFileInAnotherFormIsNotEdited(t *testing.T) {
	files := example(t, "examples/approval")
	plain := files["domain.pddl"]
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	must(t, err)
	for form, saved := range map[string]string{"UTF-16": wide, "Windows-1252": "; caf\xe9\n" + plain, "CR": strings.ReplaceAll(plain, "\n", "\r")} {
		t.Run(form, func(t *testing.T) {
			files["domain.pddl"] = saved
			e := lsptest.Start(t, lsptest.Config{Files: files})
			e.Open("flaw.pddl")
			goal := e.Find("flaw.pddl", "(escalated")
			if err := e.Run(e.Actions("flaw.pddl", goal)[0]); err == nil || !strings.Contains(err.Error(), "open it") || len(e.OpenFiles()) > 1 {
				t.Fatalf("the repair gave %v", err)
			}
			e.OpenWith("domain.pddl", plain)
			must(t, e.Run(e.Actions("flaw.pddl", goal)[0]))
			if e.Settle(); e.Status("flaw.pddl").State != "safe" {
				t.Errorf("once the file is open: %+v", e.Status("flaw.pddl"))
			}
		})
	}
}

func TestAFileReachedThroughALinkCountsOnce(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	must(t, os.Symlink(e.Root, filepath.Join(e.Root, "..", "link")))
	uri := strings.TrimSuffix(e.URI(".."), "/") + "/link/flaw.pddl"
	e.OpenWith(uri, strings.Replace(e.Text("flaw.pddl"), "(client_concerns)", "", 1))
	e.Open("domain.pddl")
	if e.Settle(); e.Status("domain.pddl").State != "safe" {
		t.Errorf("the copy on disk still counts: %+v", e.Status("domain.pddl"))
	}
}

func TestFilesOfASetAreFollowedWithoutAnyEvent(t *testing.T) {
	t.Parallel()
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval"), Capabilities: "{}"})
	e.Open("domain.pddl")
	e.Settle()
	e.Write("flaw.pddl", strings.Replace(e.Text("flaw.pddl"), "shield: flaw", "shield: keep", 1))
	e.Await("the witness to go", func() bool { return !e.Has("domain.pddl", "flaw-step") })
}

func TestWorkspaceFoldersComeAndGo(t *testing.T) {
	files := model(t)
	e := lsptest.Start(t, lsptest.Config{NoRoot: true, Files: map[string]string{"a/b/flaw.pddl": files["flaw.pddl"], "c/domain.pddl": files["domain.pddl"]}})
	e.Open("a/b/flaw.pddl")
	for _, event := range []string{"added", "removed"} {
		e.Await("the pairing before a folder is "+event, func() bool { return e.Has("a/b/flaw.pddl", "missing-domain") == (event == "added") })
		e.Notify("workspace/didChangeWorkspaceFolders", lsptest.Object{"event": lsptest.Object{event: []any{lsptest.Object{"uri": e.URI("c")}}}})
	}
	e.Await("the domain to go", func() bool { return e.Has("a/b/flaw.pddl", "missing-domain") })
}

func TestAnUnreadableChangeEndsVerdictsUntilTheWholeTextComes(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	e.Open("flaw.pddl")
	change := e.Document("flaw.pddl")
	change["contentChanges"] = []any{lsptest.Object{"range": lsptest.Range{Start: lsptest.Position{Line: -1}}, "text": "("}}
	e.Notify("textDocument/didChange", change)
	e.Substitute("flaw.pddl", "(define", " (define")
	if e.Settle(); !e.Has("flaw.pddl", "unreadable") || e.Has("flaw.pddl", "flaw-reachable") {
		t.Errorf("the diagnostics are %v", e.Diagnostics("flaw.pddl"))
	}
	e.SetText("flaw.pddl", e.Text("flaw.pddl"))
	e.Await("the flaw", func() bool { return e.Has("flaw.pddl", "flaw-reachable") })
}
