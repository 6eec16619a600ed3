package ground

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// rule derives its heads wherever its body holds.
type rule struct {
	body   *body
	heads  []pattern
	wanted []term
	// waiting counts the ground atoms and empty relations that keep it from firing.
	waiting int
	derive  func() bool
}

// trigger fires a rule for each new row of one of its atoms.
type trigger struct {
	rule *rule
	atom int
	join *join
}

// explore fills the relations with what is reachable when deletes are ignored.
func (g *grounder) explore() {
	domain := g.problem.Domain
	for _, p := range domain.Predicates {
		r := newRelation(len(p.Parameters))
		r.complete = !p.Added && !p.Derived
		g.predicates = append(g.predicates, r)
	}
	for _, atoms := range g.mayAdd {
		for _, atom := range atoms {
			g.predicates[atom.Predicate.Index].complete = false
		}
	}
	for _, atom := range g.problem.Init {
		g.tick()
		g.add(g.predicates[atom.Predicate.Index], g.objects(atom.Terms))
	}
	g.saturate()
	for _, r := range g.predicates {
		r.initial = r.rows
	}
	g.reserve(g.problem.GoalSlots)
	for _, action := range domain.Actions {
		instances := newRelation(len(action.Parameters))
		g.schemas = append(g.schemas, instances)
		head := pattern{relation: instances, terms: slotsOf(action.Parameters)}
		if g.along == nil {
			g.addRules(g.newBody(action.Slots, action.Parameters), action.Precondition, []pattern{head})
		}
		instance := g.newBody(action.Slots, action.Parameters)
		instance.atoms = []pattern{head}
		g.addEffectRules(instance, &model.Formula{}, action.Effect)
		for _, atom := range g.mayAdd[action] {
			g.addEffectRules(instance, &model.Formula{}, &model.Effect{Kind: model.Add, Atom: atom})
		}
	}
	for _, step := range g.along {
		g.add(g.schemas[step.Schema], step.Args)
	}
	for _, axiom := range domain.Axioms {
		head := pattern{relation: g.predicates[axiom.Predicate.Index], terms: slotsOf(axiom.Parameters)}
		g.addRules(g.newBody(axiom.Slots, axiom.Parameters), axiom.Body, []pattern{head})
	}
	g.saturate()
	for _, r := range g.predicates {
		r.complete = true
	}
}

func slotsOf(variables []*model.Variable) []term {
	terms := make([]term, len(variables))
	for i, v := range variables {
		terms[i] = term(v.Slot)
	}
	return terms
}

// objects is values for the model's terms.
func (g *grounder) objects(terms []model.Term) []int32 {
	g.tuple = g.tuple[:0]
	for _, t := range terms {
		if t.Object != nil {
			g.tuple = append(g.tuple, int32(t.Object.Index))
		} else {
			g.tuple = append(g.tuple, g.env[t.Variable.Slot])
		}
	}
	return g.tuple
}

func (g *grounder) reserve(slots int) {
	if slots > len(g.env) {
		g.env = make([]int32, slots)
	}
}

// addEffectRules adds the rules for the add effects in e, which take place where
// context and condition hold.
func (g *grounder) addEffectRules(context *body, condition *model.Formula, e *model.Effect) {
	var heads []pattern
	var visit func(e *model.Effect)
	visit = func(e *model.Effect) {
		switch e.Kind {
		case model.Add:
			heads = append(heads, pattern{relation: g.predicates[e.Atom.Predicate.Index], terms: context.terms(e.Atom)})
		case model.When:
			g.addEffectRules(context, &model.Formula{Parts: []*model.Formula{condition, e.If}}, e.Parts[0])
		case model.ForEach:
			inner := context.clone()
			g.rename(inner, e.Variables)
			g.addEffectRules(inner, condition, e.Parts[0])
		case model.Numeric:
		case model.All, model.OneOf:
			for _, part := range e.Parts {
				visit(part)
			}
		case model.Delete:
		case model.At, model.Continuous:
			fallthrough
		default:
			panic(e.Kind.Unhandled())
		}
	}
	visit(e)
	if len(heads) > 0 {
		g.addRules(context.clone(), condition, heads)
	}
}

func (g *grounder) addRules(b *body, condition *model.Formula, heads []pattern) {
	g.require(b, signed{Formula: condition})
	var wanted []term
	for _, head := range heads {
		wanted = append(wanted, head.terms...)
	}
	slices.Sort(wanted)
	wanted = slices.Compact(wanted)
	for _, alternative := range g.alternatives(b) {
		g.reserve(len(alternative.extents))
		r := &rule{body: alternative, heads: heads, wanted: wanted}
		r.derive = func() bool {
			for _, head := range r.heads {
				g.add(head.relation, g.values(head.terms))
			}
			return true
		}
		g.await(r)
	}
}

// await holds a rule back until each of its atoms has some match. An atom without
// variables is then known to hold, and is left out of the rule's joins. That matters
// for generated domains, which have hundreds of them in one rule.
func (g *grounder) await(r *rule) {
	r.waiting = 1
	var lifted []pattern
	for _, atom := range r.body.atoms {
		rel := atom.relation
		if slices.ContainsFunc(atom.terms, func(t term) bool { return t >= 0 }) {
			lifted = append(lifted, atom)
			if rel.joined == 0 {
				rel.awaitingAny = append(rel.awaitingAny, r)
				r.waiting++
			}
		} else if row := rel.find(g.values(atom.terms)); row < 0 || row >= rel.joined {
			key, isNew := rel.awaited.insert(g.tuple)
			if isNew {
				rel.awaiting = append(rel.awaiting, nil)
			}
			rel.awaiting[key] = append(rel.awaiting[key], r)
			r.waiting++
		}
	}
	r.body.atoms = lifted
	g.release(r)
}

// release notes that one more of a rule's atoms has a match. Once all have, the
// rule fires on all rows so far, and from then on for each new one.
func (g *grounder) release(r *rule) {
	r.waiting--
	if r.waiting > 0 {
		return
	}
	g.each(g.plan(r.body, r.wanted, -1), nil, r.derive)
	for i, atom := range r.body.atoms {
		if !atom.relation.complete {
			atom.relation.triggers = append(atom.relation.triggers, &trigger{rule: r, atom: i})
		}
	}
}

func (g *grounder) add(r *relation, tuple []int32) {
	if _, isNew := r.insert(tuple); isNew {
		g.spend(32 + 8*len(tuple) + 24*len(r.indexes))
		g.fresh = append(g.fresh, r)
	}
}

// saturate joins the fresh rows, and those that they lead to.
func (g *grounder) saturate() {
	for i := 0; i < len(g.fresh); i++ {
		g.tick()
		r := g.fresh[i]
		row := r.row(r.joined)
		r.joined++
		for _, x := range r.indexes {
			x.add(row)
		}
		for _, t := range r.triggers {
			if t.join == nil {
				t.join = g.plan(t.rule.body, t.rule.wanted, t.atom)
			}
			g.each(t.join, row, t.rule.derive)
		}
		released := r.awaitingAny
		r.awaitingAny = nil
		if key := r.awaited.find(row); key >= 0 {
			released = append(released, r.awaiting[key]...)
		}
		for _, waiting := range released {
			g.release(waiting)
		}
	}
	g.fresh = nil
}
