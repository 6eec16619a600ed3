package model

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// checkMany reads "; shield: many OBJECT…". A name that is no object is an error,
// since a verdict for one copy would otherwise pass for one about all.
func (c *checker) checkMany(p *Problem) {
	for _, d := range c.unit.directives {
		if !d.is("many") {
			continue
		}
		if len(d.words) == 1 {
			c.Errorf(d.Span, CodeDirective, "\"shield: many\" needs the names of the objects that stand for any number")
		}
		if p.ManyAt == (source.Span{}) {
			p.ManyAt = d.Span
		}
		for _, word := range d.asTyped(c.unit.File)[1:] {
			o := p.objects[word.Key()]
			switch {
			case o == nil && c.domain.Type(word.Text) != nil:
				c.Errorf(word.Span, CodeUndeclaredObject, "%s is a type; \"shield: many\" names objects, each of which stands for any number like it", word.Text)
			case o == nil:
				undeclared(c, word, CodeUndeclaredObject, "object", p.Objects)
			case slices.Contains(p.Many, o):
				c.use(word.Span, o)
				c.Warnf(word.Span, CodeDirective, "%s already stands for any number", o.Name)
			default:
				c.use(word.Span, o)
				p.Many = append(p.Many, o)
			}
		}
	}
}
