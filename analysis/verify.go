package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/rewrite"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/solvers/many"
	"github.com/pddl-shield/pddl-shield/solvers/reach"
)

// changes returns the edits that make modifications, and the objects that they
// turn into constants. Those leave every problem of the domain that the snapshot
// holds, also the unmarked ones of a workspace.
func (set *Set) changes(modifications []*modify.Modification) ([]Change, []*model.Object, error) {
	documents := []*Document{set.Document}
	var problems []*model.Problem
	if slices.ContainsFunc(modifications, func(m *modify.Modification) bool { return m.Kind == model.RemoveInitialFact }) {
		for _, p := range set.Problems {
			problems = append(problems, p.Model)
			if !slices.Contains(documents, p.Document) {
				documents = append(documents, p.Document)
			}
		}
	} else if slices.ContainsFunc(modifications, func(m *modify.Modification) bool { return m.Level == modify.Ground }) {
		for _, at := range set.snapshot.members[set.place] {
			if at.document.Standing == Nearby {
				continue
			}
			problems = append(problems, at.document.problem(at.index, set.Domain))
			if !slices.Contains(documents, at.document) {
				documents = append(documents, at.document)
			}
		}
	}
	result, err := rewrite.Rewrite(set.Domain, problems, modifications)
	if err != nil {
		return nil, nil, err
	}
	var changes []Change
	for _, d := range documents {
		edits := result.Edits[d.Outline().File]
		if len(edits) > 0 && source.HasErrors(d.Outline().Diagnostics) {
			return nil, nil, fmt.Errorf("%s must be edited, but has syntax errors", d.Path)
		}
		if len(edits) > 0 {
			changes = append(changes, Change{d, edits})
		}
	}
	return changes, result.Constants, nil
}

// Part returns the edits of one of the repair's modifications alone.
func (r *Repair) Part(i int) ([]Change, error) {
	changes, _, err := r.set.changes(r.Modifications[i : i+1])
	return changes, err
}

// write finds a repair's edits, and parses and checks the edited text.
func (r *Repair) write() {
	r.Changes, r.Constants, r.refusal = r.set.changes(r.Modifications)
	if r.refusal != nil {
		return
	}
	edited := map[*Document]*Document{}
	for _, change := range r.Changes {
		edited[change.Document] = &Document{Path: change.Document.Path, Text: change.Text(), Standing: Open}
	}
	// A file that the edits leave alone gets a document of its own too, so that
	// the original keeps its check against the original domain.
	after := func(d *Document) *Document {
		if edited[d] == nil {
			edited[d] = &Document{Path: d.Path, Text: d.Text, Standing: Open}
			edited[d].outlineOnce.Do(func() { edited[d].parsed = d.Outline() })
		}
		if len(edited[d].Outline().Definitions) != len(d.Outline().Definitions) {
			r.refusal = errDamaged
			return d
		}
		return edited[d]
	}
	set := &Set{Document: after(r.set.Document)}
	set.Domain, r.edited = set.Document.domainWith(r.set.place.index, r.set.Domain.Given), map[*Problem]*Problem{}
	for _, p := range r.set.Goals() {
		d := after(p.Document)
		r.edited[p] = &Problem{Document: d, Model: d.problem(p.index, set.Domain), Role: p.Role, Set: set, index: p.index, unedited: p}
		r.edited[p].isLarge.Store(p.isLarge.Load())
		r.edited[p].pin(r.set.snapshot.plans)
		if r.edited[p].HasErrors() || len(r.edited[p].Pinned) != len(p.Pinned) {
			r.refusal = errDamaged
		}
	}
	r.noteSharedProblems()
	if gained, gaining := r.gains(); len(gained) > 0 {
		r.SideEffects = append(r.SideEffects, SideEffect{
			Kind: GainedConstants, Message: fmt.Sprintf("the new %s will also exist in %s", describe("constant", gained), describe("problem", gaining)),
		})
	}
}

var errDamaged = errors.New("the edited text would have errors, which is a fault in pddl-shield; please report it")

// verify decides every flaw and kept goal from the edited text, each within
// effort (0 for no cap).
func (r *Repair) verify(ctx context.Context, opts *RepairOptions, effort int64) {
	r.write()
	if r.refusal != nil {
		return
	}
	goals := slices.Clone(r.set.Goals())
	if effort > 0 {
		// One failure is enough then, and a plan is mostly quicker to find than a proof.
		slices.SortStableFunc(goals, func(a, b *Problem) int { return falseFirst(a.Role != model.Keep, b.Role != model.Keep) })
	}
	for _, p := range goals {
		if effort > 0 && r.isRefuted() {
			break
		}
		v := r.edited[p].decide(ctx, opts, effort, r.sizes[p])
		r.noteTiming(p, v)
		if !p.IsMet(v) && (effort > 0 || !r.acceptsInPart(p, v)) {
			r.Failures = append(r.Failures, Failure{p, v})
		}
	}
	r.Verified = len(r.Failures) == 0
	r.dropUntimedReturns()
}

func (r *Repair) isRefuted() bool {
	return slices.ContainsFunc(r.Failures, func(f Failure) bool { return f.Verdict.Answer != Unknown })
}

func (p *Problem) decide(ctx context.Context, opts *RepairOptions, effort int64, required many.Sizes) *Verdict {
	if opts.Cache != nil {
		if v, known := opts.Cache.verified.Get(p.key()); known {
			return v
		}
	}
	if p.Model.HasTime() && !p.hasCopies() {
		// Only a full search tries a flaw's proof without the durations too.
		search := opts.toDecide(effort)
		search.AnyWitness = p.Role.IsKept()
		v, _ := p.decideTimed(ctx, search)
		return v
	}
	onGround := func(effort int64) *Verdict {
		t, v := p.groundOrDecide(ctx, opts.toDecide(effort))
		if v == nil {
			v, _ = p.settle(ctx, t, opts.toDecide(effort))
		}
		return v
	}
	v := p.decideLifted(ctx, opts.toDecide(effort), required, onGround)
	if v == nil {
		v = onGround(effort)
	}
	if opts.Cache != nil && v.Answer != Unknown && ctx.Err() == nil {
		opts.Cache.verified.Add(p.key(), v)
	}
	return v
}

func (opts *RepairOptions) toDecide(effort int64) reach.Options {
	return reach.Options{AnyWitness: true, Effort: effort, Memory: opts.Memory}
}
