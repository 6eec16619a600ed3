package model_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

func describeConstructs(u *model.Unit) string {
	used := slices.DeleteFunc(slices.Clone(heldConstructs), func(name string) bool { return !u.Has(name) })
	if len(used) == 0 {
		return ""
	}
	return "has " + strings.Join(used, ", ") + "\n"
}

func describeDomain(d *model.Domain) string {
	var b strings.Builder
	for _, t := range d.Types[1:] {
		above := slices.DeleteFunc(slices.Clone(d.Types), func(other *model.Type) bool { return other == t || !t.Is(other) })
		fmt.Fprintf(&b, "type %s below %s\n", t.Name, model.Names(above))
	}
	for _, p := range d.Predicates {
		fmt.Fprintf(&b, "predicate %s%s%s\n", model.Signature(p.Name, p.Parameters),
			map[bool]string{true: " frozen"}[p.Frozen]+map[bool]string{true: " editable"}[p.Editable], map[bool]string{true: fmt.Sprint(" in stratum ", p.Stratum)}[p.Derived])
	}
	for _, a := range d.Actions {
		fmt.Fprintf(&b, "action %s: if %s then %s", model.Signature(a.Name, a.Parameters), describeFormula(a.Precondition), describeEffect(a.Effect))
		if a.Reads != nil {
			fmt.Fprint(&b, "; reads ", model.Names(a.Reads))
		}
		if a.Allowed != model.AllKinds {
			fmt.Fprint(&b, "; allows ", slices.DeleteFunc(slices.Clone(model.KindNames), func(name string) bool {
				kind, _ := model.ParseKind(name)
				return !a.Allowed.Has(kind)
			}))
		}
		b.WriteString("\n")
		if a.Durative != nil {
			fmt.Fprintln(&b, "  lasts", a.Durative.Constraints)
			for t := range model.AtEnd + 1 {
				fmt.Fprintf(&b, "  %s: if %s then %s\n", t, describeFormula(a.ConditionAt(t)), describeEffect(a.EffectAt(t)))
			}
		}
	}
	for _, a := range slices.Concat(d.Processes, d.Events) {
		fmt.Fprintf(&b, "%s %s: if %s then %s\n", a.Node.Head(), a.Name, describeFormula(a.Precondition), describeEffect(a.Effect))
	}
	return b.String()
}

func describeObjects(objects []*model.Object) (described []string) {
	for _, o := range objects {
		described = append(described, o.Name+":"+o.Types.String())
	}
	return described
}

func describeFormula(f *model.Formula) string {
	if f.Connective == model.Atomic {
		return f.Atom.String()
	}
	if f.Connective == model.Compare {
		return f.Comparison.String()
	}
	if f.Connective == model.Timed {
		return model.Call(f.Time.String(), describeFormula(f.Parts[0]))
	}
	parts := model.TypedNames(f.Variables)
	for _, part := range f.Parts {
		parts = append(parts, describeFormula(part))
	}
	return fmt.Sprint([]string{"and", "or", "not", "imply", "exists", "forall"}[f.Connective], parts)
}

func describeEffect(e *model.Effect) string {
	parts := model.TypedNames(e.Variables)
	switch e.Kind {
	case model.Add, model.Delete:
		parts = []string{e.Atom.String()}
	case model.At:
		return model.Call(e.Time.String(), describeEffect(e.Parts[0]))
	case model.Numeric, model.Continuous:
		return e.Update.String()
	case model.When:
		parts = []string{describeFormula(e.If)}
	case model.All, model.ForEach, model.OneOf:
	}
	for _, part := range e.Parts {
		parts = append(parts, describeEffect(part))
	}
	return fmt.Sprint([]string{"all", "add", "delete", "when", "each", "oneof"}[e.Kind], parts)
}
