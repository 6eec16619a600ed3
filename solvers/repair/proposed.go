package repair

import (
	"cmp"
	"errors"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/repair/compare"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/wide"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// narrowEffort caps the search for better repairs at schema level.
const narrowEffort = 300_000

// HasNumbers reports whether a repair of some problems has to deal with numbers other than action costs.
func HasNumbers(problems ...*model.Problem) bool {
	return slices.ContainsFunc(problems, ground.HasNumbers)
}

// MayCompare reports whether a repair of some problems, of which there is at least one, may add a comparison.
func MayCompare(problems []*model.Problem) bool {
	return HasNumbers(problems...) || hasSpareValues(problems)
}

// hasSpareValues reports whether a comparison may mend problems that have none, since
// they give values that serve no cost. Their only comparison may be the forgotten one.
func hasSpareValues(problems []*model.Problem) bool {
	return !slices.ContainsFunc(problems[0].Domain.Functions, (*model.Function).IsTotalCost) &&
		slices.ContainsFunc(problems, func(p *model.Problem) bool { return len(p.Values) > 0 })
}

// runProposing repairs problems whose modifications cannot all be listed. At both levels it uses the
// wide search, whose claims rest only on witnesses that no edits of other actions can stop.
func (r *runner) runProposing(mayCompare bool) (result Result) {
	if mayCompare {
		r.comparisons = compare.New(r.Flaws, r.Kept, &r.Rules)
	}
	if err := number.Catch(func() { result = r.propose() }); err != nil {
		return Result{Err: err}
	}
	return result
}

func (r *runner) propose() Result {
	config := world.Config{
		Flaws: r.Flaws, Kept: r.Kept, Live: r.Live, Rules: &r.Rules, Level: r.Level, Meter: r.meter, Memory: r.Memory,
	}
	config.Split = r.forms.Split
	if r.comparisons != nil {
		config.Functions = r.comparisons.Functions
	}
	var err error
	if config.Opens, err = r.ground(config.Functions, accept.Replay, accept.ValueSpace); err != nil {
		return Result{Err: err}
	}
	ranking := rank.New(r.forms, world.NewSet(r.ctx, config), r.Objective)
	r.ranking = func() *rank.Ranking { return ranking }
	request := wide.Request{Wanted: 1 + r.Alternatives, Effort: r.withAlternatives(narrowEffort), Patience: widePatience, IsNarrow: true}
	if r.Level == modify.Wide {
		request.Patience = narrowEffort
		found := r.searchWide(request)
		if found.Unproved != nil {
			found.Repairs = append(found.Repairs, found.Unproved)
		}
		return r.widen(wide.Request{Seeds: assessedSets(found.Repairs)}, func() []*Repair { return nil })
	}
	request.Improved = r.improvedWide()
	found := r.searchWide(request)
	result, shown := r.narrowResult(found)
	// A conflict here is a witness of frozen actions, which the wide level can stop only by removing a fact.
	_, isConflict := errors.AsType[*Conflict](result.Err)
	wideMayHelp := !isConflict || slices.ContainsFunc(ranking.Worlds.Domain.Predicates, isEditable)
	isUnproved := len(shown) < len(result.Repairs)
	if r.Recommends && wideMayHelp && !isUnproved {
		var offers []Offer
		for _, a := range shown {
			offers = append(offers, Offer{Assessment: a})
		}
		r.recommend(&result, offers)
	}
	return result
}

func isEditable(p *model.Predicate) bool { return p.Editable }

func assessedSets(all []*rank.Assessment) (sets [][]*modify.Modification) {
	for _, a := range all {
		sets = append(sets, a.Modifications)
	}
	return sets
}

// narrowResult reports a search at schema level, and returns the assessments behind its repairs.
func (r *runner) narrowResult(found wide.Result) (result Result, shown []*rank.Assessment) {
	result = Result{LowerBound: found.LowerBound, Err: found.Err, AlternativesCutShort: r.Alternatives > 0 && found.LowerBound > 0}
	// As with the other methods, a larger repair is shown only in place of a smallest one that is not clean.
	ranked := slices.DeleteFunc(slices.Clone(found.Repairs), func(a *rank.Assessment) bool {
		best := found.Repairs[0]
		return best.IsClean() && (a.Cost > best.Cost || len(a.Modifications) > len(best.Modifications))
	})
	shown = selected(ranked, 1+r.Alternatives, (*rank.Assessment).IsClean)
	for _, a := range shown {
		result.Repairs = append(result.Repairs, r.explained(a))
	}
	switch {
	case len(shown) == 0 && found.Unproved != nil:
		result.Repairs, result.Err = r.unprovedAnswer(found.Unproved), nil
	case found.Unstoppable != nil:
		result.Err = unstoppable(found.Unstoppable)
	case len(shown) > 0 && effort.RanOut(found.Err):
		result.Err = nil
	case len(shown) == 0:
		result.Err = cmp.Or(found.Err, limit.Check(r.ctx), error(&Failure{
			Reason: "the search found no repair among the conditions and effects that it proposes, which is no proof that there is none",
		}))
	}
	return result, shown
}

// unprovedAnswer offers a set that the search could not decide, for the caller to verify in the time that is left.
func (r *runner) unprovedAnswer(a *rank.Assessment) []*Repair {
	repair := &Repair{Cost: a.Cost, Modifications: slices.SortedStableFunc(slices.Values(a.Modifications), compareInDomain)}
	repair.scoreUntried(r.forms)
	return []*Repair{repair}
}
