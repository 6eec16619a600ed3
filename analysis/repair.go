package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/planfile"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/allmin"
	"github.com/pddl-shield/pddl-shield/solvers/repair/effort"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// run is what a method returned, for the problems that it was given.
type run struct {
	repair.Result
	problems []*model.Problem
	// goals holds for each of them the index of the goal that it is an instance of.
	goals            []int
	solver           string
	solverNote       string
	plans            int
	notShortestFirst bool
	wasHurried       bool
	isOnSample       bool
}

// repairer turns a method's answers into verified repairs.
type repairer struct {
	ctx   context.Context
	set   *Set
	opts  *RepairOptions
	goals []*Problem
	// best is the best repair verified so far: the answer if time runs out.
	best       *Repair
	lowerBound int
	// rejected is the best answer of the last run that failed verification.
	rejected *Repair
	// gained holds the objects that the method is told to be in every problem.
	gained []*model.Object
	// sizes holds the instances that it is given of each problem with copies, and candidates its answers.
	sizes      map[*Problem]many.Sizes
	candidates []*Repair
	// wasSampled says that the outcome was found on a sample of the objects.
	wasSampled bool
	// isOnSample says that verifying an answer takes about as long as the whole run, so that only the first is verified early.
	isOnSample bool
	// verifyEffort caps the verification of a run's answers; 0 means no cap.
	verifyEffort int64
}

// Repair looks for modifications that block every flaw of the set and keep every
// kept goal. When the context ends it returns the best so far. The error is for
// bad options, a set with errors or with no flaw or live goal, and a failure of HiGHS.
func (set *Set) Repair(ctx context.Context, opts RepairOptions) (*Outcome, error) {
	r := &repairer{ctx: ctx, set: set, opts: &opts, goals: set.Goals()}
	request, err := r.request()
	if err != nil {
		return nil, err
	}
	for _, p := range r.goals {
		if v := p.refusal(); v != nil {
			return &Outcome{Status: Undecided, Reason: v.Reason}, nil
		}
		if reason := opts.inability(p.Model); reason != "" {
			return &Outcome{Status: Undecided, Reason: reason}, nil
		}
	}
	if slices.ContainsFunc(r.goals, (*Problem).hasCopies) {
		return r.solveWithCopies(request)
	}
	outcome, err := r.solveAtAnySize(request)
	if err != nil || r.wasSampled || !AbilitiesOf(opts.Method).Minimizes {
		return outcome, err
	}
	return r.foreseeConstants(*request, outcome)
}

func (r *repairer) solve(request *repair.Request) (*Outcome, error) {
	result, err := r.run(request)
	if err != nil {
		return nil, err
	}
	return r.conclude(result)
}

func (r *repairer) request() (*repair.Request, error) {
	if err := r.opts.Validate(); err != nil {
		return nil, err
	}
	rules, err := r.opts.rules(r.set.Domain)
	if err != nil {
		return nil, err
	}
	request := &repair.Request{
		Level: modify.Level(r.opts.Level), Objective: rank.Objective(r.opts.Objective), Rules: rules,
		Alternatives: r.opts.Alternatives, Memory: r.opts.Memory, Recommends: r.opts.Recommends, Raised: r.raised, Edit: r.edit,
	}
	if at := slices.IndexFunc(r.goals, (*Problem).HasErrors); at >= 0 {
		return nil, fmt.Errorf("problem %s or its domain has errors", r.goals[at].Model.Name)
	}
	// The wide level can add effects, and so bring back a kept goal.
	if !slices.ContainsFunc(r.goals, func(p *Problem) bool { return p.Role.IsRepairable() || request.Level == modify.Wide }) {
		return nil, fmt.Errorf("domain %s has no flaw problem to repair", r.set.Domain.Name)
	}
	return request, nil
}

// pose puts the problems into a request, and returns the run for them.
func (r *repairer) pose(request *repair.Request) *run {
	request.Flaws, request.Kept, request.Live, request.Pinned = nil, nil, nil, nil
	result, instances := &run{isOnSample: r.isOnSample}, []*Problem(nil)
	for i, p := range r.goals {
		for _, instance := range r.instances(p) {
			instances, result.goals = append(instances, instance), append(result.goals, i)
		}
	}
	for _, p := range instances {
		posed := p.Model
		if len(r.gained) > 0 {
			posed = posed.WithObjects(r.gained)
		}
		result.problems = append(result.problems, posed)
		if p.Role == model.Flaw {
			request.Flaws = append(request.Flaws, posed)
		} else {
			request.Kept = append(request.Kept, posed)
		}
		if p.Role == model.Live {
			request.Live = append(request.Live, posed)
		}
		for _, plan := range p.Pinned {
			request.Pinned = append(request.Pinned, &plans.Witness{Problem: posed, Steps: planfile.Labels(plan.Steps)})
		}
	}
	return result
}

