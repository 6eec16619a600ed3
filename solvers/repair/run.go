package repair

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
	"github.com/pddl-shield/pddl-shield/solvers/repair/compare"
	"github.com/pddl-shield/pddl-shield/solvers/repair/editspace"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
	"github.com/pddl-shield/pddl-shield/solvers/repair/timing"
	"github.com/pddl-shield/pddl-shield/solvers/repair/world"
)

// runner holds what the parts of one run share.
type runner struct {
	*Request
	ctx      context.Context
	problems []*editspace.Problem
	meter    *effort.Meter
	forms    *rank.Forms
	// ranking is built when it is first needed, which it is not for a model that is safe.
	ranking func() *rank.Ranking
	// comparisons is nil unless a repair may add one.
	comparisons *compare.Proposals
	// judge is nil unless the problems stand for ones with time.
	judge *timing.Judge
}

// Run repairs a set of problems with a method. At wide level the method's answers
// at schema level are where the wide search starts.
func Run(ctx context.Context, request *Request, method Method) Result {
	r := &runner{Request: request, ctx: ctx, meter: &effort.Meter{}, forms: rank.NewForms(request.Flaws, request.Kept, request.Level)}
	problems := slices.Concat(r.Flaws, r.Kept)
	if method.Abilities().Time && r.Level != modify.Ground && slices.ContainsFunc(problems, (*model.Problem).HasTime) {
		return r.runTimed()
	}
	if method.Abilities().Numbers && r.Level != modify.Ground && MayCompare(problems) {
		return r.runProposing(true)
	}
	opens, err := r.ground(nil, accept.Repair...)
	if err != nil {
		return Result{Err: err}
	}
	r.ranking = sync.OnceValue(func() *rank.Ranking {
		return rank.New(r.forms, world.NewSet(ctx, world.Config{
			Flaws: r.Flaws, Kept: r.Kept, Live: r.Live, Opens: opens, Rules: &r.Rules, Level: r.Level, Meter: r.meter, Memory: r.Memory,
		}), r.Objective)
	})
	if r.Level == modify.Wide {
		return r.runWide(method)
	}
	result, offers := r.runMethodLeavingTime(method)
	if r.Level == modify.Schema && r.Recommends {
		r.recommend(&result, offers)
	}
	return result
}

// ground keeps the values of some functions, and refuses a task that one of some rows does not accept.
func (r *runner) ground(kept []*model.Function, rows ...*accept.Row) (map[*model.Problem]*ground.Open, error) {
	opens, all := map[*model.Problem]*ground.Open{}, slices.Concat(r.Flaws, r.Kept)
	var tooLarge error
	for _, p := range all {
		opts := ground.Options{Memory: r.Memory / int64(min(len(all), 4))}
		if r.FirstBudget != nil {
			opts = r.FirstBudget(p, opts.Memory)
		}
		opts.KeepFunctions = kept
		open, err := ground.GroundOpen(r.ctx, p, opts)
		if (limit.KindOf(err) == limit.Memory || effort.RanOut(err)) && r.TooLarge != nil {
			r.TooLarge(p)
			tooLarge = err
			continue
		}
		if err == nil {
			err = accept.Check(open.Task, rows...)
		}
		if err != nil {
			return nil, err
		}
		opens[p], r.problems = open, append(r.problems, &editspace.Problem{Model: p, Open: open})
	}
	return opens, tooLarge
}

func (r *runner) spaceConfig(level modify.Level) editspace.Config {
	return editspace.Config{Level: level, Rules: &r.Rules, ByPredicate: r.Objective == rank.Predicates, Memory: r.Memory}
}

// runMethod returns a method's result at the level of the request, and the offers behind its repairs.
func (r *runner) runMethod(method Method) (Result, []Offer) {
	config, lowerBound := r.spaceConfig(r.Level), 0
	config.Disabling = disablingDominates(r.Request, r.problems[0].Model.Domain, method)
	if config.Disabling {
		s := r.newSession(r.ctx, r.Request, config)
		if result, offers, isReal := r.report(s, s.solve(method)); isReal {
			return result, offers
		}
		config.Disabling, lowerBound = false, s.lowerBound
	}
	s := r.newSession(r.ctx, r.Request, config)
	s.lowerBound = lowerBound
	result, offers, _ := r.report(s, s.solve(method))
	return result, offers
}

func (s *Session) solve(method Method) error {
	// A space that was cut short while it numbered the actions is of no use.
	if err := cmp.Or(s.Space.Err(), limit.Check(s.Ctx)); err != nil {
		return err
	}
	s.Plans.Recall(s.request.Known)
	if err := s.hopeless(); err != nil {
		return err
	}
	return method.Solve(s)
}

// report ranks and explains a session's offers. It says whether the best could be put as real modifications.
func (r *runner) report(s *Session, err error) (result Result, offers []Offer, isReal bool) {
	result = Result{Err: err, LowerBound: s.lowerBound, Witnesses: s.Plans.Remembered()}
	offers, result.AlternativesCutShort = s.Offers.selection(s.Alternatives)
	for i, offer := range offers {
		repair := s.realize(offer.Set)
		if repair == nil && i == 0 {
			stopped := limit.Check(s.Ctx)
			result.Err = cmp.Or(result.Err, stopped)
			return result, nil, stopped != nil
		}
		if repair == nil {
			continue
		}
		if len(offer.Set) > 0 {
			repair.takeTrials(r.ranking(), offer.Assessment)
			s.explain(repair, offer.Set)
		}
		result.Repairs = append(result.Repairs, repair)
	}
	return result, offers, true
}
