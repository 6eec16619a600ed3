package lsp_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// stopwatch reports the percentiles of what it timed.
type stopwatch []time.Duration

func (w *stopwatch) time(work func()) {
	began := time.Now()
	work()
	*w = append(*w, time.Since(began))
}

func (w *stopwatch) report(b *testing.B) {
	slices.Sort(*w)
	b.ReportMetric(0, "ns/op")
	for name, percent := range map[string]int{"p50-ms": 50, "p95-ms": 95, "max-ms": 100} {
		b.ReportMetric((*w)[(len(*w)*percent+99)/100-1].Seconds()*1000, name)
	}
}

// BenchmarkEditToFlaw times from a change of the domain until each flaw of an
// example has its diagnostic again, without the debounce. Each edit renames the
// actions, so that neither a cached verdict nor an earlier witness helps.
func BenchmarkEditToFlaw(b *testing.B) {
	folders, err := os.ReadDir(filepath.Join(testkit.Root(b), "testdata", "examples"))
	must(b, err)
	for _, folder := range slices.DeleteFunc(folders, func(entry os.DirEntry) bool { return !entry.IsDir() }) {
		b.Run(folder.Name(), func(b *testing.B) {
			files := example(b, "examples/"+folder.Name())
			flaws := slices.DeleteFunc(slices.Collect(maps.Keys(files)), func(name string) bool { return !strings.HasPrefix(name, "flaw") })
			e := lsptest.Start(b, lsptest.Config{Files: files})
			e.Open("domain.pddl")
			e.Settle()
			var watch stopwatch
			for i := 0; b.Loop(); i++ {
				prefix := fmt.Sprintf("v%d-", i)
				text := strings.NewReplacer("(:action ", "(:action "+prefix, "(:durative-action ", "(:durative-action "+prefix).Replace(files["domain.pddl"])
				watch.time(func() {
					e.SetText("domain.pddl", text)
					for _, flaw := range flaws {
						e.Await(flaw, func() bool {
							return slices.ContainsFunc(e.Diagnostics(flaw), func(d lsptest.Diagnostic) bool {
								return d.Code == "flaw-reachable" && strings.Contains(d.Message, prefix)
							})
						})
					}
				})
				e.Forget()
			}
			watch.report(b)
		})
	}
}

// BenchmarkWhileSolving times requests to the built program while it works on a problem that it cannot finish.
func BenchmarkWhileSolving(b *testing.B) {
	for _, method := range []string{"hover", "completion"} {
		b.Run(method, func(b *testing.B) {
			e, _ := startEndless(b, lsptest.Config{Binary: true})
			params := e.At("endless.pddl", e.Find("endless.pddl", "(b^7"))
			var watch stopwatch
			for b.Loop() {
				time.Sleep(17 * time.Millisecond)
				watch.time(func() { must(b, e.Call("textDocument/"+method, params, nil)) })
			}
			if status := e.Status("endless.pddl"); status.State != "checking" {
				b.Fatalf("the solver stopped early: %+v", status)
			}
			watch.report(b)
		})
	}
}

// BenchmarkEditStopsWork times from an edit until the built program reports that the old work has ended.
func BenchmarkEditStopsWork(b *testing.B) {
	e, token := startEndless(b, lsptest.Config{Binary: true})
	var watch stopwatch
	for i := 0; b.Loop(); i++ {
		time.Sleep(time.Duration(50+i%10*70) * time.Millisecond)
		e.Forget()
		watch.time(func() {
			e.Substitute("endless.pddl", "(:init", " (:init")
			awaitEnd(e, token)
		})
		token = awaitBegin(b, e, "Checking counter")
	}
	watch.report(b)
}
