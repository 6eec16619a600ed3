package main

import (
	"fmt"
	"path/filepath"
	"strings"
)

// fileNames hands out the paths of plans or proofs. Each is named after its problem's file, never after text in the model.
type fileNames struct {
	folder      string
	isProtected func(path string) bool
	// taken is in lower case, since some file systems ignore case.
	taken map[string]bool
}

func newFileNames(folder string, isProtected func(path string) bool) *fileNames {
	return &fileNames{folder, isProtected, map[string]bool{}}
}

// take returns a free path, with a number after the stem if need be.
func (f *fileNames) take(stem, extension string) string {
	name := stem + extension
	for n := 2; f.taken[strings.ToLower(name)] || f.isProtected(filepath.Join(f.folder, name)); n++ {
		name = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	f.taken[strings.ToLower(name)] = true
	return filepath.Join(f.folder, name)
}

func stemOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
