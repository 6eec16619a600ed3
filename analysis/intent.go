package analysis

import (
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// Intent is an edit of a directive that tells what the user means.
type Intent struct {
	Title  string
	Change Change
}

// Intents returns the ways to mark the problem, freeze the action, or make editable the predicate that a span touches.
func (s *Snapshot) Intents(path string, at source.Span) (intents []Intent) {
	d := s.byPath[path]
	offer := func(title string, edit source.Edit) {
		intents = append(intents, Intent{title, Change{d, []source.Edit{edit}}})
	}
	for _, each := range places(d) {
		definition := each.definition()
		if definition.IsDomain {
			domain := s.domain(each)
			for _, action := range domain.Actions {
				if action.Allowed != 0 && action.Node.Touches(at) {
					offer("Freeze "+action.Name+" (never modify it)", rewrite.Freeze(domain, action))
				}
			}
			for _, p := range domain.Predicates {
				if !p.Editable && !p.Frozen && !p.Derived && p.Node.Touches(at) {
					offer("Make "+p.Name+" editable (a wide repair may remove its initial facts)", rewrite.MakeEditable(domain, p))
				}
			}
			continue
		}
		if !(source.Span{Start: definition.Node.Lead().Start, End: definition.Node.End}).Touches(at) {
			continue
		}
		for _, mark := range []struct {
			role    model.Role
			meaning string
		}{
			{model.Ignore, "an ordinary problem"}, {model.Keep, "its goal must stay reachable"},
			{model.Live, "its goal must stay reachable from every state"}, {model.Flaw, "its goal must be unreachable"},
		} {
			if definition.Role != mark.role {
				offer("Mark this problem as "+string(mark.role)+" ("+mark.meaning+")", rewrite.Mark(definition, mark.role))
			}
		}
		for _, p := range s.File(path).Problems {
			if p.Definition != definition || definition.Role == model.Ignore {
				continue
			}
			if objects := manyCandidates(p, s.roleOf(each), at); len(objects) > 0 {
				offer("Check for any number of objects like "+join(model.Names(objects))+" (shield: many)", rewrite.MarkMany(p, objects))
			}
		}
	}
	return intents
}
