// Package sample picks a few of a large problem's objects, on which repairs can be sought and tried.
//
// A sample starts with the objects of a plan for each goal. Bystanders join them, so
// that a repair which refuses ordinary work is seen to do so. A goal with thousands of
// parts keeps a few. Whatever is found on a sample is a guess until it is verified on
// the whole problem; if that fails, the sample takes in the objects that show why.
package sample

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
	"github.com/pddl-shield/pddl-shield/solvers/large"
	"github.com/pddl-shield/pddl-shield/solvers/large/focus"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

const (
	// A goal of up to fewParts stays whole. Of a longer one, partsAtOnce join the sample at a time.
	fewParts    = 6
	partsAtOnce = 2
	// surveyEffort caps the work that only improves a sample, beside an amount for each initial fact.
	surveyEffort = 300_000
)

// Sample is some objects, by name, so that problems with the same objects get the same ones.
type Sample struct {
	ctx    context.Context
	memory int64
	names  map[string]bool
	// parts holds what is kept of each goal that is not whole.
	parts map[*model.Problem][]*model.Formula
	// room is the number of ground actions and facts up to which bystanders are taken in.
	room int
}

// New returns an empty sample with room for so many ground actions and facts. Its methods' errors are of type *limit.Error.
func New(ctx context.Context, memory int64, room int) *Sample {
	return &Sample{ctx: ctx, memory: memory, names: map[string]bool{}, parts: map[*model.Problem][]*model.Formula{}, room: room}
}

// Key differs for samples that differ.
func (s *Sample) Key() string {
	parts := 0
	for _, kept := range s.parts {
		parts += len(kept)
	}
	return strings.Join(slices.Sorted(maps.Keys(s.names)), " ") + strings.Repeat("+", parts)
}

func (s *Sample) has(o *model.Object) bool { return s.names[syntax.Fold(o.Name)] }

func (s *Sample) add(objects []*model.Object) {
	for _, o := range objects {
		s.names[syntax.Fold(o.Name)] = true
	}
}

// Of returns a problem on the sample's objects.
func (s *Sample) Of(p *model.Problem) *model.Problem { return s.shortened(p).Among(s.has) }

func (s *Sample) shortened(p *model.Problem) *model.Problem {
	if s.parts[p] == nil {
		return p
	}
	short := *p
	short.Goal = &model.Formula{Connective: model.And, Parts: s.parts[p], Node: p.Goal.Node}
	return &short
}

// TakeGoal takes in the objects with which a problem's goal is reached by a plan, which is nil if there is none.
func (s *Sample) TakeGoal(p *model.Problem, plan []focus.Step) error {
	parts, err := focus.Parts(s.ctx, p, focus.Options{Memory: s.memory})
	switch {
	case err != nil:
		return err
	case len(parts) > fewParts && plan == nil:
		return s.takeParts(p, s.lostOr(parts, p))
	case len(parts) > fewParts:
		return s.takeParts(p, parts)
	}
	for _, part := range parts {
		s.add(part.Objects)
	}
	return s.TakePlan(p, s.withoutDetours(p, plan))
}

// withoutDetours returns a shorter plan on the objects of a given one, or else that one. It only guides the choice of objects.
// A detour would fill the sample with objects that take part in the flaw, and make it look ordinary.
func (s *Sample) withoutDetours(p *model.Problem, plan []focus.Step) []focus.Step {
	const mostSteps = 30
	own := New(s.ctx, s.memory, 0)
	if len(plan) < 2 || len(plan) > mostSteps || own.TakePlan(p, plan) != nil {
		return plan
	}
	small := own.Of(p)
	result := large.New(s.ctx, small, reach.Options{Memory: s.memory, Effort: surveyEffort}).Finish()
	if result.Verdict != reach.Reachable || len(result.Plan) >= len(plan) {
		return plan
	}
	shorter := large.StepsOf(result.Task, result.Plan)
	for i, step := range shorter {
		shorter[i].Args = nil
		for _, object := range step.Args {
			shorter[i].Args = append(shorter[i].Args, int32(p.Object(small.Objects[object].Name).Index))
		}
	}
	return shorter
}

// TakePlan takes in the objects that a plan rests on. The problem may be an edited one.
func (s *Sample) TakePlan(p *model.Problem, plan []focus.Step) error {
	objects, err := focus.Support(s.ctx, s.shortened(p), plan, focus.Options{Memory: s.memory})
	s.add(objects)
	return err
}

// TakeLoss takes in parts of a problem's goal that are lost once it is edited, or else any others.
func (s *Sample) TakeLoss(p, edited *model.Problem) error {
	if s.parts[p] == nil {
		return nil
	}
	parts, err := focus.Parts(s.ctx, edited, focus.Options{Memory: s.memory})
	if err != nil {
		return err
	}
	return s.takeParts(p, s.lostOr(parts, edited))
}

// lostOr returns the parts of a goal that are seen to be lost, or else all.
func (s *Sample) lostOr(all []focus.Part, p *model.Problem) []focus.Part {
	if lost := focus.LostParts(s.ctx, p, s.surveying(p)); len(lost) > 0 {
		return lost
	}
	return all
}

func (s *Sample) surveying(p *model.Problem) focus.Options {
	return focus.Options{Memory: s.memory, Effort: surveyEffort + 10*int64(len(p.Init))}
}

// takeParts adds a few parts, from all over the list, with a plan for them.
func (s *Sample) takeParts(p *model.Problem, parts []focus.Part) error {
	conjuncts, count := focus.Conjuncts(p.Goal), min(len(parts), max(partsAtOnce, len(s.parts[p])/2))
	for i := range count {
		part := parts[(i*len(parts)/count+len(s.parts[p]))%len(parts)]
		s.parts[p] = append(s.parts[p], instance(p, conjuncts[part.Conjunct], part.Objects))
	}
	result := large.New(s.ctx, s.shortened(p), reach.Options{AnyWitness: true, Memory: s.memory, Effort: surveyEffort}).Finish()
	if result.Verdict != reach.Reachable {
		return nil
	}
	return s.TakePlan(p, large.StepsOf(result.Task, result.Plan))
}

// instance returns a forall's body for some objects, found in p by name. Without objects it returns f.
func instance(p *model.Problem, f *model.Formula, objects []*model.Object) *model.Formula {
	if len(objects) == 0 {
		return f
	}
	return f.Parts[0].Substituted(func(t model.Term) model.Term {
		if at := slices.Index(f.Variables, t.Variable); at >= 0 {
			return model.Term{Object: p.Object(objects[at].Name)}
		}
		return t
	})
}
