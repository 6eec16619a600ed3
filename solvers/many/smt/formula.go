package smt

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

func term(t model.Term) string {
	if t.Variable != nil {
		return variable(t.Variable)
	}
	return symbol("object", t.Object.Name)
}

func (w *writer) formula(f *model.Formula, state string) string {
	var parts []string
	for _, part := range f.Parts {
		parts = append(parts, w.formula(part, state))
	}
	switch f.Connective {
	case model.Atomic:
		for _, t := range f.Atom.Terms {
			parts = append(parts, term(t))
		}
		if f.Atom.Predicate == nil {
			return call("=", parts...)
		}
		return apply(w.predicate(f.Atom.Predicate, state), parts)
	case model.And:
		return joined("and", parts)
	case model.Or:
		return joined("or", parts)
	case model.Not:
		return call("not", parts...)
	case model.Imply:
		return call("=>", parts...)
	case model.Exists:
		return w.quantified("exists", "and", f.Variables, parts[0])
	case model.Forall:
		return w.quantified("forall", "=>", f.Variables, parts[0])
	case model.Compare:
		return w.unknown(f, state+".comparison", f.FreeVariables())
	case model.Timed:
	}
	panic(f.Connective.Unhandled())
}

func (w *writer) quantified(quantifier, operator string, variables []*model.Variable, body string) string {
	if len(variables) == 0 {
		return body
	}
	var declared, fits []string
	for _, v := range variables {
		declared, fits = append(declared, call(variable(v), "Object")), append(fits, w.fits(variable(v), v.Types))
	}
	return call(quantifier, call(declared[0], declared[1:]...), call(operator, joined("and", fits), body))
}

// unknown returns a condition on some variables of which nothing is known. It is the same for the same subject and kind.
func (w *writer) unknown(subject any, kind string, variables []*model.Variable) string {
	if w.unknowns[subject] == "" {
		w.unknowns[subject] = strconv.Itoa(len(w.unknowns))
	}
	var arguments []string
	for _, v := range variables {
		arguments = append(arguments, variable(v))
	}
	name := kind + "." + w.unknowns[subject]
	return apply(w.declare(name, func() string { return free(name, len(variables)) }), arguments)
}

func free(name string, arity int) string {
	return fmt.Sprintf("(declare-fun %s (%s) Bool)", name, strings.Join(slices.Repeat([]string{"Object"}, arity), " "))
}

// predicate returns the symbol of a predicate in a state.
func (w *writer) predicate(p *model.Predicate, state string) string {
	name := symbol(state, p.Name)
	return w.declare(name, func() string {
		var arguments, declared []string
		for i := range p.Parameters {
			arguments = append(arguments, "x"+strconv.Itoa(i+1))
			declared = append(declared, call(arguments[i], "Object"))
		}
		var body string
		switch {
		case p.Derived && !w.isRecursive[p.Index]:
			body = w.derived(p, arguments, state)
		case p.Derived || state == before:
			return free(name, len(arguments))
		case state == initially:
			body = w.initial(p, arguments)
		default:
			added := w.changes(w.event.Effect, model.Add, p, arguments, nil)
			deleted := w.changes(w.event.Effect, model.Delete, p, arguments, nil)
			body = call("or", added, call("and", apply(w.predicate(p, before), arguments), call("not", deleted)))
		}
		return fmt.Sprintf("(define-fun %s (%s) Bool %s)", name, strings.Join(declared, " "), body)
	})
}

func (w *writer) derived(p *model.Predicate, arguments []string, state string) string {
	var ways []string
	for _, axiom := range w.problem.Domain.Axioms {
		if axiom.Predicate != p {
			continue
		}
		var bindings, needs []string
		for i, v := range axiom.Parameters {
			bindings, needs = append(bindings, call(variable(v), arguments[i])), append(needs, w.fits(arguments[i], v.Types))
		}
		way := joined("and", append(needs, w.formula(axiom.Body, state)))
		if len(bindings) > 0 {
			way = call("let", call(bindings[0], bindings[1:]...), way)
		}
		ways = append(ways, way)
	}
	return joined("or", ways)
}

// initial says that the arguments are copies of those of an initial fact, with one copy for each object.
func (w *writer) initial(p *model.Predicate, arguments []string) string {
	var ways []string
	for _, fact := range w.Init {
		if fact.Predicate != p {
			continue
		}
		var needs []string
		for i, t := range fact.Terms {
			if first := slices.Index(fact.Terms, t); first < i {
				needs = append(needs, call("=", arguments[i], arguments[first]))
			} else {
				needs = append(needs, isLike(arguments[i], t.Object))
			}
		}
		ways = append(ways, joined("and", needs))
	}
	return joined("or", ways)
}

// changes says that an effect, which stands under some quantified variables, adds or deletes an atom.
func (w *writer) changes(e *model.Effect, kind model.EffectKind, p *model.Predicate, arguments []string, variables []*model.Variable) string {
	const never = "false"
	var ways, passedOver []string
	for i, part := range e.Parts {
		way := w.changes(part, kind, p, arguments, slices.Concat(variables, e.Variables))
		needs := slices.Clip(passedOver)
		if e.Kind == model.OneOf && i < len(e.Parts)-1 {
			chosen := w.unknown(part, "branch", variables)
			needs, passedOver = append(needs, chosen), append(passedOver, call("not", chosen))
		}
		if way != never {
			ways = append(ways, joined("and", append(needs, way)))
		}
	}
	switch some := joined("or", ways); e.Kind {
	case model.Add, model.Delete:
		if e.Kind != kind || e.Atom.Predicate != p {
			return never
		}
		for i, t := range e.Atom.Terms {
			ways = append(ways, call("=", arguments[i], term(t)))
		}
		return joined("and", ways)
	case model.All, model.OneOf, model.Numeric:
		return some
	case model.When:
		if some != never {
			some = call("and", w.formula(e.If, before), some)
		}
		return some
	case model.ForEach:
		if some != never {
			some = w.quantified("exists", "and", e.Variables, some)
		}
		return some
	case model.At, model.Continuous:
	}
	panic(e.Kind.Unhandled())
}
