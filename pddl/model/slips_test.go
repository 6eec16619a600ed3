package model_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// slips counts what deleting or doubling single parentheses leads to.
type slips struct{ tried, rightLine, followOn int }

// try damages each parenthesis of one of the texts in turn.
func (s *slips) try(t *testing.T, texts []string, which int) {
	text := texts[which]
	comments := syntax.Parse(text).Comments
	for at := range len(text) {
		if text[at] != '(' && text[at] != ')' || slices.ContainsFunc(comments, func(c source.Span) bool { return c.Contains(at) }) {
			continue
		}
		for _, replacement := range []string{"", strings.Repeat(text[at:at+1], 2)} {
			damaged := slices.Clone(texts)
			damaged[which] = text[:at] + replacement + text[at+1:]
			checked := load(damaged...)
			blamed := checked.outlines[which].File.Diagnostics
			if len(blamed) == 0 {
				t.Fatalf("no error in\n%s", damaged[which])
			}
			s.tried++
			// A parenthesis that had a line to itself is missed after the token before it.
			isJustBefore := blamed[0].End <= at && strings.TrimSpace(text[blamed[0].End:at]) == ""
			if lines := source.NewLines(damaged[which]); lines.Line(blamed[0].Start) == lines.Line(at) || isJustBefore && replacement == "" {
				s.rightLine++
			}
			s.followOn += checked.errors() - 1
		}
	}
}

func TestSingleSlipsAreBlamedOnTheirLine(t *testing.T) {
	for _, c := range []struct {
		folder           []string
		withProblems     bool
		percentRightLine int
	}{
		{[]string{"cases", "*"}, true, 100},
		{[]string{"semantics", "*", "*"}, false, 95},
		{[]string{"benchmarks", "ipc", "*"}, false, 95},
	} {
		domains, _ := filepath.Glob(filepath.Join(testkit.Shared(t, c.folder[0]), filepath.Join(c.folder[1:]...), "domain.pddl"))
		var s slips
		for _, domain := range domains {
			text := modeltest.Read(t, domain)
			if len(text) > 3000 {
				continue
			}
			s.try(t, []string{text}, 0)
			problems, _ := filepath.Glob(filepath.Join(filepath.Dir(domain), "*.pddl"))
			for _, problem := range problems {
				if c.withProblems && problem != domain {
					s.try(t, []string{text, modeltest.Read(t, problem)}, 1)
				}
			}
		}
		t.Logf("%s: %+v", c.folder[0], s)
		if s.tried == 0 || 100*s.rightLine < c.percentRightLine*s.tried || 100*s.followOn > (100-c.percentRightLine)*s.tried {
			t.Errorf("%s: %+v", c.folder[0], s)
		}
	}
}
