package lsp_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

var linkKinds = map[string]func(target, link string) error{"symbolic": os.Symlink, "hard": os.Link}

func link(t *testing.T, e *lsptest.Editor, create func(target, link string) error, target, name string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(filepath.Join(e.Root, name)), 0o777))
	must(t, create(filepath.Join(e.Root, target), filepath.Join(e.Root, name)))
}

func rename(e *lsptest.Editor, name, needle string) (edit lsptest.WorkspaceEdit, err error) {
	params := e.At(name, e.Find(name, needle))
	params["newName"] = "ok"
	err = e.Call("textDocument/rename", params, &edit)
	return edit, err
}

// editedNames lists the files of an edit, in its order.
func editedNames(e *lsptest.Editor, edit lsptest.WorkspaceEdit) string {
	var names []string
	for _, change := range edit.DocumentChanges {
		names = append(names, e.Name(change.TextDocument.URI))
	}
	return strings.Join(names, " ")
}

func shielded(domain string) string {
	return strings.Replace(domain, ":precondition (application_complete)", ":precondition (and (application_complete) (safe_client))", 1)
}

func wantState(t *testing.T, e *lsptest.Editor, name, want string) {
	t.Helper()
	if e.Settle(); e.Status(name).State != want {
		t.Errorf("%s is %+v, want %s", name, e.Status(name), want)
	}
}

func TestAFileWithTwoNamesIsEditedOnce(t *testing.T) {
	for kind, create := range linkKinds {
		for open, want := range map[string]string{"": "flaw.pddl", "flaw.pddl": "flaw.pddl", "twin.pddl": "twin.pddl", "flaw.pddl twin.pddl": "flaw.pddl"} {
			t.Run(kind+"/"+open, func(t *testing.T) {
				e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
				link(t, e, create, "flaw.pddl", "twin.pddl")
				for _, name := range strings.Fields(open + " domain.pddl") {
					e.Open(name)
				}
				edit, err := rename(e, "domain.pddl", "(^escalated")
				if got := editedNames(e, edit); err != nil || strings.Count(got, ".pddl") != 3 || !strings.Contains(got, want) {
					t.Errorf("rename edits %s (%v)", got, err)
				}
				e.Settle()
				for _, name := range strings.Fields(open) {
					if !e.Has(name, "flaw-reachable") || e.Status(name).State != "flaw" {
						t.Errorf("%s is %+v with %v", name, e.Status(name), e.Diagnostics(name))
					}
				}
			})
		}
	}
}

func TestABufferWinsOverTheDiskUnderEachName(t *testing.T) {
	for kind, create := range linkKinds {
		t.Run(kind, func(t *testing.T) {
			e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
			link(t, e, create, "flaw.pddl", "twin.pddl")
			e.Open("domain.pddl")
			e.Open("twin.pddl")
			e.Substitute("twin.pddl", "(client_concerns)", "")
			wantState(t, e, "domain.pddl", "safe")
			e.Close("twin.pddl")
			wantState(t, e, "domain.pddl", "flaw")
		})
	}
}

func TestTwoBuffersOfOneFile(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	link(t, e, os.Symlink, ".", "../link")
	other := strings.TrimSuffix(e.URI(".."), "/") + "/link/domain.pddl"
	e.Open("domain.pddl")
	e.OpenWith(other, e.Text("domain.pddl"))
	if edit, err := rename(e, other, "(^escalated"); err != nil || editedNames(e, edit) != other+" flaw.pddl keep-escalate.pddl" {
		t.Errorf("rename edits %s (%v)", editedNames(e, edit), err)
	}
	must(t, e.Run(e.Actions(other, e.Find(other, "direct_approval"))[0]))
	if strings.Contains(e.Text("domain.pddl"), "(and (application_complete) (safe_client))") || e.Text(other) == e.Text("domain.pddl") {
		t.Fatalf("the repair did not go to the buffer that asked for it:\n%s", e.Text(other))
	}
	wantState(t, e, other, "safe")
	for _, name := range []string{other, "domain.pddl"} {
		if _, err := rename(e, name, "(^escalated"); err == nil || !strings.Contains(err.Error(), "open twice") || !e.Has(name, "open-twice") {
			t.Errorf("%s: rename gave %v, and the diagnostics are %v", name, err, e.Diagnostics(name))
		}
	}
	e.Close("domain.pddl")
	if _, err := rename(e, other, "(^escalated"); err != nil {
		t.Error(err)
	}
}

