package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// GivenObject is an object as a problem declares it, before any check.
//
// Two things about a domain depend on its problems' objects. It may use one of
// them as if it were a constant, which is then called borrowed. And an object of
// type (either a b) lets variables of the unrelated types a and b be equal.
type GivenObject struct {
	Name string
	// Types is empty for an untyped object, and has several names for (either …).
	Types []string
}

// GivenObjects lists what a problem declares in :objects.
func (d *Definition) GivenObjects() (objects []GivenObject) {
	for _, section := range d.Node.Children {
		if section.Head() != ":objects" {
			continue
		}
		var types []string
		entries := TypedList(section.Rest())
		objects = slices.Grow(objects, len(entries))
		for i, entry := range entries {
			if i == 0 || entry.Type != entries[i-1].Type {
				types = nil
				for _, word := range entry.TypeWords() {
					types = append(types, word.Text)
				}
			}
			objects = append(objects, GivenObject{entry.Name.Text, types})
		}
	}
	return objects
}

// Relevant picks the objects that would change how the domain is checked: the
// first of each name that it uses without declaring, and the first of each (either …).
func (d *Domain) Relevant(problems [][]GivenObject) (relevant []GivenObject) {
	names, eithers := map[string]bool{}, map[string]bool{}
	var mixed []GivenObject
	for _, objects := range problems {
		for _, o := range objects {
			if len(d.lacking) > 0 && d.lacking[syntax.Fold(o.Name)] && !names[syntax.Fold(o.Name)] {
				names[syntax.Fold(o.Name)] = true
				relevant = append(relevant, o)
			}
			if len(o.Types) > 1 && !eithers[Call("either", o.Types...)] {
				eithers[Call("either", o.Types...)] = true
				mixed = append(mixed, GivenObject{Types: o.Types})
			}
		}
	}
	return append(relevant, mixed...)
}

// acceptGiven notes what the domain may borrow, and which types its problems' objects combine.
func (c *checker) acceptGiven(given []GivenObject) {
	c.borrowable = map[string]TypeSet{}
	for _, o := range given {
		types := c.domain.Types[:1:1]
		if len(o.Types) > 0 {
			types = nil
		}
		for _, name := range o.Types {
			types = append(types, c.domain.Type(name))
		}
		if slices.Contains(types, nil) {
			continue // The problem reports its undeclared type.
		}
		c.borrowable[syntax.Fold(o.Name)] = types
		if len(types) > 1 {
			c.domain.mixed = append(c.domain.mixed, types)
		}
	}
}

// constant resolves a name in a domain, and borrows it from the problems if need be. It may return nil.
func (c *checker) constant(n *syntax.Node) *Object {
	o := c.objects[n.Key()]
	if o != nil && !o.Borrowed {
		return o
	}
	if len(c.visible["?"+n.Key()]) > 0 {
		return nil // More likely this variable without its question mark.
	}
	c.domain.lacking[n.Key()] = true
	if types := c.borrowable[n.Key()]; o == nil && types != nil {
		o = &Object{Named: named(n), Index: len(c.domain.Constants), Types: types, Borrowed: true}
		c.domain.Constants, c.objects[n.Key()] = append(c.domain.Constants, o), o
		c.Warnf(n.Span, CodeUndeclaredConstant, "%s is declared only in problems; some planners need it in :constants", n.Text)
	}
	return o
}

// requireBorrowed reports each object that the domain borrows and the problem does not declare.
func (c *checker) requireBorrowed() {
	for _, o := range c.domain.Constants {
		if !o.Borrowed || c.lent[o] || c.Full(source.Error) {
			continue
		}
		at := c.unit.At
		if section := c.unit.Section(":objects"); section != nil {
			at = opening(section)
		}
		c.Errorf(at, CodeUndeclaredObject, "the domain uses %s, which is neither one of its constants nor an object of this problem", o.Name)
	}
}
