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
	case u.problem != nil:
	case kind == Type && u.domain.Type(name) != nil:
		return "a type"
	case kind == Action && u.domain.Action(name) != nil:
		return "an action"
	case (kind == Predicate || kind == Function) && u.domain.Predicate(name) != nil:
		return "a predicate"
	case (kind == Predicate || kind == Function) && u.domain.Function(name) != nil:
		return "a function"
	}
	return ""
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

// findUnresolved returns the place of a word, spelt like name, that the target
// can reach and that checking did not resolve; or "".
func (s Scope) findUnresolved(t *target, name string) string {
	files := s.files()
	switch t.unit.kindOf(t.Symbol) {
	case Problem:
		return ""
	case Object, Action, Variable:
		files = files[:1]
	case Keyword, Domain, Type, Constant, Predicate, Function, Parameter, Section, Number, Comment, Directive:
	}
	key := syntax.Fold(name)
	for _, f := range files {
		resolved := resolvedWords(f, t, key)
		var found *syntax.Node
		walk(regionOf(f, t), func(n *syntax.Node) {
			isSpelt := n.Kind == syntax.Word && strings.TrimPrefix(n.Key(), "-") == key
			// Text past a limit was never read.
			isUnread := n.Kind == syntax.Stray && strings.Contains(syntax.Fold(n.Text), key)
			if found == nil && (isUnread || isSpelt && !resolved[n.End]) {
				found = n
			}
		})
		if found != nil {
			return f.place(found.Start)
		}
	}
	return ""
}

// resolvedWords returns the ends of the words, spelt like key, whose meaning is certain.
func resolvedWords(f *File, t *target, key string) map[int]bool {
	resolved := map[int]bool{}
	// After a misplaced parenthesis, a mention may have been taken for another symbol.
	isBroken := len(f.tree().Diagnostics) > 0
	for _, u := range f.units() {
		for use := range u.uses {
			if syntax.Fold(use.Symbol.Declaration().Name) == key && (use.Symbol == t.Symbol || !isBroken) {
				resolved[use.End] = true
			}
		}
	}
	for _, d := range f.Outline.Definitions {
		// Neither "define", nor "domain" or "problem" and the name after it, can be hidden.
		resolved[d.Node.Child(0).End], resolved[d.Node.Child(1).Child(0).End], resolved[d.At.End] = true, true, true
	}
	return resolved
}

// regionOf returns the nodes of a file in which a target could be meant.
func regionOf(f *File, t *target) []*syntax.Node {
	kind := t.unit.kindOf(t.Symbol)
	if kind == Variable {
		if len(f.tree().Diagnostics) == 0 {
			return []*syntax.Node{binder(f.tree(), t.Symbol.(*model.Variable))}
		}
		levels := cursorAt(f.tree(), t.End).levels
		return []*syntax.Node{levels[min(1, len(levels)-1)].Node}
	}
	outside := map[*syntax.Node]bool{}
	for _, d := range f.Outline.Definitions {
		// A problem that names the domain counts even if it was not paired with it.
		outside[d.Node] = kind == Object || kind == Action || syntax.Fold(d.DomainName.Name) != syntax.Fold(t.unit.domain.Name)
	}
	for _, u := range f.units() {
		outside[u.Node] = u.domain != t.unit.domain || (kind == Object || kind == Action) && u.Unit != t.unit.Unit
	}
	return slices.DeleteFunc(slices.Clone(f.tree().Nodes), func(n *syntax.Node) bool { return outside[n] })
}

// place writes an offset as "file:line".
func (f *File) place(offset int) string {
	return fmt.Sprintf("%s:%d", filepath.Base(f.Path), source.NewLines(f.tree().Text).Line(offset)+1)
}
