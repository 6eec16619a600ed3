package timed

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Interchangeable returns the classes of two or more objects such that swapping any two of one class
// leaves the problem as it is. spend is told of the work done.
func Interchangeable(p *model.Problem, spend func(ticks int)) (classes [][]int32) {
	s := statementsOf(p)
	goal := spell(p.Goal, swap{})
	for _, o := range p.Objects[len(p.Domain.Constants):] {
		at := slices.IndexFunc(classes, func(class []int32) bool {
			other := p.Objects[class[0]]
			spend(16)
			if len(s.about[o.Index]) != len(s.about[other.Index]) || !hasSameTypes(o, other) {
				return false
			}
			spend(256*len(s.about[o.Index]) + 16*len(goal))
			both := swap{o.Index, other.Index}
			return s.survive(o.Index, both) && s.survive(other.Index, both) && spell(p.Goal, both) == goal
		})
		if at < 0 {
			at, classes = len(classes), append(classes, nil)
		}
		classes[at] = append(classes[at], int32(o.Index))
	}
	return slices.DeleteFunc(classes, func(class []int32) bool { return len(class) < 2 })
}

// hasSameTypes reports whether every variable that can stand for one object can for the other.
func hasSameTypes(a, b *model.Object) bool {
	isOf := func(o *model.Object, types model.TypeSet) bool {
		return !slices.ContainsFunc(types, func(t *model.Type) bool { return !model.TypeSet{t}.Holds(o) })
	}
	return isOf(a, b.Types) && isOf(b, a.Types)
}

// swap exchanges two objects.
type swap [2]int

func (s swap) spell(terms []model.Term) (text string) {
	for _, t := range terms {
		switch {
		case t.Variable != nil:
			text += fmt.Sprint(" ?", t.Variable.Slot)
		case t.Object.Index == s[0]:
			text += fmt.Sprint(" ", s[1])
		case t.Object.Index == s[1]:
			text += fmt.Sprint(" ", s[0])
		default:
			text += fmt.Sprint(" ", t.Object.Index)
		}
	}
	return text
}

// statement is an initial or a timed fact or value.
type statement struct {
	head  string
	terms []model.Term
}

type statements struct {
	all   map[string]bool
	about map[int][]statement
}

func statementsOf(p *model.Problem) statements {
	s := statements{map[string]bool{}, map[int][]statement{}}
	add := func(terms []model.Term, head ...any) {
		st := statement{fmt.Sprintln(head...), terms}
		if text := st.head + (swap{}).spell(terms); !s.all[text] {
			s.all[text] = true
			for _, t := range terms {
				s.about[t.Object.Index] = append(s.about[t.Object.Index], st)
			}
		}
	}
	for _, atom := range p.Init {
		add(atom.Terms, atom.Predicate.Index)
	}
	for _, v := range p.Values {
		add(v.Terms, "=", v.Function.Index, v.Number)
	}
	for _, l := range p.TimedLiterals {
		add(l.Atom.Terms, "at", l.Time, l.Negated, l.Atom.Predicate.Index)
	}
	for _, v := range p.TimedValues {
		add(v.Value.Terms, "at", v.Time, "=", v.Value.Function.Index, v.Value.Number)
	}
	return s
}

// survive reports whether all statements about an object are also made with two objects swapped.
func (s statements) survive(object int, both swap) bool {
	return !slices.ContainsFunc(s.about[object], func(st statement) bool { return !s.all[st.head+both.spell(st.terms)] })
}

// spell writes a formula so that the order of conjuncts and disjuncts does not show.
func spell(f *model.Formula, s swap) string {
	var parts []string
	for _, part := range f.Parts {
		parts = append(parts, spell(part, s))
	}
	switch f.Connective {
	case model.And, model.Or:
		slices.Sort(parts)
	case model.Atomic:
		parts = []string{"=", s.spell(f.Atom.Terms)}
		if f.Atom.Predicate != nil {
			parts[0] = fmt.Sprint(f.Atom.Predicate.Index)
		}
	case model.Compare:
		fluent := func(x model.Fluent) string { return fmt.Sprintf("(f%d%s)", x.Function.Index, s.spell(x.Terms)) }
		parts = []string{f.Comparison.Relation.String(), f.Comparison.Left.Format(fluent), f.Comparison.Right.Format(fluent)}
	case model.Exists, model.Forall:
		for _, v := range f.Variables {
			parts = append(parts, v.Types.String())
		}
	case model.Not, model.Imply:
	case model.Timed:
		fallthrough
	default:
		panic(f.Connective.Unhandled())
	}
	return fmt.Sprint(f.Connective, parts)
}
