package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
)

func (r *repairer) explainConflict(o *Outcome, result *run, conflict *repair.Conflict) {
	o.Status, o.Witness = Impossible, r.witness(result, conflict.Witness)
	for _, p := range slices.Concat(conflict.Flaws, conflict.Kept) {
		o.Conflicting = append(o.Conflicting, r.problem(result, p))
	}
	flaws, kept := describe("problem", conflict.Flaws), describe("kept goal", conflict.Kept)
	switch {
	case o.Witness != nil && len(o.Witness.Steps) == 0 && o.Witness.Problem.Model.HasTime():
		o.Reason = fmt.Sprintf("the flaw of %s comes about without any step, so no change to an action can stop it", flaws)
	case o.Witness != nil && len(o.Witness.Steps) == 0:
		o.Reason = fmt.Sprintf("the flaw of %s holds in the initial state, so no change to an action can stop it", flaws)
	case o.Witness != nil:
		o.Reason = fmt.Sprintf("no allowed modification stops this witness for %s", flaws)
	case slices.ContainsFunc(o.Conflicting, func(p *Problem) bool { return p.Role == model.Live || len(p.Pinned) > 0 }):
		o.Reason = "no allowed set of modifications " + demands(o.Conflicting)
	case len(conflict.Flaws) == 0:
		why := whyLost(r.ctx, o.Conflicting[0].Model, r.opts.Memory, "")
		o.Reason = strings.TrimSuffix(fmt.Sprintf("%s is already lost, and no allowed modification brings it back: %s", kept, why), ": ")
	case len(conflict.Kept) == 0:
		o.Reason = fmt.Sprintf("no allowed set of modifications stops every witness for %s", flaws)
	default:
		o.Reason = fmt.Sprintf("every allowed set of modifications that stops the witnesses for %s loses %s", flaws, strings.ReplaceAll(kept, " and ", " or "))
	}
	if o.Witness == nil || len(o.Witness.Steps) > 0 {
		o.Reason += ". " + r.scope()
	}
	o.Reason += ". " + r.advice(o, conflict)
}

// demands says what some problems ask of a repair.
func demands(problems []*Problem) string {
	var parts []string
	for _, p := range problems {
		var part string
		switch p.Role {
		case model.Flaw:
			part = "stops the witnesses for problem " + p.Model.Name
		case model.Live:
			part = "leaves live goal " + p.Model.Name + " without a trap"
		case model.Keep, model.Ignore:
			part = "keeps kept goal " + p.Model.Name
		}
		if len(p.Pinned) > 0 {
			part += " with its pinned " + Plural(len(p.Pinned), "plan") + " valid"
		}
		parts = append(parts, part)
	}
	return join(parts)
}

// scope says which edits a proof of impossibility is about.
func (r *repairer) scope() string {
	scope := "This covers " + r.opts.Level + "-level modifications"
	if len(r.opts.Allow) > 0 {
		scope += " of the " + list("kind", r.opts.Allow)
	}
	if frozen := r.frozen(); len(frozen) > 0 {
		scope += " (frozen: " + join(frozen) + ")"
	}
	if unshared := r.unsharedObjects(); r.opts.Level == string(modify.Ground) && len(unshared) > 0 {
		scope += ", with each problem's own objects: it leaves out that naming " + strings.ReplaceAll(join(unshared), " and ", " or ") + " would add a constant to the other problems"
	}
	return scope
}

// advice says what to try after a proof of impossibility.
func (r *repairer) advice(o *Outcome, conflict *repair.Conflict) string {
	var options []string
	holdsAtFirst := o.Witness != nil && len(o.Witness.Steps) == 0
	switch {
	case o.Recommended != nil:
		return "The wide level has a repair"
	case holdsAtFirst:
		options = append(options, "correct the problem's :init or goal")
	case r.opts.Level != string(modify.Wide) && !r.opts.Recommends && !r.opts.WideFollows:
		options = append(options, "use the wide level")
	}
	if !holdsAtFirst && len(r.opts.Allow) > 0 {
		options = append(options, "allow more kinds")
	}
	if !holdsAtFirst && len(r.frozen()) > 0 {
		options = append(options, "unfreeze something")
	}
	if len(conflict.Kept) > 0 {
		options = append(options, "weaken a kept goal")
	}
	if !holdsAtFirst {
		options = append(options, "add a predicate that records what a guard would need to know")
	}
	return "You could " + strings.Join(options, ", ") + `, or mark policy facts "; shield: editable" for the wide level`
}

// frozen names the actions and predicates that the directives and options put out of reach.
func (r *repairer) frozen() (names []string) {
	rules, _ := r.opts.rules(r.set.Domain) // They were checked before the run.
	for _, action := range r.set.Domain.Actions {
		if rules.Kinds(action) == 0 {
			names = append(names, action.Name)
		}
	}
	for _, predicate := range r.set.Domain.Predicates {
		if predicate.Frozen || slices.Contains(rules.FrozenPredicates, predicate) {
			names = append(names, predicate.Name)
		}
	}
	return names
}

// unsharedObjects names the objects that some problems have and others lack.
func (r *repairer) unsharedObjects() (names []string) {
	seen := map[string]bool{}
	for _, p := range r.goals {
		for _, o := range p.Model.Objects {
			lacks := func(other *Problem) bool { return other.Model.Object(o.Name) == nil }
			if key := syntax.Fold(o.Name); !seen[key] && slices.ContainsFunc(r.goals, lacks) {
				seen[key], names = true, append(names, o.Name)
			}
		}
	}
	return names
}