func (r *repairer) run(request *repair.Request) (*run, error) {
	cache, key, recalls := r.opts.Cache, "", AbilitiesOf(r.opts.Method).Recalls
	if cache != nil {
		key = r.set.runKey(*r.opts) + fmt.Sprint(model.Names(r.gained)) + r.sizesKey()
		if earlier, known := cache.runs.Get(key); known {
			return earlier, nil
		}
		if recalls {
			request.Known, _ = cache.met.Get(r.set.Document.Path)
		}
	}
	method, solver, err := r.opts.method()
	if err != nil {
		return nil, err
	}
	result := r.pose(request)
	request.Improved = func(answer *repair.Repair) { r.improved(result, answer) }
	unhurried, stop := effort.WithShareOfTime(r.ctx, effort.RankingShare)
	defer stop()
	result.Result = repair.Run(r.ctx, request, method)
	result.LowerBound = r.boundWithCopies(result.LowerBound, request.Level)
	result.RecommendedLowerBound = r.boundWithCopies(result.RecommendedLowerBound, modify.Wide)
	// The wide search reports a lack of time as its error.
	result.wasHurried = unhurried.Err() != nil && len(result.Repairs) > 0 && method.Abilities().Ranks && request.Level != modify.Wide
	if solver != nil {
		result.solver, result.solverNote = solver.Name(), solver.Note()
	}
	if m, ok := method.(*allmin.Method); ok {
		result.plans, result.notShortestFirst = m.Plans, m.NotShortestFirst
	}
	if cache != nil && recalls && len(result.Witnesses) > 0 {
		cache.met.Add(r.set.Document.Path, result.Witnesses)
	}
	if cache != nil && r.ctx.Err() == nil && !result.wasHurried && isAnswer(result.Err) {
		cache.runs.Add(key, result)
	}
	return result, nil
}

// isAnswer reports whether a method ran to its end.
func isAnswer(err error) bool {
	_, isConflict := errors.AsType[*repair.Conflict](err)
	_, isFailure := errors.AsType[*repair.Failure](err)
	return err == nil || isConflict || isFailure
}

// improved verifies a better answer at once, since there may be no time later.
func (r *repairer) improved(result *run, answer *repair.Repair) {
	if r.isOnSample && r.best != nil {
		return
	}
	candidate := r.newRepair(result, answer)
	candidate.verify(r.ctx, r.opts, min(effort.Quick, cmp.Or(r.verifyEffort, effort.Quick)))
	if candidate.Verified {
		r.best = candidate
		r.progress()
	}
}

func (r *repairer) raised(lowerBound int) {
	r.lowerBound = r.boundWithCopies(lowerBound, modify.Level(r.opts.Level))
	r.progress()
}

func (r *repairer) progress() {
	if r.opts.Progress == nil {
		return
	}
	outcome := &Outcome{Status: Undecided, LowerBound: r.lowerBound}
	if r.best != nil {
		outcome.Status, outcome.Repairs = Repaired, []*Repair{new(*r.best)}
		outcome.shareLowerBound()
	}
	r.opts.Progress(outcome)
}

// newRepair puts a run's answer in terms of this set.
func (r *repairer) newRepair(result *run, answer *repair.Repair) *Repair {
	answer = r.withoutCopies(answer)
	candidate := &Repair{
		sizes: r.sizes,
		Cost:  answer.Cost, Score: answer.Score, Level: modify.Level(r.opts.Level), SideEffects: r.sideEffects(result, answer.SideEffects), set: r.set,
		Returns: make([]*Witness, len(answer.Modifications)), Saves: make([]*Problem, len(answer.Modifications)),
	}
	if result.isOnSample {
		sayFoundOnSample(candidate.SideEffects)
	}
	for _, m := range answer.Modifications {
		candidate.Modifications = append(candidate.Modifications, m.In(r.set.Domain))
	}
	for i, w := range answer.Returns {
		candidate.Returns[i] = r.witness(result, w)
		if answer.Saves[i] != nil {
			candidate.Saves[i] = r.problem(result, answer.Saves[i])
		}
	}
	if r.sizes != nil {
		r.candidates = append(r.candidates, candidate)
	}
	return candidate
}
