package ide

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// PrepareRename returns the name at offset, or why it cannot be renamed.
func PrepareRename(s Scope, offset int) (source.Span, error) {
	t, err := s.renamable(offset)
	if err != nil {
		return source.Span{}, err
	}
	return t.Span, nil
}

// Rename returns the edits that rename what is at offset, or the reason to refuse.
func Rename(s Scope, offset int, name string) ([]Change, error) {
	t, err := s.renamable(offset)
	if err != nil {
		return nil, err
	}
	if name, err = validName(t, name); err != nil {
		return nil, err
	}
	old := t.unit.File.Slice(t.Span)
	isRespelling := syntax.Fold(name) == syntax.Fold(old)
	if !isRespelling {
		if err := s.checkFree(t, name); err != nil {
			return nil, err
		}
	}
	var changes []Change
	for _, u := range s.reach(t) {
		var edits []source.Edit
		for _, at := range u.mentions(t.Symbol) {
			edit := source.Edit{Span: at, Text: name}
			if mention := u.File.Slice(at); mention != old && !isRespelling {
				edit.Text = inCaseOf(mention, name)
			}
			edits = append(edits, edit)
		}
		if last := len(changes) - 1; last >= 0 && changes[last].Path == u.home.Path {
			changes[last].Edits = source.Normalize(append(changes[last].Edits, edits...))
		} else if len(edits) > 0 {
			changes = append(changes, Change{u.home.Path, edits})
		}
	}
	return changes, nil
}

// inCaseOf writes name in capitals or without any, if example is.
func inCaseOf(example, name string) string {
	switch {
	case isUpper(example):
		return strings.ToUpper(name)
	case example == strings.ToLower(example):
		return strings.ToLower(name)
	}
	return name
}

// renamable returns the mention at offset, if all the others are known.
func (s Scope) renamable(offset int) (*target, error) {
	t := s.targetAt(offset)
	if t == nil {
		return nil, errors.New("there is no declared name here")
	}
	name := t.Symbol.Declaration().Name
	if kind, key := t.unit.kindOf(t.Symbol), syntax.Fold(name); kind == Type && key == "object" || kind == Function && key == "total-cost" {
		return nil, fmt.Errorf("%s is built into PDDL and cannot be renamed", name)
	}
	if !t.unit.declares(t.Symbol) && s.domainUnit(t.unit.domain) == nil {
		return nil, fmt.Errorf("the file that declares %s is not at hand", name)
	}
	for _, u := range s.reach(t) {
		if u.Template != nil {
			return nil, fmt.Errorf("%s is a template, which may hide mentions of %s", filepath.Base(u.home.Path), name)
		}
	}
	if place := s.findUnresolved(t, name); place != "" {
		return nil, fmt.Errorf("%s may also be meant at %s, where an error or an unsupported construct hides what the name stands for", name, place)
	}
	return t, nil
}

var (
	portableName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_-]*$`)
	// reserved holds the words that a list's head or a type would be mistaken for.
	reserved = append([]string{
		"either", "increase", "decrease", "assign", "scale-up", "scale-down", "probabilistic", "preference", "total-cost", "number",
		"total-time", "is-violated", "?duration",
	}, connectives...)
)

// validName checks a new name, and gives a variable its question mark.
func validName(t *target, name string) (string, error) {
	name = strings.TrimSpace(name)
	kind, bare := t.unit.kindOf(t.Symbol), name
	if kind == Variable {
		bare = strings.TrimPrefix(name, "?")
		name = "?" + bare
	}
	switch {
	case !portableName.MatchString(bare):
		return "", fmt.Errorf(`%q is not a valid name: use a letter, then letters, digits, "-" and "_"`, name)
	case slices.Contains(reserved, syntax.Fold(name)):
		return "", fmt.Errorf("%s is a keyword of PDDL", name)
	}
	return name, nil
}

// checkFree refuses a name that would change what any mention stands for.
func (s Scope) checkFree(t *target, name string) error {
	if v, isVariable := t.Symbol.(*model.Variable); isVariable {
		if err := checkCapture(t.unit, v, name); err != nil {
			return err
		}
	}
	for _, u := range s.reach(t) {
		if what := u.taken(t.unit.kindOf(t.Symbol), name); what != "" {
			return fmt.Errorf("there is already %s named %s in %s", what, name, filepath.Base(u.home.Path))
		}
	}
	if place := s.findUnresolved(t, name); place != "" {
		return fmt.Errorf("%s is already used at %s, and would change its meaning there", name, place)
	}
	return nil
}

// taken says what the unit already has under a name, among the symbols that a kind collides with.
func (u *unit) taken(kind Kind, name string) string {
	switch {
	case (kind == Constant || kind == Object) && u.object(name) != nil:
		return "an object or constant"
	case kind == Domain || kind == Problem:
		if slices.ContainsFunc(u.home.Outline.Definitions, func(d *model.Definition) bool {
			return d.IsDomain == (kind == Domain) && syntax.Fold(d.Name) == syntax.Fold(name)
		}) {
			return "a definition"
		}
	case kind == Preference && hasName(u.preferences(), name):
		return "a preference"
	case u.problem != nil:
	case kind == Type && u.domain.Type(name) != nil:
		return "a type"
	case kind == Action && hasName(slices.Concat(u.domain.Actions, u.domain.Processes, u.domain.Events), name):
		return "an action"
	case (kind == Predicate || kind == Function) && u.domain.Predicate(name) != nil:
		return "a predicate"
	case (kind == Predicate || kind == Function) && u.domain.Function(name) != nil:
		return "a function"
	}
	return ""
}

func hasName[S model.Symbol](symbols []S, name string) bool {
	return slices.ContainsFunc(symbols, func(symbol S) bool { return strings.EqualFold(symbol.Declaration().Name, name) })
}

// checkCapture refuses a name under which v would hide another variable, or be hidden by it.
func checkCapture(u *unit, v *model.Variable, name string) error {
	scope, mentions := binder(u.File, v), u.mentions(v)
	for _, use := range u.Uses {
		other, isVariable := use.Symbol.(*model.Variable)
		if !isVariable || !scope.Contains(use.Start) || syntax.Fold(other.Name) != syntax.Fold(name) {
			continue
		}
		switch otherScope := binder(u.File, other); {
		case otherScope == scope:
			return fmt.Errorf("there is already a variable named %s here", name)
		case otherScope.Start < scope.Start:
			return fmt.Errorf("the outer %s at %s would be captured", name, u.home.place(use.Start))
		case slices.ContainsFunc(mentions, func(at source.Span) bool { return otherScope.Contains(at.Start) }):
			return fmt.Errorf("%s would be captured by the %s at %s", v.Name, name, u.home.place(other.At.Start))
		}
	}
	return nil
}

// place writes an offset as "file:line".
func (f *File) place(offset int) string {
	return fmt.Sprintf("%s:%d", filepath.Base(f.Path), source.NewLines(f.tree().Text).Line(offset)+1)
}
