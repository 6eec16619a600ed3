//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestARepairWarnsOfAnotherDomainThatAnEditedProblemServes(t *testing.T) {
	const domain = `(define (domain d) (:predicates
		; shield: editable
		(may ?u) (seen ?u)) (:action read :parameters (?u) :precondition (may ?u) :effect (seen ?u)))`
	for name, c := range map[string]struct {
		link        func(file, link string) error
		at, command string
		warnsOf     string
	}{
		"the file is named":      {os.Symlink, "b", "a --level wide --allow remove-initial-fact --write", "b/p.pddl"},
		"the link is named":      {os.Symlink, "b", "b --level ground", "a/p.pddl"},
		"only the domain":        {os.Symlink, "b", "a --write", ""},
		"a copy is written":      {os.Symlink, "b", "a --level ground --out c", ""},
		"the domain is the same": {os.Symlink, "a/more", "a/domain.pddl a/p.pddl --level ground --write", ""},
		"a hard link stays":      {os.Link, "b", "a --level ground --write", ""},
	} {
		folder := folderWith(t, map[string]string{
			"a/domain.pddl": domain, "b/domain.pddl": domain, "a/more/notes.txt": "",
			"a/p.pddl": "(define (problem p) (:domain d) (:objects u v) (:init (may u)) (:goal (seen u)))",
		})
		if err := c.link(filepath.Join(folder, "a/p.pddl"), filepath.Join(folder, c.at, "p.pddl")); err != nil {
			t.Fatal(err)
		}
		var warned []string
		for _, d := range shieldJSON(t, folder, 0, strings.Fields("repair "+c.command)...).Diagnostics {
			if d.Code == "shared-problem" {
				warned = append(warned, d.Path)
			}
		}
		if len(warned) != min(1, len(c.warnsOf)) || !strings.HasSuffix(strings.Join(warned, ""), c.warnsOf) {
			t.Errorf("%s: it warns of %v", name, warned)
		}
	}
}