func TestALinkedProblemCountsForTheDomainBesideEachName(t *testing.T) {
	files := example(t, "examples/approval")
	e := lsptest.Start(t, lsptest.Config{Files: map[string]string{
		"a/domain.pddl": shielded(files["domain.pddl"]), "a/flaw.pddl": files["flaw.pddl"], "z/domain.pddl": files["domain.pddl"],
	}})
	link(t, e, os.Symlink, "a/flaw.pddl", "z/flaw.pddl")
	e.Open("a/domain.pddl")
	e.Open("z/domain.pddl")
	wantState(t, e, "a/domain.pddl", "safe")
	wantState(t, e, "z/domain.pddl", "flaw")
}

func TestARevisionNeverStandsInForAFile(t *testing.T) {
	for _, form := range []string{"git:/repo/%s?%%7B%%22ref%%22%%3A%%22HEAD%%22%%7D", "fugitive:///repo/.git//0/%s", "gitlens://abc/repo/%s"} {
		t.Run(form, func(t *testing.T) {
			e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
			old := func(name string) string { return strings.NewReplacer("%s", name, "%%", "%").Replace(form) }
			e.Open("flaw.pddl")
			e.OpenWith(old("keep.pddl"), strings.Replace(e.Text("keep-approve.pddl"), "(documents_submitted)", "", 1))
			if hover := e.Hover(old("keep.pddl"), e.Find(old("keep.pddl"), "(^safe_client")); !strings.Contains(hover, "safe_client") {
				t.Errorf("the hover is %q", hover)
			}
			if edit, err := rename(e, old("keep.pddl"), "(^safe_client"); err == nil {
				t.Errorf("a rename in the revision edits %s", editedNames(e, edit))
			}
			e.OpenWith(old("domain.pddl"), shielded(e.Text("domain.pddl")))
			wantState(t, e, "flaw.pddl", "flaw")
			if edit, err := rename(e, "flaw.pddl", "(^granted_approval"); err != nil || strings.Contains(editedNames(e, edit), ":") {
				t.Errorf("rename edits %s (%v)", editedNames(e, edit), err)
			}
			must(t, e.Run(e.Actions("flaw.pddl", e.Find("flaw.pddl", "(escalated"))[0]))
			wantState(t, e, "domain.pddl", "safe")
		})
	}
}

func TestAnUntitledDomainDoesNotReplaceAFile(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	e.Open("flaw.pddl")
	e.OpenWith("untitled:1", shielded(e.Text("domain.pddl")))
	e.OpenWith("untitled://pddl/2", e.Text("flaw.pddl"))
	wantState(t, e, "flaw.pddl", "flaw")
	wantState(t, e, "untitled://pddl/2", "safe")
	e.Close("untitled:1")
	wantState(t, e, "untitled://pddl/2", "flaw")
}

func TestFilesOfAnotherScheme(t *testing.T) {
	files := example(t, "examples/approval")
	for flaw, root := range map[string]any{"vfs://host/repo/problems/flaw.pddl": "vfs://host/repo", "vfs://host/repo/flaw.pddl": nil} {
		e := lsptest.Start(t, lsptest.Config{Initialize: lsptest.Object{"rootUri": root}})
		e.OpenWith("vfs://host/repo/domain.pddl", files["domain.pddl"])
		e.OpenWith("git:/repo/domain.pddl?HEAD", shielded(files["domain.pddl"]))
		e.OpenWith(flaw, files["flaw.pddl"])
		wantState(t, e, flaw, "flaw")
		repair := e.Actions(flaw, e.Find(flaw, "(escalated"))[0]
		if !strings.Contains(repair.Title, "only the open ones") {
			t.Errorf("the title hides that closed kept goals are unknown: %s", repair.Title)
		}
		must(t, e.Run(repair))
		wantState(t, e, flaw, "safe")
	}
}

func TestLocalhostNamesAFile(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	name := strings.Replace(e.URI("flaw.pddl"), "file://", "file://localhost", 1)
	e.OpenWith(name, strings.Replace(e.Text("flaw.pddl"), "(client_concerns)", "", 1))
	e.Open("domain.pddl")
	wantState(t, e, "domain.pddl", "safe")
}

func TestBuffersWithoutAName(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval")})
	e.OpenWith("file://", e.Text("flaw.pddl"))
	wantState(t, e, "file://", "flaw")
	// The changes of two such buffers cannot be told apart.
	e.OpenWith("file://", e.Text("keep-approve.pddl"))
	wantState(t, e, "file://", "errors")
}
