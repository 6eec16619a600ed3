package lsp

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

var errNoWitness = errors.New("no witness is known for this file")

type witnessResult struct {
	URI                  uri.URI           `json:"uri"`
	Problem              string            `json:"problem"`
	Domain               string            `json:"domain"`
	Role                 model.Role        `json:"role"`
	Trap                 bool              `json:"trap,omitzero"`
	TrapReason           string            `json:"trapReason,omitempty"`
	Shortest             bool              `json:"shortest"`
	Goal                 string            `json:"goal"`
	GoalLocation         protocol.Location `json:"goalLocation"`
	Initial              []string          `json:"initial"`
	InitialValues        map[string]string `json:"initialValues,omitempty"`
	Length               *int              `json:"length,omitzero"`
	Plots                []plotResult      `json:"plots,omitempty"`
	Time                 string            `json:"time,omitempty"`
	Running              []int             `json:"running,omitempty"`
	Timeline             *timelineResult   `json:"timeline,omitempty"`
	GoalNeeds            []linkResult      `json:"goalNeeds"`
	Steps                []stepResult      `json:"steps"`
	Cuts                 []cutResult       `json:"cuts"`
	AlternativesCutShort bool              `json:"alternativesCutShort,omitzero"`
}

type cutResult struct {
	RepairID          string             `json:"repairId"`
	Title             string             `json:"title"`
	Step              int                `json:"step"`
	SideEffectDetails []sideEffectResult `json:"sideEffectDetails"`
	// listed is the index of the step as a listing counts, which is by events where there are times.
	listed int
}

// findPlan returns the named problem if it has a plan, else the file's first
// flaw with a witness or live goal with a trap, else a kept goal of the file itself. It may return nil.
func (r *request) findPlan(name string) (present.Set, *analysis.Problem) {
	jobs := r.jobs()
	for _, job := range jobs {
		job.AwaitRepairs(r.ctx)
	}
	for _, isWanted := range []func(present.Set, *analysis.Problem) bool{
		present.Set.IsFlawed, present.Set.HasCounterexample,
		func(_ present.Set, p *analysis.Problem) bool { return name != "" || p.Document.Path == r.file.Path },
	} {
		for _, set := range setsOf(jobs) {
			for _, p := range set.ProblemsOf(r.file.Path) {
				isMeant := strings.EqualFold(name, p.Model.Name) || name == ""
				if v := set.Verdicts[p]; isMeant && v != nil && v.HasSteps() && isWanted(set, p) {
					return set, p
				}
			}
		}
	}
	return present.Set{}, nil
}

func (r *request) witness(args *arguments) (any, error) {
	r.rescanAll()
	set, p := r.findPlan(args.Problem)
	if p == nil {
		return nil, nil
	}
	v, domain := set.Verdicts[p], set.Set.Domain
	initial := convert(p.Instance(v).Init, model.Atom.String)
	slices.Sort(initial)
	trapReason := ""
	if v.IsTrap {
		trapReason = v.Explanation
	}
	w := witnessResult{
		URI: r.view.Files[p.Document.Path].URI, Problem: p.Model.Name, Domain: domain.Name, Role: p.Role, Trap: v.IsTrap, TrapReason: trapReason, Shortest: v.Shortest,
		Goal: p.Document.Text[p.Model.GoalAt.Start:p.Model.GoalAt.End], GoalLocation: r.location(p.Document.Path, p.Model.GoalAt),
		Initial: slices.Compact(initial), GoalNeeds: describeLinks(v.GoalNeeds), Cuts: r.cuts(set, p), AlternativesCutShort: set.HasCounterexample(p) && set.AreCutShort(),
		InitialValues: initialValues(p.Instance(v)), Plots: convert(v.Plots(plotStretches), describePlot),
	}
	if v.Timeline != nil {
		w.Time, w.Running = analysis.Exact(v.Timeline.Time), v.Timeline.Running
	}
	if args.Folded {
		r.fold(&w, p, v)
	} else {
		w.Steps = r.describeSteps(p, v)
	}
	return w, nil
}

// cuts tells where each repair stops a witness or a trap, as far as a short time allows.
func (r *request) cuts(set present.Set, p *analysis.Problem) (cuts []cutResult) {
	if !set.HasCounterexample(p) {
		return nil
	}
	ctx, cancel := context.WithTimeout(r.ctx, r.Patience)
	defer cancel()
	repairs, v := set.Repairs(), set.Verdicts[p]
	for _, repair := range repairs {
		step, listed := cut(ctx, repair, p, v)
		if step < 0 && v.IsTrap && repair.Verified && ctx.Err() == nil {
			step, listed = len(v.Steps), len(v.Steps) // The steps still run, but no longer lose the goal.
		}
		if step >= 0 {
			o := r.repairOffer(set.Job, repair, repairs[0])
			cuts = append(cuts, cutResult{r.offers.add(&o), o.title, step + 1, r.describeSideEffects(repair), listed})
		}
	}
	return cuts
}

func cut(ctx context.Context, repair *analysis.Repair, p *analysis.Problem, v *analysis.Verdict) (step, listed int) {
	if v.Timeline != nil {
		return repair.CutInTime(ctx, p, v)
	}
	step = repair.Cut(ctx, p, v)
	return step, step
}

func (r *request) showWitness(args *arguments) (any, error) {
	set, p := r.findPlan(args.Problem)
	if p == nil {
		return nil, errNoWitness
	}
	r.say(protocol.MessageTypeInfo, set.PlanMessage(p))
	return nil, nil
}

func (r *request) exportPlan(args *arguments) (any, error) {
	set, p := r.findPlan(args.Problem)
	if p == nil {
		return nil, errNoWitness
	}
	name := string(r.view.Files[p.Document.Path].URI)
	v, stem := set.Verdicts[p], strings.TrimSuffix(name, path.Ext(name))
	if v.IsTrap {
		stem += ".trap"
	}
	isPinned := func(name string) bool {
		return slices.ContainsFunc(set.Set.PlanDocuments(), func(d *analysis.Document) bool { return workspace.Names(uri.URI(name), d.Path) })
	}
	suggested := stem + ".plan"
	for n := 2; isPinned(suggested); n++ {
		suggested = fmt.Sprintf("%s-%d.plan", stem, n)
	}
	return map[string]string{"text": p.PlanFile(v), "suggestedUri": suggested}, nil
}
