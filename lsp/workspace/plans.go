package workspace

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"sync"

	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/lsp/position"
)

var errNoFolder = errors.New("this buffer is not saved as a file, so there is no folder in which to find the plan")

// supplyPlans gives a new view the plan files that its problems pin. It reads those
// that the last view did not have, and forgets those that no problem pins any more.
func (w *Workspace) supplyPlans(v *View) {
	v.plans = map[string]*File{}
	for _, snapshot := range v.snapshots {
		snapshot.WithPlans(func(path string) *analysis.Document {
			if file := v.Files[path]; file != nil {
				return file.Document
			}
			v.plans[path] = w.plans[path]
			if v.plans[path] == nil {
				v.plans[path] = w.planFile(readPlan(path))
			}
			return v.plans[path].Document
		})
	}
	w.plans = maps.Clone(v.plans)
}

func readPlan(path string) *analysis.Document {
	if !filepath.IsAbs(path) {
		return &analysis.Document{Path: path, Err: errNoFolder}
	}
	return disk.ReadPlan(path)
}

func (w *Workspace) planFile(d *analysis.Document) *File {
	name := uri.File(d.Path)
	if root, isInRoot := w.rootOf(d.Path); isInRoot {
		name = root.spell(d.Path)
	}
	return &File{Document: d, URI: name, index: sync.OnceValue(func() *position.Index { return w.dialect.Index(d.Text) })}
}

// refreshPlans reads the pinned plans again. They are few and short, so it trusts no time stamp.
func (w *Workspace) refreshPlans() {
	w.mu.Lock()
	known := maps.Clone(w.plans)
	w.mu.Unlock()
	for path, old := range known {
		now := readPlan(path)
		if now.Text == old.Text && fmt.Sprint(now.Err) == fmt.Sprint(old.Err) {
			continue
		}
		w.mu.Lock()
		// The next view reads it itself, so that a slower goroutine cannot store an older text.
		delete(w.plans, path)
		w.changed()
		w.mu.Unlock()
	}
}

// FileOrPlan returns the PDDL file or the pinned plan at a path, or nil.
func (v *View) FileOrPlan(path string) *File {
	if file := v.Files[path]; file != nil {
		return file
	}
	return v.plans[path]
}

// Names reports whether a URI stands for a path.
func Names(name uri.URI, path string) bool { return pathOf(name) == path }
