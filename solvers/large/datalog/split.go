package datalog

import (
	"math/bits"
	"slices"
)

// split moves the literals that name a variable which the head lacks into a relation of their own:
//
//	gets(?to, ?r) :- holds(?from, ?r), in(?from, ?t), in(?to, ?t)
//
// becomes gets(?to, ?r) :- lends(?r, ?t), in(?to, ?t), and what a team can lend is worked out once for all its members.
// It returns a rule with the same variables, of which some are then unused.
func (e *Engine) split(whole *Rule) *Rule {
	r := *whole
	for {
		slot, shared := r.separable()
		if slot < 0 {
			return &r
		}
		inner := &Rule{Extents: r.Extents}
		for ; shared != 0; shared &= shared - 1 {
			inner.Head = append(inner.Head, Term(bits.TrailingZeros64(shared)))
		}
		var rest []Literal
		for _, l := range r.Body {
			if l.variables&(1<<slot) != 0 {
				inner.Body = append(inner.Body, l)
			} else {
				rest = append(rest, l)
			}
		}
		part := e.NewRelation(len(inner.Head))
		part.isPart = true
		part.add(inner)
		inner.own = inner.mentioned()
		r.own &^= inner.own &^ inner.wanted
		r.Body = append(rest, Literal{Derived: part, Terms: inner.Head, variables: inner.wanted})
	}
}

func (r *Rule) mentioned() (variables uint64) {
	for i := range r.Body {
		variables |= r.Body[i].variables
	}
	return variables
}

// separable returns the variable whose literals share the fewest others with the rest of the rule, and those, or -1.
// Only a group that makes a call is worth a table, and only one that binds its variables by itself.
func (r *Rule) separable() (best int, shared uint64) {
	best = -1
	for slot := range r.Extents {
		var inside, bindable uint64
		outside, count, calls := r.wanted, 0, false
		for _, l := range r.Body {
			if l.variables&(1<<slot) == 0 {
				outside |= l.variables
				continue
			}
			inside, count, calls = inside|l.variables, count+1, calls || l.Derived != nil
			if l.Stored != nil || l.Derived != nil && !l.Derived.OnlyGround {
				bindable |= l.variables
			}
		}
		isWorthIt := outside&(1<<slot) == 0 && count > 1 && calls && outside&^inside != 0 && inside == bindable
		if isWorthIt && (best < 0 || bits.OnesCount64(inside&outside) < bits.OnesCount64(shared)) {
			best, shared = slot, inside&outside
		}
	}
	return best, shared
}

// Reason returns the number of the rule that first derived a known tuple, and its binding. Following reasons never leads in a circle.
func (r *Relation) Reason(tuple []int32) (rule int, binding []int32) {
	first := r.reasons[r.Known.find(tuple)]
	binding = slices.Clone(first.binding)
	for _, l := range r.rules[first.rule].Body {
		if l.Derived == nil || !l.Derived.isPart {
			continue
		}
		_, inner := l.Derived.Reason(Values(nil, l.Terms, binding))
		for slot, object := range inner {
			binding[slot] = max(binding[slot], object)
		}
	}
	return int(first.rule), binding
}
