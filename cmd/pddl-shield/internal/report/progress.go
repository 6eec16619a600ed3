package report

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"
	"golang.org/x/term"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// Progress is a status line on the terminal, which appears once work takes a while.
type Progress struct {
	detail  atomic.Value
	stop    chan struct{}
	drawing sync.WaitGroup
}

// Progress starts a status line. Stop it before printing anything else.
func (t *Text) Progress(title string) *Progress {
	p := &Progress{stop: make(chan struct{})}
	p.detail.Store("")
	if t.status == nil {
		return p
	}
	p.drawing.Go(func() {
		const clearLine = "\r\x1b[K"
		defer fmt.Fprint(t.status, clearLine)
		start, ticker := time.Now(), time.NewTicker(200*time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-p.stop:
				return
			case <-ticker.C:
				line := []rune(Plain(fmt.Sprintf("%.1f s: %s%s", time.Since(start).Seconds(), title, p.detail.Load())))
				// A line that wraps could not be cleared.
				if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
					line = line[:min(len(line), width-1)]
				}
				fmt.Fprint(t.status, clearLine+string(line))
			}
		}
	})
	return p
}

// Searching shows the progress of a check.
func (p *Progress) Searching(activity string, expansions int64) {
	p.detail.Store(fmt.Sprintf(", %s states, %s", humanize.Comma(expansions), activity))
}

// Repairing shows the progress of a repair.
func (p *Progress) Repairing(o *analysis.Outcome) {
	detail := fmt.Sprintf(", lower bound %d", o.LowerBound)
	if len(o.Repairs) > 0 {
		detail += fmt.Sprintf(", best so far %d (Ctrl-C takes it)", o.Repairs[0].Cost)
	}
	p.detail.Store(detail)
}

// Stop clears the line.
func (p *Progress) Stop() {
	close(p.stop)
	p.drawing.Wait()
}
