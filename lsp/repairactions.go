package lsp

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// maxParts caps the single modifications that are offered for one repair.
const maxParts = 20

func (r *request) mayHaveRepairs(job *jobs.Job, at source.Span) bool {
	hasPolicy := slices.ContainsFunc(job.Set.Domain.Predicates, func(p *model.Predicate) bool { return p.Editable })
	return slices.ContainsFunc(r.actionsIn(job.Set), func(a *model.Action) bool { return a.Node.Touches(at) }) ||
		slices.ContainsFunc(r.problemsIn(job.Set), func(p *analysis.Problem) bool {
			init := p.Model.Section(":init")
			return (p.Role.IsRepairable() || job.Results().NeedsRepair(p)) && goalSection(p).Touches(at) || hasPolicy && init != nil && init.Touches(at)
		})
}

// repairActions offers all repairs on the diagnostics of what they mend, and elsewhere those that change the schema or the initial fact at hand.
func (r *request) repairActions(set present.Set, at source.Span, here []analysis.Finding) []action {
	fixes := slices.DeleteFunc(slices.Clone(here), func(f analysis.Finding) bool {
		return f.Code != analysis.CodeFlawReachable && f.Code != analysis.CodeFlawStep && f.Code != analysis.CodeGoalLost
	})
	isOnFault := len(fixes) > 0 || slices.ContainsFunc(r.problemsIn(set.Set), func(p *analysis.Problem) bool {
		return set.NeedsRepair(p) && goalSection(p).Touches(at)
	})
	isHere := func(m *modify.Modification) bool { return r.changesPlace(set.Set, m, at) }
	var wholes, parts []action
	offered := map[string]bool{}
	repairs, hasGood := set.Shortlist(), set.HasGoodRepair()
	for _, repair := range repairs {
		offered[repair.Key()] = true
	}
	for rank, repair := range repairs {
		if !isOnFault && !slices.ContainsFunc(repair.Modifications, isHere) {
			continue
		}
		wholes = append(wholes, action{offer: r.repairOffer(set.Job, repair, repairs[0]), kind: quickFix, isPreferred: rank == 0 && repair.Verified, fixes: fixes})
		// Beside a good repair, the parts of a second-rate one are offered only at the place that they change.
		offeredAnywhere := maxParts
		if hasGood && len(present.Warnings(repair)) > 0 {
			offeredAnywhere = 0
		}
		for i, m := range repair.Modifications {
			if offered[m.String()] || i >= offeredAnywhere && (!isHere(m) || len(parts) >= 2*maxParts) {
				continue
			}
			if changes, err := repair.Part(i); err == nil {
				offered[m.String()] = true
				parts = append(parts, action{offer: offer{title: present.PartTitle(repair, i), changes: changes, job: set.Job}, kind: quickFix, fixes: fixes})
			}
		}
	}
	if reason := set.NoRepair(r.view); reason != "" && isOnFault {
		parts = append(parts, action{offer: offer{title: reason}, kind: quickFix, fixes: fixes, refusal: reason})
	}
	return append(wholes, parts...)
}

// changesPlace reports whether a place in the request's file is in the schema or the initial fact that a modification changes.
func (r *request) changesPlace(set *analysis.Set, m *modify.Modification, at source.Span) bool {
	if m.Action != nil {
		return set.Document.Path == r.file.Path && m.Action.Node.Touches(at)
	}
	return slices.ContainsFunc(r.problemsIn(set), func(p *analysis.Problem) bool { return p.StatesAt(m.Atom, at) })
}

// repairOffer takes the best repair too, against which an alternative's title is worded.
func (r *request) repairOffer(job *jobs.Job, repair, best *analysis.Repair) offer {
	title := present.Title(repair, best)
	if gaps := present.Gaps(r.view, job.Set); gaps != "" {
		title += " – " + gaps
	}
	return offer{title: title, changes: repair.Changes, job: job, origin: r.origin()}
}
