// Package editspace numbers the allowed modifications of a domain, and says what each
// does to the ground actions of each problem.
//
// The schema-level "require (not (entered-by ?p ?c)) in pay" is one ID. To the
// ground action (pay ann invoice) it is the Edit "the fact (entered-by invoice
// ann) must be false". Modifications get their numbers when they are first asked
// for, since at ground level there are far more than any method looks at.
package editspace

import (
	"context"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// Absent stands for an atom that is false for good in a problem.
const Absent task.Fact = -1

// Edit is a new precondition or delete effect of a ground action. A
// precondition on Absent never holds.
type Edit struct {
	ID      ID
	Fact    task.Fact
	Negated bool
}

// Problem is a problem of the set with its open grounding.
type Problem struct {
	Model *model.Problem
	*ground.Open
}

// Config says which modifications a space holds.
type Config struct {
	Level modify.Level
	Rules *modify.Rules
	// Disabling makes a ground-level space whose only modification of an action
	// is that it never runs. Such a modification has no atom yet; see Disabler.
	Disabling bool
	// ByPredicate keeps apart modifications that act alike but name different predicates.
	ByPredicate bool
	// Memory is the budget in bytes.
	Memory int64
}

// Space is the modifications of one domain for one set of problems.
type Space struct {
	Config
	Domain   *model.Domain
	Problems []*Problem

	ctx           context.Context
	modifications []*modify.Modification
	// sites holds the schema, or the instance, of each modification.
	sites []int
	// actionsAt holds the ground actions of each site, for each problem.
	actionsAt []map[int][]int
	edits     map[editsKey][]Edit
	bytes     int64
	err       error
	schemaLevel
	groundLevel
}

type editsKey struct {
	kind            model.Kind
	problem, action int
}

// New returns the space of some problems of one domain.
func New(ctx context.Context, problems []*Problem, config Config) *Space {
	s := &Space{Config: config, Domain: problems[0].Model.Domain, Problems: problems, ctx: ctx, edits: map[editsKey][]Edit{}}
	if config.Level == modify.Ground {
		s.indexInstances()
	} else {
		s.indexSchemas()
	}
	return s
}

// Err returns the limit that cut a list of modifications short. From then on
// the space is incomplete, and no bound or proof may rest on it.
func (s *Space) Err() error { return s.err }

// spend reports whether the space may go on growing.
func (s *Space) spend(bytes int) bool {
	// The circuits and clauses over the modifications take several times as much.
	const share = 8
	s.bytes += int64(bytes)
	if s.err == nil && s.bytes > s.Memory/share {
		s.err = &limit.Error{Kind: limit.Memory, Detail: "while listing the possible modifications"}
	}
	if s.err == nil {
		s.err = limit.Check(s.ctx)
	}
	return s.err == nil
}

// Modification returns what an ID stands for.
func (s *Space) Modification(id ID) *modify.Modification { return s.modifications[id] }

// Modifications returns what a set stands for.
func (s *Space) Modifications(set Set) []*modify.Modification {
	modifications := make([]*modify.Modification, len(set))
	for i, id := range set {
		modifications[i] = s.modifications[id]
	}
	return modifications
}

// Site numbers the action that a modification touches: its schema, or its instance.
func (s *Space) Site(id ID) int { return s.sites[id] }

// SiteOf returns the site of a ground action's modifications.
func (s *Space) SiteOf(problem, action int) int {
	if s.Level == modify.Ground {
		return s.siteOf[problem][action]
	}
	return s.Schema(problem, action).Index
}

func (s *Space) number(m *modify.Modification, site int) ID {
	s.spend(160)
	s.modifications, s.sites = append(s.modifications, m), append(s.sites, site)
	return ID(len(s.modifications) - 1)
}

// Schema returns the schema of a ground action.
func (s *Space) Schema(problem, action int) *model.Action {
	return s.Domain.Actions[s.Problems[problem].Actions[action].Schema]
}

// Preconditions lists the new preconditions that could stop a ground action.
func (s *Space) Preconditions(problem, action int) []Edit {
	return s.additions(editsKey{model.AddPrecondition, problem, action})
}

// Deletes lists the new delete effects that could change what a ground action does.
func (s *Space) Deletes(problem, action int) []Edit {
	return s.additions(editsKey{model.AddDeleteEffect, problem, action})
}

func (s *Space) additions(key editsKey) []Edit {
	edits, known := s.edits[key]
	if known {
		return edits
	}
	if s.Level == modify.Ground {
		edits = s.groundAdditions(key)
	} else {
		for _, id := range s.candidates(key.kind, s.Schema(key.problem, key.action)) {
			if edit, matters := s.resolve(s.modifications[id], key.problem, key.action); matters {
				edit.ID = id
				edits = append(edits, edit)
			}
		}
	}
	s.spend(64 + 12*len(edits))
	s.edits[key] = edits
	return edits
}

// Removal returns the modification that removes an add effect of a ground action, if it is allowed.
func (s *Space) Removal(problem, action int, add ground.Literal) (ID, bool) {
	if s.Level == modify.Ground {
		return s.groundRemoval(problem, action, add.Fact)
	}
	id, allowed := s.removals[add.Origin]
	return id, allowed
}

// resolve says what a new precondition or delete effect is to a ground action,
// and whether it can ever make a difference there.
func (s *Space) resolve(m *modify.Modification, problem, action int) (Edit, bool) {
	if s.Disabling {
		return Edit{Fact: Absent}, true
	}
	p := s.Problems[problem]
	a := &p.Actions[action]
	var buffer [8]int32
	objects := p.objects(m.Atom, a.Args, buffer[:0])
	if m.Atom.Predicate == nil {
		return Edit{Fact: Absent}, (objects[0] == objects[1]) == m.Negated
	}
	fact, exists := p.Fact(m.Atom.Predicate.Index, objects)
	switch {
	case !exists:
		return Edit{Fact: Absent}, m.Kind == model.AddPrecondition && !m.Negated
	case m.Kind == model.AddDeleteEffect:
		return Edit{Fact: fact}, !slices.Contains(a.Del, fact)
	case m.Negated && slices.Contains(a.Pre.True, fact), !m.Negated && slices.Contains(a.Pre.False, fact):
		return Edit{Fact: Absent}, true
	}
	return Edit{Fact: fact, Negated: m.Negated}, !slices.Contains(a.Pre.True, fact) && !slices.Contains(a.Pre.False, fact)
}

// objects appends an atom's objects in this problem, with -1 for one that it lacks.
func (p *Problem) objects(atom model.Atom, args, objects []int32) []int32 {
	for _, term := range atom.Terms {
		if term.Variable != nil {
			objects = append(objects, args[term.Variable.Slot])
		} else if own := p.own(term.Object); own != nil {
			objects = append(objects, int32(own.Index))
		} else {
			objects = append(objects, -1)
		}
	}
	return objects
}

func (p *Problem) own(o *model.Object) *model.Object {
	if o.Index < len(p.Model.Objects) && p.Model.Objects[o.Index] == o {
		return o
	}
	return p.Model.Object(o.Name)
}

// Lookup finds a ground atom, which may be another problem's, among this one's facts.
func (p *Problem) Lookup(atom model.Atom) (task.Fact, bool) {
	return p.Fact(atom.Predicate.Index, p.objects(atom, nil, nil))
}

// Atom returns a fact in the model's terms.
func (p *Problem) Atom(f task.Fact) model.Atom {
	atom := model.Atom{Predicate: p.Model.Domain.Predicates[p.Atoms[f].Predicate]}
	for _, object := range p.Atoms[f].Args {
		atom.Terms = append(atom.Terms, model.Term{Object: p.Model.Objects[object]})
	}
	return atom
}

// intern numbers names without regard to case, so that problems share them.
func intern(numbers map[string]int, name string) (number int, isNew bool) {
	key := syntax.Fold(name)
	number, known := numbers[key]
	if !known {
		number = len(numbers)
		numbers[key] = number
	}
	return number, !known
}
