// Package disk reads documents from files and writes edited ones back, so that
// no work is lost.
package disk

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Read returns the document in a file. If that cannot be read, its Err says why.
func Read(path string, standing analysis.Standing) *analysis.Document {
	d := &analysis.Document{Path: path, Standing: standing}
	data, err := readLimited(path)
	if err == nil {
		d.Text, d.Encoding, err = source.Decode(data)
	}
	if err != nil {
		d.Text, d.Err = "", fmt.Errorf("cannot read the file: %w", cause(err))
	}
	return d
}

// cause drops the operation and path from an error, for a message that names the file already.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() > source.MaxFileSize {
		return nil, source.ErrTooLarge
	}
	// A pipe or a device has no size.
	return io.ReadAll(io.LimitReader(file, source.MaxFileSize+1))
}

// IsPDDL reports whether a file's name says that it holds PDDL.
func IsPDDL(path string) bool { return strings.EqualFold(filepath.Ext(path), ".pddl") }

// ErrTooManyEntries says that Find gave up.
var ErrTooManyEntries = errors.New("the folder has too many entries")

// Find lists the PDDL files in a folder in lexical order, with those up to depth
// folders further down (all if depth is negative). It leaves out hidden files and
// folders, node_modules and links to folders, and gives up after visiting most
// entries (never if most is 0). The error is that, or the first folder that could
// not be read; the list holds what could.
func Find(folder string, depth, most int) (paths []string, err error) {
	visited := 0
	var walk func(folder string, depth int)
	walk = func(folder string, depth int) {
		entries, readErr := os.ReadDir(folder)
		if err == nil {
			err = readErr
		}
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			visited++
			switch {
			case most > 0 && visited > most:
				err = ErrTooManyEntries
				return
			case strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules":
			case entry.IsDir() && depth != 0:
				walk(path, depth-1)
			// Opening a pipe would wait for ever.
			case IsPDDL(path) && (entry.Type().IsRegular() || entry.Type() == fs.ModeSymlink):
				paths = append(paths, path)
			}
		}
	}
	walk(folder, depth)
	return paths, err
}
