package workspace

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// codeOpenTwice marks a file that is open in two buffers with different texts.
const codeOpenTwice = "open-twice"

// version is one text of a file: a buffer, or what was read under one path.
type version struct {
	*File
	buffer *buffer
	isLink bool
}

// mergeFiles puts one document for each file into a view, under however many paths it is known.
func (w *Workspace) mergeFiles(v *View) {
	byFile := map[disk.Identity][]version{}
	for _, stored := range w.stored {
		byFile[stored.identity] = append(byFile[stored.identity], version{File: stored.file, isLink: stored.isLink})
	}
	for name, b := range w.buffers {
		if isOnDisk(name) {
			identity := w.identities[b.file.Path]
			byFile[identity] = append(byFile[identity], version{File: b.file, buffer: b})
		} else {
			v.Files[b.file.Path], v.buffers[name] = b.file, b.file
		}
	}
	earlier := w.merged
	w.merged = map[*analysis.Document]*analysis.Document{}
	for _, versions := range byFile {
		slices.SortFunc(versions, compareVersions)
		file := versions[0].File
		if len(versions) > 1 {
			file = new(*file)
			file.Document = withPathsOf(versions, earlier[file.Document])
			w.merged[versions[0].Document] = file.Document
			v.addOthers(file, versions)
		}
		v.Files[file.Path] = file
		if file.IsOpen() {
			v.buffers[canonical(file.URI)] = file
		}
	}
}

// compareVersions puts first the version that stands for the file: a buffer before
// the disk, unsaved work before saved, the latest edit, and the real name before a link.
func compareVersions(a, b version) int {
	trueFirst := func(a, b bool) int {
		switch {
		case a == b:
			return 0
		case a:
			return -1
		}
		return 1
	}
	return cmp.Or(cmp.Compare(b.Standing, a.Standing), trueFirst(a.Unsaved, b.Unsaved), cmp.Compare(b.edited, a.edited),
		cmp.Compare(a.Opening, b.Opening), trueFirst(!a.isLink, !b.isLink), cmp.Compare(a.Path, b.Path))
}

// withPathsOf returns the first version's document with the paths of the others.
// It reuses an earlier result if it can, since that has been parsed.
func withPathsOf(versions []version, earlier *analysis.Document) *analysis.Document {
	d := versions[0].Document
	var others []string
	for _, other := range versions[1:] {
		// The folder above a buffer only supplies domains, so it gives no problem a further path.
		isOnlyNearby := other.Standing == analysis.Nearby && d.Standing != analysis.Nearby
		if other.Path != d.Path && !isOnlyNearby {
			others = append(others, other.Path)
		}
	}
	switch {
	case others == nil:
		return d
	case earlier != nil && slices.Equal(earlier.OtherPaths, others):
		return earlier
	}
	return &analysis.Document{Path: d.Path, OtherPaths: others, Text: d.Text, Standing: d.Standing, Encoding: d.Encoding, Err: d.Err}
}

// addOthers adds the versions that do not stand for a file. A buffer with the same
// text shares its document. One with another text becomes a document apart.
func (v *View) addOthers(file *File, versions []version) {
	for _, other := range versions[1:] {
		if other.buffer == nil {
			v.aliases[other.Path] = file.Path
			continue
		}
		name, own := canonical(other.URI), new(*other.File)
		v.buffers[name] = own
		if other.buffer.text == versions[0].buffer.text {
			own.Document, file.twins = file.Document, append(file.twins, own)
			continue
		}
		own.Document = &analysis.Document{Path: string(name), Text: other.Text, Standing: analysis.Open, Err: other.Err}
		file.conflict = fmt.Errorf("%s is open twice with different texts, as %s and %s; only the first is checked, and neither is edited until they agree or one is closed",
			filepath.Base(file.Path), canonical(file.URI).FsPath(), name.FsPath())
		own.conflict, own.isSuperseded, v.Files[own.Path] = file.conflict, true, own
	}
}

// Buffers returns the file, and each further buffer that shows it with the same text.
func (f *File) Buffers() []*File { return append([]*File{f}, f.twins...) }

func (f *File) conflictWarning() analysis.Finding {
	return analysis.Finding{Document: f.Document, Diagnostic: source.Diagnostic{Severity: source.Warning, Code: codeOpenTwice, Message: f.conflict.Error()}}
}

// identifyBuffers looks again at which file each buffer shows, since saving may replace a file.
func (w *Workspace) identifyBuffers() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for path, old := range w.identities {
		if now := disk.Identify(path); now != old {
			w.identities[path] = now
			w.changed()
		}
	}
}
