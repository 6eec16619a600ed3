package lsp

import (
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// repairResult is a repair as the commands return it.
type repairResult struct {
	ID                   string                  `json:"id"`
	Title                string                  `json:"title"`
	Level                modify.Level            `json:"level"`
	Verified             bool                    `json:"verified"`
	VerifiedUpTo         int                     `json:"verifiedUpTo,omitzero"`
	AnyNumber            bool                    `json:"anyNumber,omitzero"`
	AnyDurations         *bool                   `json:"anyDurations,omitzero"`
	Minimal              bool                    `json:"minimal"`
	Doubtful             bool                    `json:"doubtful"`
	Size                 int                     `json:"size"`
	Modifications        []modificationResult    `json:"modifications"`
	SideEffects          []string                `json:"sideEffects"`
	SideEffectDetails    []sideEffectResult      `json:"sideEffectDetails"`
	AlternativesCutShort bool                    `json:"alternativesCutShort,omitzero"`
	Edit                 *protocol.WorkspaceEdit `json:"edit"`
	Files                []fileResult            `json:"files"`
}

type modificationResult struct {
	Kind        string   `json:"kind"`
	Action      string   `json:"action"`
	Definition  int      `json:"definition,omitzero"`
	Arguments   []string `json:"arguments"`
	When        string   `json:"when,omitempty"`
	Literal     string   `json:"literal"`
	Variables   []string `json:"variables,omitempty"`
	Description string   `json:"description"`
}

type sideEffectResult struct {
	Kind      string      `json:"kind"`
	Message   string      `json:"message"`
	URI       uri.URI     `json:"uri,omitempty"`
	Problem   string      `json:"problem,omitempty"`
	PlanLabel string      `json:"planLabel,omitempty"`
	Plan      []string    `json:"plan,omitempty"`
	Before    []string    `json:"before,omitempty"`
	Copy      *copyResult `json:"copy,omitempty"`

	FoldedPlan   []lineResult `json:"foldedPlan,omitempty"`
	FoldedBefore []lineResult `json:"foldedBefore,omitempty"`
}

type copyResult struct {
	Object  string   `json:"object"`
	Like    string   `json:"like"`
	Without []string `json:"without,omitempty"`
}

type fileResult struct {
	URI    uri.URI `json:"uri"`
	Before string  `json:"before"`
	After  string  `json:"after"`
}

// describeRepairs takes repairs with the best first.
func (r *request) describeRepairs(job *jobs.Job, repairs []*analysis.Repair, areCutShort bool) ([]repairResult, error) {
	described := []repairResult{}
	r.scan(r.ctx) // The search may have taken long.
	for _, repair := range repairs {
		o := r.repairOffer(job, repair, repairs[0])
		edit, err := r.editIfUnchanged(&o)
		if errors.Is(err, errOutdated) {
			return nil, jobs.ErrChanged
		}
		if err != nil {
			edit = &protocol.WorkspaceEdit{} // applyRepair tells why the file must be opened first.
		}
		result := repairResult{
			ID: r.offers.add(&o), Title: o.title, Level: repair.Level, Size: len(repair.Modifications), Edit: edit,
			Verified: repair.Verified, Minimal: repair.Minimal(), Doubtful: repair.IsDoubtful(), AlternativesCutShort: areCutShort,
			SideEffects: repair.SideEffectMessages(), SideEffectDetails: r.describeSideEffects(repair),
			Modifications: convert(repair.Modifications, func(m *modify.Modification) modificationResult {
				return modificationResult{
					Kind: m.Kind.String(), Action: m.ActionName(), Definition: m.Namesake(), Arguments: model.Names(m.Arguments),
					When: m.TimeName(), Literal: m.Literal(), Variables: m.DeleteVariables(), Description: m.String(),
				}
			}),
			Files: convert(repair.Changes, func(c analysis.Change) fileResult {
				return fileResult{r.view.Files[c.Document.Path].URI, c.Document.Text, c.Text()}
			}),
		}
		if result.AnyDurations = repair.AnyDurations; repair.Verified {
			result.VerifiedUpTo, result.AnyNumber = repair.VerifiedUpTo, repair.IsForAnyNumber()
		}
		described = append(described, result)
	}
	return described, nil
}

func (r *request) describeSideEffects(repair *analysis.Repair) []sideEffectResult {
	return convert(repair.SideEffects, func(effect analysis.SideEffect) sideEffectResult {
		result := sideEffectResult{Kind: string(effect.Kind), Message: effect.Message, Plan: effect.Plan, Before: effect.Before, Copy: (*copyResult)(effect.Copy)}
		result.FoldedPlan, result.FoldedBefore = foldLabels(effect.Plan), foldLabels(effect.Before)
		if p := effect.Problem; p != nil {
			result.URI, result.Problem, result.PlanLabel = r.view.Files[p.Document.Path].URI, p.Model.Name, effect.PlanLabel()
		}
		return result
	})
}
