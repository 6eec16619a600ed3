package report

import (
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

type object = map[string]any

// GitHub rejects a run with more results. It rejects a result with over 10,000 flow
// locations, and shows only 1,000. Its limits on runs, rules and tags are far above what we write.
const (
	maxResults       = 25_000
	maxFlowLocations = 1_000
)

// WriteSARIF writes the result as SARIF 2.1.0, each witness as a code flow.
func (c *Check) WriteSARIF(w io.Writer, version string, failure error) {
	findings := slices.Clone(c.Findings)
	for _, p := range c.Problems {
		// Only the finding at the goal is kept. The others mark the witness's actions, as its code flow does.
		verdict := p.Findings(p.Verdict, func(v *analysis.Verdict) string { return c.Raise(v.Limit) })
		findings = append(findings, verdict[:min(1, len(verdict))]...)
	}
	notifications := c.sarifInvariants()
	if failure != nil {
		notifications = append(notifications, object{"level": "error", "message": sarifMessage(failure.Error())})
	}
	if excess := len(findings) - maxResults; excess > 0 {
		slices.SortStableFunc(findings, func(a, b analysis.Finding) int { return cmp.Compare(a.Severity, b.Severity) })
		findings = findings[:maxResults]
		note := "left out for GitHub's limit, as the least severe: " + analysis.Count(excess, "result")
		notifications = append(notifications, object{"level": "warning", "message": sarifMessage(note)})
	}
	var codes []string
	rules, results := []object{}, []object{}
	for _, f := range findings {
		if !slices.Contains(codes, f.Code) {
			codes = append(codes, f.Code)
			rules = append(rules, sarifRule(f.Code))
		}
		results = append(results, sarifResult(f, slices.Index(codes, f.Code)))
	}
	invocation := object{"executionSuccessful": failure == nil}
	if notifications != nil {
		invocation["toolExecutionNotifications"] = notifications
	}
	writeJSON(w, object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":        object{"driver": object{"name": "pddl-shield", "version": version, "rules": rules}},
			"invocations": []object{invocation},
			"columnKind":  "unicodeCodePoints",
			"results":     results,
		}},
	})
}

// sarifInvariants gives each invariant as a note on the run. As a result it would raise an alert.
func (c *Check) sarifInvariants() (notifications []object) {
	for _, p := range c.Problems {
		if p.Invariant == nil {
			continue
		}
		goal := analysis.Finding{Document: p.Document, Diagnostic: source.Diagnostic{Span: p.Model.GoalAt}}
		notifications = append(notifications, object{
			"level": "note", "message": sarifMessage(strings.TrimSuffix(p.Summary(p.Verdict)+": "+strings.Join(p.Invariant, " "), ": ")),
			"locations": []object{{"physicalLocation": physicalLocation(goal)}}, "properties": object{"invariant": p.Invariant},
		})
	}
	return notifications
}

func sarifResult(f analysis.Finding, rule int) object {
	level := f.Severity.String()
	if f.Severity == source.Information {
		level = "note"
	}
	result := object{
		"ruleId": f.Code, "ruleIndex": rule, "level": level, "message": sarifMessage(f.Message),
		"locations": []object{{"physicalLocation": physicalLocation(f)}},
	}
	if len(f.Related) == 0 {
		return result
	}
	end := f
	switch f.Code {
	case analysis.CodeFlawReachable:
		end.Message = "the flaw holds"
	case analysis.CodeGoalLost:
		end.Message = "the goal is lost"
	}
	var flow []object
	for _, step := range shortened(append(slices.Clone(f.Related), end)) {
		flow = append(flow, object{"location": object{"physicalLocation": physicalLocation(step), "message": sarifMessage(step.Message)}})
	}
	result["codeFlows"] = []object{{"threadFlows": []object{{"locations": flow}}}}
	return result
}

// shortened replaces the middle of a flow that is too long by one location that says so.
func shortened(flow []analysis.Finding) []analysis.Finding {
	if len(flow) <= maxFlowLocations {
		return flow
	}
	const head = maxFlowLocations / 2
	omitted := len(flow) - maxFlowLocations + 1
	marker := flow[head]
	marker.Message = analysis.Count(omitted, "step") + " are left out"
	return slices.Replace(flow, head, head+omitted, marker)
}

// sarifEscapes escapes what SARIF reads as a link or a placeholder.
var sarifEscapes = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}")

func sarifMessage(text string) object { return object{"text": sarifEscapes.Replace(Plain(text))} }

func physicalLocation(f analysis.Finding) object {
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(f.Document.Path))}
	if filepath.IsAbs(f.Document.Path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	line, column := f.Document.Position(f.Start)
	endLine, endColumn := f.Document.Position(f.End)
	return object{
		"artifactLocation": object{"uri": uri.String()},
		"region":           object{"startLine": line, "startColumn": column, "endLine": endLine, "endColumn": endColumn},
	}
}
