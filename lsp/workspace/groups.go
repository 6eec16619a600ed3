package workspace

import (
	"errors"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// groupDocuments decides which documents may be paired with each other.
//
// Files and untitled buffers form the first group. Any other buffer, such as an old
// revision, must never stand in for a file, and is grouped only with those beside it.
func (w *Workspace) groupDocuments(v *View) {
	var files, untitled []*analysis.Document
	groups := map[string][]*analysis.Document{}
	for _, d := range v.Documents() {
		file := v.Files[d.Path]
		if !file.IsOpen() {
			files = append(files, d)
			continue
		}
		switch name := canonical(file.URI); {
		case file.isSuperseded:
			v.keepApart(d, v.newSnapshot(d))
		case isOnDisk(name) || w.isUnderVirtualRoot(name):
			files = append(files, d)
		case isUntitled(name):
			untitled = append(untitled, d)
		default:
			folder := strings.Join([]string{name.Scheme(), name.Authority(), path.Dir(name.Path()), name.Query()}, "\n")
			groups[folder] = append(groups[folder], d)
		}
	}
	groups["untitled"], untitled = v.splitOffDrafts(untitled, files)
	v.snapshots = []*analysis.Snapshot{v.newSnapshot(append(files, untitled...)...)}
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		snapshot := v.newSnapshot(groups[key]...)
		v.snapshots = append(v.snapshots, snapshot)
		for _, d := range groups[key] {
			v.keepApart(d, snapshot)
		}
	}
}

func (v *View) newSnapshot(documents ...*analysis.Document) *analysis.Snapshot {
	return analysis.NewSnapshot(documents, v.Settings.Unmarked)
}

// splitOffDrafts finds the untitled buffers that define a domain which a file defines
// too, with the untitled problems of such a domain. They must not displace that file.
func (v *View) splitOffDrafts(untitled, files []*analysis.Document) (drafts, others []*analysis.Document) {
	saved := v.newSnapshot(files...)
	domains := v.newSnapshot(slices.DeleteFunc(slices.Clone(untitled), func(d *analysis.Document) bool {
		defined, _ := d.Domains()
		return len(defined) == 0 || len(saved.DomainsFor(d)) == 0
	})...)
	for _, d := range untitled {
		if len(domains.DomainsFor(d)) > 0 {
			drafts = append(drafts, d)
		} else {
			others = append(others, d)
		}
	}
	return drafts, others
}

// keepApart pairs a document within its group. If its domain is not there, it borrows
// that of a file for the language features. It is in no set then, and gets no verdict.
func (v *View) keepApart(d *analysis.Document, group *analysis.Snapshot) {
	v.apart[d.Path] = sync.OnceValue(func() *analysis.Snapshot {
		if len(group.DomainsFor(d)) > 0 {
			return group
		}
		lenders := v.snapshots[0].DomainsFor(d)
		if len(lenders) == 0 {
			return group
		}
		// The URI of a revision usually holds the path of its file.
		own := canonical(v.Files[d.Path].URI).Path()
		return v.newSnapshot(d, slices.MaxFunc(lenders, func(a, b *analysis.Document) int {
			return sharedFolders(own, a.Path) - sharedFolders(own, b.Path)
		}))
	})
}

// sharedFolders counts the folders above a file whose names a URI's path holds too.
func sharedFolders(uriPath, file string) (count int) {
	for name := range strings.SplitSeq(filepath.ToSlash(filepath.Dir(file)), "/") {
		if strings.Contains(uriPath, "/"+name+"/") {
			count++
		}
	}
	return count
}

// isUnderVirtualRoot reports whether a buffer is a file of a workspace folder that is not on disk.
func (w *Workspace) isUnderVirtualRoot(name uri.URI) bool {
	return slices.ContainsFunc(w.virtualRoots, func(root uri.URI) bool {
		return name.Scheme() == root.Scheme() && name.Authority() == root.Authority() && name.Query() == root.Query() &&
			strings.HasPrefix(name.Path(), strings.TrimSuffix(root.Path(), "/")+"/")
	})
}

var errCopyEditsFile = errors.New("this buffer is not a file of the workspace, so it cannot change one; make the edit from the file")

// EditTarget returns the buffer or file that takes the edits of a document, if they
// were asked for in the buffer called origin, or says why none may.
func (v *View) EditTarget(path string, origin uri.URI) (*File, error) {
	file, asking := v.Files[path], v.buffers[canonical(origin)]
	switch {
	case file.conflict != nil:
		return nil, file.conflict
	case asking == nil:
		return file, nil
	case asking.Path == path:
		return asking, nil
	case v.apart[asking.Path] != nil && v.apart[path] == nil:
		return nil, errCopyEditsFile
	}
	return file, nil
}
