package model

import (
	"maps"
	"slices"
	"strconv"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// WithCopies returns the plain problem in which Many[i] has counts[i] copies, itself included.
// No copy is named like an object of p or of one of the others.
func (p *Problem) WithCopies(counts []int, others ...*Problem) *Problem {
	written := *p
	written.Many, written.Objects, written.objects = nil, slices.Clone(p.Objects), maps.Clone(p.objects)
	all := copies{}
	for i, original := range p.Many {
		all[original] = []*Object{original}
		for n := 2; len(all[original]) < counts[i]; n++ {
			name := original.Name + "-" + strconv.Itoa(n)
			if written.Object(name) != nil || slices.ContainsFunc(others, func(other *Problem) bool { return other.Object(name) != nil }) {
				continue
			}
			o := &Object{Named: Named{name, original.At}, Index: len(written.Objects), Types: original.Types, Original: original}
			written.Objects, written.objects[syntax.Fold(name)] = append(written.Objects, o), o
			all[original] = append(all[original], o)
		}
	}
	written.Init, written.Values = nil, nil
	for _, fact := range p.Init {
		for _, terms := range all.choices(fact.Terms) {
			written.Init = append(written.Init, Atom{fact.Predicate, terms})
		}
	}
	for _, value := range p.Values {
		for _, value.Terms = range all.choices(value.Terms) {
			written.Values = append(written.Values, value)
		}
	}
	written.TimedLiterals, written.TimedValues = nil, nil
	for _, literal := range p.TimedLiterals {
		for _, literal.Atom.Terms = range all.choices(literal.Atom.Terms) {
			written.TimedLiterals = append(written.TimedLiterals, literal)
		}
	}
	for _, timed := range p.TimedValues {
		for _, timed.Value.Terms = range all.choices(timed.Value.Terms) {
			written.TimedValues = append(written.TimedValues, timed)
		}
	}
	return &written
}

// FactsWithCopies counts the initial facts and values of WithCopies without making them.
func (p *Problem) FactsWithCopies(counts []int) (total float64) {
	count := func(terms []Term) {
		copies := 1.0
		for i, term := range terms {
			if at := slices.Index(p.Many, term.Object); at >= 0 && slices.Index(terms, term) == i {
				copies *= float64(counts[at])
			}
		}
		total += copies
	}
	for _, fact := range p.Init {
		count(fact.Terms)
	}
	for _, value := range p.Values {
		count(value.Terms)
	}
	for _, literal := range p.TimedLiterals {
		count(literal.Atom.Terms)
	}
	for _, timed := range p.TimedValues {
		count(timed.Value.Terms)
	}
	return total
}

// copies lists for each object that stands for many the object itself and its copies.
type copies map[*Object][]*Object

// choices returns the terms under each way of choosing one copy of each distinct object in them.
func (c copies) choices(terms []Term) [][]Term {
	all := [][]Term{terms}
	for i, term := range terms {
		if len(c[term.Object]) < 2 || slices.Index(terms, term) < i {
			continue
		}
		earlier := all
		for _, o := range c[term.Object][1:] {
			for _, choice := range earlier {
				choice = slices.Clone(choice)
				for j := range terms {
					if terms[j] == term {
						choice[j].Object = o
					}
				}
				all = append(all, choice)
			}
		}
	}
	return all
}
