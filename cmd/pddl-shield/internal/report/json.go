package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

type jsonDiagnostic struct {
	Path     string `json:"path"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Code     string `json:"code"`
	Message  string `json:"message"`
}

type jsonProblem struct {
	Path    string   `json:"path"`
	Name    string   `json:"name"`
	Domain  string   `json:"domain"`
	Role    string   `json:"role"`
	Verdict string   `json:"verdict"`
	Plan    []string `json:"plan,omitzero"`
	Trap    []string `json:"trap,omitzero"`
	// These are there only for a problem with time.
	Starts       []json.Number `json:"starts,omitzero"`
	Durations    []json.Number `json:"durations,omitzero"`
	Running      []int         `json:"running,omitzero"`
	AnyDurations *bool         `json:"anyDurations,omitzero"`
	// Outcomes is there only if some step has a oneof.
	Outcomes []string `json:"outcomes,omitzero"`
	// Definitions is there only if some step's action shares its name.
	Definitions []int           `json:"definitions,omitzero"`
	Shortest    *bool           `json:"shortest,omitzero"`
	Proof       string          `json:"proof,omitzero"`
	Explanation string          `json:"explanation,omitzero"`
	Reason      string          `json:"reason,omitzero"`
	Limit       string          `json:"limit,omitzero"`
	BrokenPlan  *jsonBrokenPlan `json:"brokenPlan,omitzero"`
	Invariant   []string        `json:"invariant,omitzero"`
	Copies      map[string]int  `json:"copies,omitzero"`
}

type jsonBrokenPlan struct {
	Path string `json:"path"`
	// Step is the one that cannot run, from 1. It is missing if only the goal fails.
	Step int `json:"step,omitzero"`
}

type jsonWitness struct {
	Path string   `json:"path"`
	Plan []string `json:"plan"`
}

type jsonModification struct {
	Kind       string       `json:"kind"`
	Action     string       `json:"action"`
	Definition int          `json:"definition,omitzero"`
	Arguments  []string     `json:"arguments"`
	When       string       `json:"when,omitzero"`
	Literal    string       `json:"literal"`
	Variables  []string     `json:"variables,omitempty"`
	Without    *jsonWitness `json:"without,omitzero"`
	Saves      string       `json:"saves,omitzero"`
}

type jsonSideEffect struct {
	Kind    string    `json:"kind"`
	Message string    `json:"message"`
	Path    string    `json:"path,omitzero"`
	Plan    []string  `json:"plan,omitzero"`
	Before  []string  `json:"before,omitzero"`
	Copy    *jsonCopy `json:"copy,omitzero"`
}

type jsonCopy struct {
	Object  string   `json:"object"`
	Like    string   `json:"like"`
	Without []string `json:"without,omitzero"`
}

type jsonAnswer struct {
	Size              int                `json:"size"`
	Cost              int                `json:"cost"`
	Verified          bool               `json:"verified"`
	AnyNumber         bool               `json:"anyNumber,omitzero"`
	VerifiedUpTo      int                `json:"verifiedUpTo,omitzero"`
	Optimal           bool               `json:"optimal"`
	AnyDurations      *bool              `json:"anyDurations,omitzero"`
	Modifications     []jsonModification `json:"modifications"`
	SideEffects       []string           `json:"sideEffects"`
	SideEffectDetails []jsonSideEffect   `json:"sideEffectDetails,omitzero"`
	Diff              string             `json:"diff,omitzero"`
}

type jsonRepair struct {
	Status           string `json:"status"`
	Reason           string `json:"reason,omitzero"`
	Limit            string `json:"limit,omitzero"`
	Domain           string `json:"domain,omitzero"`
	Method           string `json:"method"`
	Level            string `json:"level"`
	Objective        string `json:"objective"`
	Solver           string `json:"solver,omitzero"`
	SolverNote       string `json:"solverNote,omitzero"`
	Plans            *int   `json:"plans,omitzero"`
	NotShortestFirst bool   `json:"notShortestFirst,omitzero"`
	LowerBound       int    `json:"lowerBound"`
	jsonAnswer
	Alternatives         []jsonAnswer     `json:"alternatives"`
	AlternativesCutShort bool             `json:"alternativesCutShort,omitzero"`
	Recommended          *jsonAnswer      `json:"recommended,omitzero"`
	Conflict             []string         `json:"conflict,omitzero"`
	Witness              *jsonWitness     `json:"witness,omitzero"`
	Written              []string         `json:"written,omitzero"`
	Diagnostics          []jsonDiagnostic `json:"diagnostics"`
}

func writeJSON(w io.Writer, value any) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		panic(err) // The types here always encode.
	}
	// JSON lets some control characters through, and its escapes are the same as ours.
	fmt.Fprint(w, escape(b.String(), "\n"))
}

// diagnostics includes a failure that belongs to no place in a file.
func diagnostics(findings []analysis.Finding, failure error) []jsonDiagnostic {
	list := []jsonDiagnostic{}
	for _, f := range findings {
		line, column := f.Document.Position(f.Start)
		list = append(list, jsonDiagnostic{f.Document.Path, line, column, f.Severity.String(), f.Code, f.Message})
	}
	if failure != nil {
		list = append(list, jsonDiagnostic{"", 1, 1, "error", "failure", failure.Error()})
	}
	return list
}

// WriteJSON writes the result as one object.
func (c *Check) WriteJSON(w io.Writer, failure error) {
	problems := []jsonProblem{}
	for _, p := range c.Problems {
		entry := jsonProblem{
			Path: p.Document.Path, Name: p.Model.Name, Domain: p.Set.Document.Path, Role: string(p.Role), Verdict: p.Answer.String(),
			Proof: p.Proof, Explanation: p.Explanation, Reason: c.Raise.explain(p.Reason, p.Limit), Limit: string(p.Limit),
		}
		entry.Invariant, entry.Copies = p.Invariant, p.CopyCounts(p.Verdict)
		if p.HasSteps() {
			entry.Plan, entry.Shortest = []string{}, &p.Shortest
		}
		hasOutcomes := slices.ContainsFunc(p.Steps, func(step analysis.Step) bool { return step.Outcome != "" })
		for _, step := range p.Steps {
			if entry.Plan = append(entry.Plan, step.Action); hasOutcomes {
				entry.Outcomes = append(entry.Outcomes, step.Outcome)
			}
		}
		entry.Definitions = definitions(p)
		entry.addTimes(p.Verdict)
		if p.IsTrap {
			entry.Trap, entry.Plan = entry.Plan, nil
		}
		if p.Broken != nil {
			plan := p.Pinned[p.Broken.Plan]
			entry.BrokenPlan = &jsonBrokenPlan{Path: plan.Document.Path}
			if p.Broken.Ran < len(plan.Steps) {
				entry.BrokenPlan.Step = p.Broken.Ran + 1
			}
		}
		problems = append(problems, entry)
	}
	writeJSON(w, struct {
		Problems    []jsonProblem    `json:"problems"`
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}{problems, diagnostics(c.Findings, failure)})
}

// definitions numbers each step's action among those of its name, or is nil if none shares one.
func definitions(c Checked) []int {
	numbers, isShared := make([]int, len(c.Steps)), false
	for i, step := range c.Steps {
		namesake := c.Set.Domain.Actions[step.Schema].Namesake
		numbers[i], isShared = max(1, namesake), isShared || namesake > 0
	}
	if !isShared {
		return nil
	}
	return numbers
}

// WriteJSON writes the result as one object.
func (r *Repair) WriteJSON(w io.Writer, failure error) {
	out := jsonRepair{
		Status: "invalid", Domain: r.Domain, Method: r.Options.Method, Level: r.Options.Level, Objective: r.Options.Objective,
		jsonAnswer: answer(&analysis.Repair{}), Alternatives: []jsonAnswer{}, Written: r.Written, Diagnostics: diagnostics(r.Findings, failure),
	}
	if o := r.Outcome; o != nil {
		out.Status, out.Reason, out.Limit = string(o.Status), r.Raise.explain(o.Reason, o.Limit), string(o.Limit)
		out.LowerBound, out.Witness = o.LowerBound, witness(o.Witness)
		out.Verified, out.Optimal = o.Status == analysis.AlreadySafe, o.Status == analysis.AlreadySafe
		if out.Solver, out.SolverNote = o.Solver, o.SolverNote; o.Solver != "" {
			out.Plans, out.NotShortestFirst = &o.Plans, o.NotShortestFirst
		}
		for i, each := range o.Repairs {
			if i == 0 {
				out.jsonAnswer = answer(each)
			} else {
				out.Alternatives = append(out.Alternatives, answer(each))
			}
		}
		if out.AlternativesCutShort = o.AlternativesCutShort; o.Recommended != nil {
			out.Recommended = new(answer(o.Recommended))
		}
		for _, p := range o.Conflicting {
			out.Conflict = append(out.Conflict, p.Document.Path)
		}
	}
	writeJSON(w, out)
}

func answer(r *analysis.Repair) jsonAnswer {
	a := jsonAnswer{
		Size: len(r.Modifications), Cost: r.Cost, Verified: r.Verified, Optimal: r.Minimal(), AnyDurations: r.AnyDurations,
		Modifications: []jsonModification{}, SideEffects: r.SideEffectMessages(),
	}
	if r.Verified {
		a.AnyNumber, a.VerifiedUpTo = r.IsForAnyNumber(), r.VerifiedUpTo
	}
	for i, m := range r.Modifications {
		entry := jsonModification{Kind: m.Kind.String(), Action: m.ActionName(), Definition: m.Namesake(), Variables: m.DeleteVariables(), Arguments: model.Names(m.Arguments), When: m.TimeName(), Literal: m.Literal(), Without: witness(r.Returns[i])}
		if r.Saves[i] != nil {
			entry.Saves = r.Saves[i].Document.Path
		}
		a.Modifications = append(a.Modifications, entry)
	}
	for _, effect := range r.SideEffects {
		entry := jsonSideEffect{Kind: string(effect.Kind), Message: effect.Message, Plan: effect.Plan, Before: effect.Before, Copy: (*jsonCopy)(effect.Copy)}
		if effect.Problem != nil {
			entry.Path = effect.Problem.Document.Path
		}
		a.SideEffectDetails = append(a.SideEffectDetails, entry)
	}
	for _, change := range r.Changes {
		if r.Verified {
			a.Diff += Diff(change)
		}
	}
	return a
}

func witness(w *analysis.Witness) *jsonWitness {
	if w == nil {
		return nil
	}
	return &jsonWitness{w.Problem.Document.Path, w.Steps}
}
