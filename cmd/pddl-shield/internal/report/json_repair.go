package report

import (
	"io"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/model"
)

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
		out.Solver, out.SolverNote = o.Solver, o.SolverNote
		if o.Solver != "" {
			out.Plans, out.NotShortestFirst = &o.Plans, o.NotShortestFirst
		}
		for i, each := range o.Repairs {
			if i == 0 {
				out.jsonAnswer = answer(each)
			} else {
				out.Alternatives = append(out.Alternatives, answer(each))
			}
		}
		out.AlternativesCutShort = o.AlternativesCutShort
		if o.Recommended != nil {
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
		for _, change := range r.Changes {
			a.Diff += Diff(change)
		}
	}
	for i, m := range r.Modifications {
		entry := jsonModification{
			Kind: m.Kind.String(), Action: m.ActionName(), Definition: m.Namesake(), Arguments: model.Names(m.Arguments),
			When: m.TimeName(), Literal: m.Literal(), Variables: m.DeleteVariables(), Without: witness(r.Returns[i]),
		}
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
	return a
}

func witness(w *analysis.Witness) *jsonWitness {
	if w == nil {
		return nil
	}
	return &jsonWitness{w.Problem.Document.Path, w.Steps}
}
