package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// keptApart opens the flaw of a model whose kept goals lie in a folder of their own.
func keptApart(t *testing.T, folder, capabilities string) *lsptest.Editor {
	files := map[string]string{}
	for name, text := range example(t, "examples/approval") {
		if strings.HasPrefix(name, "keep") {
			name = folder + "/" + name
		}
		files[name] = text
	}
	e := lsptest.Start(t, lsptest.Config{Files: files, Capabilities: capabilities})
	e.Open("flaw.pddl")
	e.Settle()
	return e
}

func bestRepair(e *lsptest.Editor) lsptest.Action {
	return e.Actions("flaw.pddl", e.Find("flaw.pddl", "(escalated"))[0]
}

func move(t *testing.T, e *lsptest.Editor, from, to string) {
	must(t, os.Rename(filepath.Join(e.Root, from), filepath.Join(e.Root, to)))
}

func TestKeptGoalsOfAMovedFolderCountWithoutAnyEvent(t *testing.T) {
	want := bestRepair(keptApart(t, "kept", "")).Title
	for _, from := range []string{"kept", "../outside"} {
		e := keptApart(t, from, "")
		before := bestRepair(e)
		move(t, e, from, "moved")
		if got := bestRepair(e).Title; got != want {
			t.Errorf("after the move of %s the best repair is %q, want %q", from, got, want)
		}
		if err := e.Run(before); err == nil {
			t.Errorf("a repair from before the move of %s was applied", from)
		}
	}
}

func TestAnOfferedRepairIsRefusedOnceAKeptGoalArrives(t *testing.T) {
	e := keptApart(t, "../outside", "")
	before := bestRepair(e)
	move(t, e, "../outside", "moved")
	if err := e.Run(before); err == nil {
		t.Errorf("%q was applied", before.Title)
	}
}

func TestFolderEventsAreAskedForAndFollowed(t *testing.T) {
	e := keptApart(t, "../outside", "")
	if asked := e.AwaitMessage("client/registerCapability", "watchers"); !strings.Contains(asked, `"**/*"`) {
		t.Errorf("the watchers match no folder: %s", asked)
	}
	e.Write("../outside/lost.pddl", strings.Replace(e.Text("../outside/keep-approve.pddl"), "(documents_submitted)", "", 1))
	move(t, e, "../outside", "goals.pddl")
	e.Notify("workspace/didChangeWatchedFiles", lsptest.Object{"changes": []any{lsptest.Object{"uri": e.URI("goals.pddl"), "type": 1}}})
	e.Await("the lost goal", func() bool { return e.Has("goals.pddl/lost.pddl", "goal-lost") })
}

// slip writes a further kept goal with a mistake in it.
func slip(old, with string) func(*testing.T, *lsptest.Editor) {
	return func(_ *testing.T, e *lsptest.Editor) {
		e.Write("kept/more.pddl", strings.Replace(e.Text("kept/keep-approve.pddl"), old, with, 1))
	}
}

func TestARepairSaysWhatItWasNotCheckedAgainst(t *testing.T) {
	for cause, spoil := range map[string]func(*testing.T, *lsptest.Editor){
		"a broken link": func(t *testing.T, e *lsptest.Editor) { link(t, e, os.Symlink, "gone", "kept/more.pddl") },
		"a missed change": func(_ *testing.T, e *lsptest.Editor) {
			e.OpenWith("kept/more.pddl", e.Text("kept/keep-approve.pddl"))
			change := e.Document("kept/more.pddl")
			change["contentChanges"] = 7
			e.Notify("textDocument/didChange", change)
		},
		"two domains": func(_ *testing.T, e *lsptest.Editor) {
			e.Write("flaw-domain.pddl", e.Text("domain.pddl"))
			e.Write("kept/more.pddl", e.Text("kept/keep-approve.pddl"))
		},
		"a misspelt domain":           slip("(:domain ", "(:domain x"),
		"another name":                slip("(:domain ", "(:domain something-else-than-"),
		"no domain":                   slip("(:domain ", "(:requirements "),
		"a misspelt directive":        slip("shield: keep", "shield: kep"),
		"a directive without a colon": slip("shield: keep", "shield keep"),
		"a broken header":             slip("(problem", "(problm"),
	} {
		t.Run(cause, func(t *testing.T) {
			e := keptApart(t, "kept", "")
			if title := bestRepair(e).Title; strings.Contains(title, "not checked") {
				t.Fatalf("with nothing missing the title is %q", title)
			}
			spoil(t, e)
			repair := bestRepair(e)
			if e.Settle(); !strings.Contains(repair.Title, "not checked against") || !e.Has("flaw.pddl", "incomplete-set") {
				t.Errorf("the title is %q, and the diagnostics are %v", repair.Title, e.Diagnostics("flaw.pddl"))
			}
		})
	}
}

func TestAClientThatAppliesNoEditsIsNotAskedTo(t *testing.T) {
	e := keptApart(t, "kept", strings.Replace(lsptest.FullCapabilities, `"applyEdit": true`, `"applyEdit": false`, 1))
	var repairs []struct{ ID string }
	must(t, e.Command("repairs", lsptest.Object{"uri": e.URI("flaw.pddl")}, &repairs))
	if err := e.Command("applyRepair", lsptest.Object{"id": repairs[0].ID}, nil); err == nil || !strings.Contains(err.Error(), "code action") {
		t.Fatalf("applyRepair gave %v", err)
	}
	must(t, e.Command("shield", lsptest.Object{"uri": e.URI("flaw.pddl")}, nil))
	e.AwaitMessage("window/showMessage", "Shield: ")
	must(t, e.Run(bestRepair(e)))
	if wantState(t, e, "flaw.pddl", "safe"); len(e.Received("workspace/applyEdit")) > 0 {
		t.Error("the server sent workspace/applyEdit")
	}
}
