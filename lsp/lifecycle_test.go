package lsp_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp"
	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

func codeOf(err error) jsonrpc2.Code {
	if wire, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return wire.Code
	}
	return 0
}

func TestExitCodes(t *testing.T) {
	for _, c := range []struct {
		shutdown, exit bool
		want           int
	}{{true, true, 0}, {false, true, 1}, {true, false, 0}, {false, false, 1}} {
		e, _ := startEndless(t, lsptest.Config{Binary: true})
		if c.shutdown {
			must(t, e.Call("shutdown", nil, nil))
			if err := e.Call("textDocument/hover", e.At("endless.pddl", 0), nil); codeOf(err) != jsonrpc2.InvalidRequest {
				t.Errorf("a request after shutdown gave %v", err)
			}
		}
		if c.exit {
			e.Notify("exit", nil)
		} else {
			e.HangUp()
		}
		if got := e.ExitCode(); got != c.want {
			t.Errorf("%+v: the exit code is %d", c, got)
		}
	}
}

func TestExitsWithTheClientsProcess(t *testing.T) {
	t.Parallel()
	client := exec.Command(testkit.Binary(t), "lsp")
	input, err := client.StdinPipe()
	must(t, err)
	must(t, client.Start())
	e := lsptest.Start(t, lsptest.Config{Binary: true, Initialize: lsptest.Object{"processId": client.Process.Pid}})
	input.Close()
	_ = client.Wait() // It was not shut down.
	if code := e.ExitCode(); code != 1 {
		t.Errorf("the exit code is %d", code)
	}
}

func TestLeavesNoChildProcess(t *testing.T) {
	if runtime.GOOS == "windows" {
		testkit.Missing(t, "a shell to run the stand-in for HiGHS")
	}
	highs := filepath.Join(t.TempDir(), "highs")
	must(t, os.WriteFile(highs, []byte("#!/bin/sh\necho $$ > \"$0.new\"\nmv \"$0.new\" \"$0.pid\"\nexec sleep 100\n"), 0o777))
	e := lsptest.Start(t, lsptest.Config{Files: example(t, "examples/approval"), Binary: true, Options: lsptest.Object{"highs": highs}})
	e.Open("flaw.pddl")
	answered := make(chan error, 1)
	go func() {
		answered <- e.Command("repair", lsptest.Object{"uri": e.URI("flaw.pddl"), "method": "allmin"}, nil)
	}()
	var written []byte
	for ; len(written) == 0; time.Sleep(5 * time.Millisecond) {
		if written, _ = os.ReadFile(highs + ".pid"); len(answered) > 0 {
			t.Fatalf("the repair ended without HiGHS: %v", <-answered)
		}
	}
	id, err := strconv.Atoi(strings.TrimSpace(string(written)))
	must(t, err)
	child, err := os.FindProcess(id)
	must(t, err)
	if e.HangUp(); child.Signal(syscall.Signal(0)) == nil {
		t.Error("the child outlived the server")
		must(t, child.Kill())
	}
}

func TestBadMessagesEndNothing(t *testing.T) {
	e := lsptest.Start(t, lsptest.Config{Files: model(t)})
	e.Open("flaw.pddl")
	e.Settle()
	for _, body := range []string{`{"jsonrpc": "2.0", "method": `, `[]`, `7`, `{"jsonrpc": "2.0"}`} {
		_, err := fmt.Fprintf(e.Input, "Content-Length: %d\r\n\r\n%s", len(body), body)
		must(t, err)
	}
	e.Notify("no/such/notification", nil)
	e.Notify("textDocument/didChange", e.Document("never-opened.pddl"))
	e.Notify("textDocument/didOpen", lsptest.Object{"textDocument": 7})
	e.Notify("$/cancelRequest", lsptest.Object{"id": lsptest.Object{}})
	for method, want := range map[string]jsonrpc2.Code{
		"no/such/request": jsonrpc2.MethodNotFound, "textDocument/hover": jsonrpc2.InvalidParams,
		"workspace/executeCommand": jsonrpc2.InvalidParams, "initialize": jsonrpc2.InvalidRequest,
	} {
		if err := e.Call(method, lsptest.Object{"position": "here"}, nil); codeOf(err) != want {
			t.Errorf("%s gave %v", method, err)
		}
	}
	far := e.Document("flaw.pddl")
	far["position"] = lsptest.Position{Line: 1 << 31, Character: 1 << 31}
	must(t, e.Call("textDocument/completion", far, nil))
	if status := e.Status("flaw.pddl"); status.State != "flaw" {
		t.Errorf("the status is %+v", status)
	}
}

func TestAPanicIsReportedAndTheServerGoesOn(t *testing.T) {
	lsp.AddPanickingRequest(t, "test/panic")
	e := lsptest.Start(t, lsptest.Config{Files: model(t), MayLogErrors: true})
	if err := e.Call("test/panic", nil, nil); codeOf(err) != jsonrpc2.InternalError {
		t.Errorf("the request gave %v", err)
	}
	e.AwaitMessage("window/showMessage", "an internal error occurred while handling test/panic")
	e.Open("flaw.pddl")
	e.Await("the flaw", func() bool { return e.Has("flaw.pddl", "flaw-reachable") })
}
