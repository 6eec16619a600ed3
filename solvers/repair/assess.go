package repair

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
)

// usabilityEffort caps each search for whether a schema can run.
const usabilityEffort = 20_000

// assessor caches what ranking needs to know.
type assessor struct {
	namedByFlaws map[*model.Predicate]bool
	usable       []*Goal
	original     *behaviour
	assessments  map[string]*assessment
}

// assessment is what a set costs beside its size.
type assessment struct {
	hides bool
	// killed holds the schemas that could run before and are proved not to now.
	killed []*model.Action
	// idle holds the modified schemas that still run, but no longer change any state.
	idle        []*model.Action
	effectEdits int
	// foreign counts the mentions of objects that some problem would gain as constants.
	foreign int
	// lostActions and lostFacts count what is no longer reachable.
	lostActions, lostFacts int
	// signature is equal for sets that behave alike.
	signature uint64
	// description breaks the last ties.
	description string
}

// Hides reports whether a modification conceals a flaw rather than prevents it.
func (s *Session) Hides(id editspace.ID) bool { return s.hiding(id) != "" }

// hiding says how a modification conceals a flaw, or returns "".
func (s *Session) hiding(id editspace.ID) string {
	switch m := s.Space.Modification(id); {
	case m.Kind == model.AddPrecondition:
	case s.isNamedByFlaw(m.Atom.Predicate):
		return fmt.Sprintf("it may only hide the flaw: %s changes how %s is recorded, and a flaw's goal reads that", m.Action.Name, m.Atom.Predicate.Name)
	case m.Atom.Predicate.Static():
		return fmt.Sprintf("%s never changed before, and now %s deletes it", m.Atom.Predicate.Name, m.Action.Name)
	}
	return ""
}

// isNamedByFlaw looks through derived predicates to what they are made of.
func (s *Session) isNamedByFlaw(p *model.Predicate) bool {
	if s.namedByFlaws == nil {
		s.namedByFlaws = map[*model.Predicate]bool{}
		var name func(atomic *model.Formula, _ bool)
		name = func(atomic *model.Formula, _ bool) {
			if read := atomic.Atom.Predicate; !s.namedByFlaws[read] {
				s.namedByFlaws[read] = true
				for _, axiom := range s.Space.Domain.Axioms {
					if axiom.Predicate == read {
						axiom.Body.Literals(name)
					}
				}
			}
		}
		for _, flaw := range s.request.Flaws {
			flaw.Goal.Literals(name)
		}
	}
	return s.namedByFlaws[p]
}

// drawback orders single modifications as repairs are ranked.
func (s *Session) drawback(id editspace.ID) int {
	switch {
	case s.Hides(id):
		return 2
	case s.Space.Modification(id).Kind != model.AddPrecondition:
		return 1
	}
	return 0
}

// Usable returns a goal for each schema that can run in some problem of the unmodified set.
func (s *Session) Usable() []*Goal {
	if s.usable != nil {
		return s.usable
	}
	s.usable = []*Goal{}
	var everywhere []int
	for i := range s.Space.Problems {
		everywhere = append(everywhere, i)
	}
	// A known plan shows at no cost that each of its steps can run.
	shown := map[*model.Action]*Plan{}
	for _, goal := range slices.Concat(s.Kept, s.Flaws) {
		if plan := s.Known(goal, nil); plan != nil {
			for i, action := range slices.Backward(plan.Steps) {
				shown[s.Space.Schema(plan.Problem, action)] = &Plan{Problem: plan.Problem, Steps: plan.Steps[:i+1]}
			}
		}
	}
	for _, schema := range s.Space.Domain.Actions {
		goal := &Goal{Problems: everywhere, Schema: schema}
		if plan := shown[schema]; plan != nil {
			plan.Goal, goal.plans = goal, []*Plan{plan}
		} else if len(s.Space.Domain.Actions) <= maxSchemasSearched {
			_, _ = s.Search(goal, nil, usabilityEffort) // An undecided schema counts as not usable.
		}
		if len(goal.plans) > 0 {
			s.usable = append(s.usable, goal)
		}
	}
	return s.usable
}

// maxSchemasSearched keeps ranking quick in generated domains, whose schemas are ground actions.
const maxSchemasSearched = 100

func (s *Session) assess(set editspace.Set) *assessment {
	if a := s.assessments[set.Key()]; a != nil {
		return a
	}
	if s.assessments == nil {
		s.assessments, s.original = map[string]*assessment{}, s.behaviourUnder(nil)
	}
	now := s.behaviourUnder(set)
	a := &assessment{signature: now.signature, description: s.describe(set)}
	a.lostActions, a.lostFacts = s.original.lostIn(now)
	for _, goal := range s.Usable() {
		if s.isKilled(goal, set, now) {
			a.killed = append(a.killed, goal.Schema)
		}
	}
	for _, id := range set {
		m := s.Space.Modification(id)
		a.hides = a.hides || s.Hides(id)
		if m.Kind != model.AddPrecondition {
			a.effectEdits++
		}
		if i := m.Action.Index; s.original.acts[i] && now.runs[i] && !now.acts[i] && !slices.Contains(a.idle, m.Action) {
			a.idle = append(a.idle, m.Action)
		}
		for _, term := range m.Atom.Terms {
			if term.Object != nil && !slices.Contains(m.Arguments, term.Object) && !s.Space.IsShared(term.Object) {
				a.foreign++
			}
		}
		// Static facts are what problems vary, so preconditions on them are different
		// repairs even where the problems at hand cannot tell them apart.
		onInput := m.Kind == model.AddPrecondition && m.Atom.Predicate != nil && m.Atom.Predicate.Static()
		if (onInput || !now.exact) && !slices.Contains(a.killed, m.Action) {
			a.signature += mix(uint64(id) + 1)
		}
	}
	s.assessments[set.Key()] = a
	return a
}

func (s *Session) isKilled(goal *Goal, set editspace.Set, now *behaviour) bool {
	if now.exact || !now.runs[goal.Schema.Index] {
		return !now.runs[goal.Schema.Index]
	}
	plan, err := s.Find(goal, set, usabilityEffort)
	return plan == nil && err == nil
}

func (s *Session) sideEffects(set editspace.Set) []string {
	a, effects := s.assess(set), []string{}
	for _, id := range set {
		if how := s.hiding(id); how != "" && !slices.Contains(effects, how) {
			effects = append(effects, how)
		}
	}
	const maxNamed = 5
	for _, schema := range a.killed[:min(maxNamed, len(a.killed))] {
		effects = append(effects, schema.Name+" can no longer run")
	}
	if more := len(a.killed) - maxNamed; more > 0 {
		effects = append(effects, fmt.Sprintf("%d more can no longer run", more))
	}
	for _, schema := range a.idle[:min(maxNamed, len(a.idle))] {
		effects = append(effects, schema.Name+" no longer changes anything")
	}
	return effects
}
