package workspace

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/analysis/disk"
)

// folder is a place whose files are read: a root with all below it, or a folder near a buffer.
type folder struct {
	// path has no links in it. spelt is the folder's URI as the client spells it, without a final slash.
	path, spelt string
	standing    analysis.Standing
}

// canonical returns one spelling for all that a client may use for a URI.
func canonical(name uri.URI) uri.URI {
	parsed, err := uri.Parse(string(name))
	if err != nil {
		return name
	}
	if rest, isLocal := strings.CutPrefix(string(parsed), "file://localhost/"); isLocal {
		return canonical(uri.URI("file:///" + rest))
	}
	return parsed
}

// isNameless recognises the canonical form of file://, which Neovim sends for a buffer without a name.
func isNameless(name uri.URI) bool { return name == "file:///" }

func isUntitled(name uri.URI) bool { return name.Scheme() == "untitled" || isNameless(name) }

func isOnDisk(name uri.URI) bool { return name.IsFile() && !isNameless(name) }

// pathOf returns the path of a file, or else the URI. Links to folders are resolved.
// A link to the file itself is not, since the link's folder decides the pairing.
func pathOf(name uri.URI) string {
	name = canonical(name)
	if !isOnDisk(name) {
		return string(name)
	}
	return filepath.Join(resolve(filepath.Dir(name.FsPath())), filepath.Base(name.FsPath()))
}

func resolve(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		return real
	}
	return filepath.Clean(path)
}

func (f folder) parent() folder {
	return folder{filepath.Dir(f.path), f.spelt[:max(0, strings.LastIndexByte(f.spelt, '/'))], f.standing}
}

// spell returns the URI of a file under the folder.
func (f folder) spell(path string) uri.URI {
	relative, _ := filepath.Rel(f.path, path)
	escaped := uri.FileFor(uri.PlatformPOSIX, "/_/"+filepath.ToSlash(relative))
	return uri.URI(f.spelt + strings.TrimPrefix(string(escaped), "file:///_"))
}

// covers reports whether a scan of a root would find a path.
func (f folder) covers(path string) bool {
	relative, err := filepath.Rel(f.path, path)
	return err == nil && !slices.ContainsFunc(strings.Split(relative, string(filepath.Separator)), func(name string) bool {
		return strings.HasPrefix(name, ".") || name == "node_modules"
	})
}

// ChangeRoots adds and removes workspace folders. Scan reads them.
func (w *Workspace) ChangeRoots(added, removed []uri.URI) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.roots = slices.DeleteFunc(slices.Clone(w.roots), func(root folder) bool {
		return slices.ContainsFunc(removed, func(name uri.URI) bool { return resolve(canonical(name).FsPath()) == root.path })
	})
	w.virtualRoots = slices.DeleteFunc(w.virtualRoots, func(root uri.URI) bool {
		return slices.ContainsFunc(removed, func(name uri.URI) bool { return canonical(name) == root })
	})
	for _, name := range added {
		if canonical(name).IsFile() {
			w.roots = append(w.roots, folder{resolve(canonical(name).FsPath()), strings.TrimSuffix(string(name), "/"), analysis.Workspace})
		} else {
			w.virtualRoots = append(w.virtualRoots, canonical(name))
		}
	}
	w.findNearFolders()
}

// findNearFolders notes each buffer's folder and, outside the roots, the one
// above it, which may supply a domain. It forgets the files that no folder holds.
func (w *Workspace) findNearFolders() {
	w.near, w.isOpen, w.identities = map[string]folder{}, map[string]bool{}, map[string]disk.Identity{}
	for name, b := range w.buffers {
		w.isOpen[b.file.Path] = true
		if !isOnDisk(name) {
			continue
		}
		w.identities[b.file.Path] = disk.Identify(b.file.Path)
		if !filepath.IsAbs(b.file.Path) {
			continue
		}
		own := folder{b.file.Path, string(b.file.URI), analysis.Workspace}.parent()
		w.near[own.path] = own
		above := own.parent()
		above.standing = analysis.Nearby
		if _, isInRoot := w.rootOf(b.file.Path); isInRoot || w.near[above.path].path != "" {
			continue
		}
		if resolve(canonical(uri.URI(above.spelt)).FsPath()) != above.path {
			above.spelt = strings.TrimSuffix(string(uri.File(above.path)), "/") // The buffer's folder is a link, so its URI has another parent.
		}
		w.near[above.path] = above
	}
	maps.DeleteFunc(w.stored, func(path string, _ *storedFile) bool {
		_, isHeld := w.folderOf(path)
		return !isHeld
	})
	maps.DeleteFunc(w.spellings, func(path string, _ uri.URI) bool {
		_, isHeld := w.folderOf(path)
		return !isHeld && !w.isOpen[path]
	})
	w.changed()
}

func (w *Workspace) rootOf(path string) (folder, bool) {
	if at := slices.IndexFunc(w.roots, func(root folder) bool { return root.covers(path) }); at >= 0 {
		return w.roots[at], true
	}
	return folder{}, false
}

// folderOf returns the folder through which a file on disk belongs to the workspace.
// A path that is open has none, since its buffer counts instead.
func (w *Workspace) folderOf(path string) (folder, bool) {
	if !disk.IsPDDL(path) || w.isOpen[path] {
		return folder{}, false
	}
	near, isNear := w.near[filepath.Dir(path)]
	isNear = isNear && near.covers(path)
	if isNear && near.standing == analysis.Workspace {
		return near, true
	}
	if root, isInRoot := w.rootOf(path); isInRoot {
		return root, true
	}
	return near, isNear
}
