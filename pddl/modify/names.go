package modify

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// rename gives literals variables of their own, with names that no parameter has.
func rename(action *model.Action, variables []*model.Variable, literals []Literal) ([]*model.Variable, []Literal) {
	taken := map[string]bool{}
	for _, v := range action.Parameters {
		taken[syntax.Fold(v.Name)] = true
	}
	// Beside ?x, an object x looks like a slip.
	for _, l := range literals {
		for _, term := range l.Terms() {
			if term.Object != nil {
				taken["?"+syntax.Fold(term.Object.Name)] = true
			}
		}
	}
	var renamed []*model.Variable
	for _, v := range variables {
		hasTwin := slices.ContainsFunc(variables, func(other *model.Variable) bool { return other != v && other.Types.Same(v.Types) })
		name := freeName(v.Types, hasTwin, taken)
		taken[name] = true
		if isInCapitals(action) {
			name = strings.ToUpper(name)
		}
		renamed = append(renamed, &model.Variable{Named: model.Named{Name: name}, Slot: len(action.Parameters) + len(renamed), Types: v.Types})
	}
	literals = slices.Clone(literals)
	for i := range literals {
		literals[i] = literals[i].WithTerms(func(term model.Term) model.Term {
			if at := slices.Index(variables, term.Variable); at >= 0 {
				term.Variable = renamed[at]
			}
			return term
		})
	}
	return renamed, literals
}

// freeName returns "?t" for a token, or if that is taken "?token", then "?t1", "?t2" and so on.
// Two variables of one type are numbered at once. Without a type to go by, the names are "?x", "?y" and "?z".
func freeName(types model.TypeSet, hasTwin bool, taken map[string]bool) string {
	word := syntax.Fold(types[0].Name)
	initial, names := word[:1], []string{word[:1], word}
	switch {
	case len(types) > 1 || types[0].Index == 0 || initial < "a" || initial > "z":
		initial, names = "x", []string{"x", "y", "z"}
	case hasTwin:
		names = nil
	}
	for _, name := range names {
		if !taken["?"+name] {
			return "?" + name
		}
	}
	for n := 1; ; n++ {
		if name := "?" + initial + strconv.Itoa(n); !taken[name] {
			return name
		}
	}
}

// isInCapitals reports whether an action's keyword is, so that new text should be too.
func isInCapitals(action *model.Action) bool {
	keyword := action.Node.Child(0).Text
	return keyword == strings.ToUpper(keyword)
}
