package analysis

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/number"
	"github.com/pddl-shield/pddl-shield/pddl/planfile"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/solvers/accept"
)

// PinnedPlan is a plan that a "plan" directive says must stay valid.
type PinnedPlan struct {
	// Named is the file's name in the directive.
	model.Named
	Document *Document
	Steps    []planfile.Step
	// fault is why the plan could not be read.
	fault *Finding
}

// BrokenPlan says where one of a problem's pinned plans fails.
type BrokenPlan struct {
	// Plan indexes the problem's Pinned. Ran counts the steps that can run.
	Plan, Ran int
}

var planDirective = regexp.MustCompile(`(?i)shield[^:;\w]*:[^;\w]*plan`)

// mentionsPlan runs the expression only on lines with a colon after a semicolon, since it is slower than the parser.
func mentionsPlan(text string) bool {
	for line := range strings.Lines(text) {
		if _, comment, _ := strings.Cut(line, ";"); strings.Contains(comment, ":") && planDirective.MatchString(comment) {
			return true
		}
	}
	return false
}

// PlanPaths lists the files that the document's "plan" directives name.
func (d *Document) PlanPaths() []string {
	d.plansOnce.Do(func() {
		// This spares most of a workspace's files the parser.
		if !mentionsPlan(d.Text) {
			return
		}
		for _, definition := range d.Outline().Definitions {
			for _, file := range definition.PlanFiles() {
				d.planPaths = append(d.planPaths, d.Beside(file.Name))
			}
		}
	})
	return d.planPaths
}

// Beside returns the path that a name in the document stands for.
func (d *Document) Beside(name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(filepath.Dir(d.Path), filepath.FromSlash(name))
}

// WithPlans gives a new snapshot the plan files that its problems pin, and returns it.
// It calls read for each before it returns. Without it, each of them counts as unreadable.
func (s *Snapshot) WithPlans(read func(path string) *Document) *Snapshot {
	s.plans = map[string]*Document{}
	for _, d := range s.documents {
		if d.Standing == Nearby {
			continue
		}
		for _, path := range d.PlanPaths() {
			if s.plans[path] == nil {
				s.plans[path] = read(path)
			}
		}
	}
	return s
}

// pin reads a kept problem's plans from the documents of their files.
func (p *Problem) pin(documents map[string]*Document) {
	if !p.Role.IsKept() || p.refusal() != nil {
		return
	}
	for _, file := range p.Model.PlanFiles() {
		path := p.Document.Beside(file.Name)
		plan := &PinnedPlan{Named: file, Document: documents[path]}
		if plan.Document == nil {
			plan.Document = &Document{Path: path, Err: errors.New("the file is not at hand")}
		}
		plan.read(p)
		p.Pinned = append(p.Pinned, plan)
	}
}

func (plan *PinnedPlan) read(p *Problem) {
	d := plan.Document
	if d.Err != nil {
		plan.fault = new(finding(p.Document, plan.At, source.Error, CodePinnedPlan, fmt.Sprintf("%s: %v", d.Path, d.Err)))
		return
	}
	steps, err := planfile.Read(d.Text, p.Model)
	if plan.Steps = steps; err != nil {
		plan.fault = new(finding(p.Document, plan.At, source.Error, CodePinnedPlan, d.Locate(err.Start)+": "+err.Message))
		plan.fault.Related = []Finding{finding(d, err.Span, 0, "", err.Message)}
	}
}

// places returns the step of the plan that fails after some have run, if one does.
func (plan *PinnedPlan) places(ran int) []Finding {
	if ran == len(plan.Steps) {
		return nil
	}
	return []Finding{finding(plan.Document, plan.Steps[ran].Span, 0, "", fmt.Sprintf("step %d cannot run", ran+1))}
}

// planDiagnostics returns what is wrong with the "plan" directives of a document.
func (s *Snapshot) planDiagnostics(d *Document) (findings []Finding) {
	if len(d.PlanPaths()) == 0 {
		return nil
	}
	for _, set := range s.SetsOf(d.Path) {
		for _, p := range set.Problems {
			if p.Document != d {
				continue
			}
			for _, plan := range p.Pinned {
				if plan.fault != nil {
					findings = append(findings, *plan.fault)
				}
			}
			for _, file := range p.Model.PlanFiles() {
				if !p.Role.IsKept() {
					message := "\"shield: plan\" has no effect, since this problem is not marked as keep or live"
					findings = append(findings, finding(d, file.At, source.Warning, model.CodeDirective, message))
				}
			}
		}
	}
	return findings
}

// PlanDocuments returns the files of the set's pinned plans, each once.
func (set *Set) PlanDocuments() (documents []*Document) {
	for _, p := range set.Problems {
		for _, plan := range p.Pinned {
			if !slices.Contains(documents, plan.Document) {
				documents = append(documents, plan.Document)
			}
		}
	}
	return documents
}

// replayPinned returns the verdict on a problem's first pinned plan that fails. If none
// does, it returns the first of them as the goal's plan, or nil if there is none.
func (p *Problem) replayPinned(ctx context.Context, memory int64) (first *Verdict) {
	if len(p.Pinned) == 0 {
		return nil
	}
	open, err := p.groundForPinned(ctx, memory)
	if err == nil {
		err = accept.Check(open.Task, accept.Replay)
	}
	if err != nil {
		return stopped(err)
	}
	for i, plan := range p.Pinned {
		var ran []int
		var why string
		if err := number.Catch(func() { ran, why = planfile.Replay(plan.Steps, p.Model, open) }); err != nil {
			return stopped(err)
		}
		if why == "" {
			if first == nil {
				first = p.witnessed(ctx, open.Task, ran, memory)
			}
			continue
		}
		where := "after all its steps, "
		if len(ran) < len(plan.Steps) {
			where = fmt.Sprintf("step %d, %s, cannot run: ", len(ran)+1, plan.Steps[len(ran)].Label())
		}
		explanation := fmt.Sprintf("the pinned plan %s is not valid: %s%s", plan.Name, where, why)
		return &Verdict{Answer: Unreachable, Proof: "replay", Explanation: explanation, Broken: &BrokenPlan{i, len(ran)}}
	}
	return first
}
