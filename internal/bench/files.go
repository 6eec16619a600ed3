package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// parseFile reads a file that is not empty and whose parentheses balance.
func parseFile(path string) (*syntax.File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file := syntax.Parse(string(data))
	if len(file.Diagnostics) > 0 {
		first := file.Diagnostics[0]
		line, column := source.NewLines(file.Text).Position(first.Start)
		return nil, fmt.Errorf("%s:%d:%d: %s", path, line, column, first.Message)
	}
	if len(file.Nodes) == 0 {
		return nil, fmt.Errorf("%s is empty", path)
	}
	return file, nil
}

// sections returns the lists with a given head, such as ":init", in a file's definitions.
func sections(file *syntax.File, head string) (found []*syntax.Node) {
	for _, define := range file.Nodes {
		found = append(found, where(define.Children, func(n *syntax.Node) bool { return n.Head() == head })...)
	}
	return found
}

// sameFormula compares two nodes without regard to case, layout and comments.
func sameFormula(a, b *syntax.Node) bool { return syntax.Fold(a.String()) == syntax.Fold(b.String()) }

// withoutInitialFacts returns a problem's text without some facts in its initial state.
func withoutInitialFacts(problem *syntax.File, facts []*syntax.Node) string {
	var edits []source.Edit
	for _, init := range sections(problem, ":init") {
		for _, fact := range init.Rest() {
			if slices.ContainsFunc(facts, func(n *syntax.Node) bool { return sameFormula(n, fact) }) {
				edits = append(edits, source.Edit{Span: fact.Span})
			}
		}
	}
	return source.Apply(problem.Text, edits)
}

// writeScratch saves texts by their relative paths in a new folder, and returns it.
func (c Config) writeScratch(files map[string]string) (string, error) {
	dir, err := os.MkdirTemp(c.Scratch, "model-")
	if err != nil {
		return "", err
	}
	return dir, writeFiles(dir, files)
}

// checkIn returns the verdict on a problem in a model's folder.
func (c Config) checkIn(ctx context.Context, dir, problem string) (answer, verdict, error) {
	return c.check(ctx, task{domain: filepath.Join(dir, domainFile), problem: filepath.Join(dir, problem)})
}

func writeFiles(dir string, files map[string]string) (err error) {
	for name, text := range files {
		path := filepath.Join(dir, name)
		err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644))
	}
	return err
}
