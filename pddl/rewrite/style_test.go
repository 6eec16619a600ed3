package rewrite_test

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var blankLine = regexp.MustCompile(`\n[ \t]*\r?\n`)

// checkStyle checks that a rewrite brings no warning, not even from a stricter reader, and no blank line.
func checkStyle(t modeltest.T, before, after *model.Problem, chosen []*modify.Modification) {
	text := after.Domain.File.Text + "\n" + after.File.Text
	old := slices.Concat(before.Domain.Diagnostics, before.Diagnostics)
	for _, d := range slices.Concat(after.Domain.Diagnostics, after.Diagnostics) {
		isOld := slices.ContainsFunc(old, func(o source.Diagnostic) bool { return strings.EqualFold(o.Message, d.Message) })
		if !isOld && !isAskedFor(d, chosen) {
			t.Fatalf("%v gave the warning %q:\n%s", chosen, d.Message, text)
		}
	}
	for _, m := range chosen {
		if m.Action == nil || m.Level == modify.Ground {
			continue
		}
		if m.Kind == model.AddPrecondition && !strings.Contains(syntax.Fold(text), syntax.Fold(m.Literal())) {
			t.Fatalf("%s is not written as it is reported:\n%s", m.Literal(), text)
		}
		for _, requirement := range strictRequirements(m) {
			if !after.Domain.Requirements[requirement] {
				t.Fatalf("%v needs %s:\n%s", m, requirement, text)
			}
		}
	}
	if before.Role != after.Role {
		t.Fatalf("the role changed:\n%s", text)
	}
	if !blankLine.MatchString(before.File.Text) && blankLine.MatchString(after.File.Text) {
		t.Fatalf("%v left a blank line:\n%s", chosen, after.File.Text)
	}
}

// isAskedFor reports whether a warning is about a new delete of what the action adds. It does nothing, so no
// repair has it, but it must be written for the removal of that add effect to follow.
func isAskedFor(d source.Diagnostic, chosen []*modify.Modification) bool {
	return d.Code == model.CodeAddAndDelete && slices.ContainsFunc(chosen, func(m *modify.Modification) bool {
		return m.Kind == model.AddDeleteEffect && strings.HasPrefix(d.Message, m.Literal())
	})
}

var negatedAtom = regexp.MustCompile(`\(not \([^=]`)

// strictRequirements returns what VAL asks of a modification's text beyond what the checker does.
func strictRequirements(m *modify.Modification) (requirements []string) {
	if m.Kind == model.AddPrecondition && negatedAtom.MatchString(syntax.Fold(m.Literal())) {
		requirements = append(requirements, ":negative-preconditions")
	}
	if strings.Contains(strings.Join(m.TypedVariables(), ""), " - ") {
		requirements = append(requirements, ":typing")
	}
	return requirements
}
