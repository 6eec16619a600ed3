package report

import (
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

type object = map[string]any

// WriteSARIF writes the result as SARIF 2.1.0, each witness as a code flow.
func (c *Check) WriteSARIF(w io.Writer, version string, failure error) {
	findings := slices.Clone(c.Findings)
	for _, p := range c.Problems {
		// The findings after the first mark the witness's schemas, which the code flow does here.
		verdict := p.Findings(p.Verdict, func(v *analysis.Verdict) string { return c.Raise(v.Limit) })
		findings = append(findings, verdict[:min(1, len(verdict))]...)
	}
	var codes []string
	rules, results := []object{}, []object{}
	for _, f := range findings {
		if !slices.Contains(codes, f.Code) {
			codes = append(codes, f.Code)
			rules = append(rules, object{"id": f.Code, "shortDescription": object{"text": strings.ReplaceAll(f.Code, "-", " ")}})
		}
		results = append(results, sarifResult(f, slices.Index(codes, f.Code)))
	}
	invocation := object{"executionSuccessful": failure == nil}
	if failure != nil {
		invocation["toolExecutionNotifications"] = []object{{"level": "error", "message": sarifMessage(failure.Error())}}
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
	end.Message = "the flaw holds"
	var flow []object
	for _, step := range append(slices.Clone(f.Related), end) {
		flow = append(flow, object{"location": object{"physicalLocation": physicalLocation(step), "message": sarifMessage(step.Message)}})
	}
	result["codeFlows"] = []object{{"threadFlows": []object{{"locations": flow}}}}
	return result
}

// sarifMessage escapes what SARIF reads as a link or a placeholder.
func sarifMessage(text string) object {
	return object{"text": strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, "{", "{{", "}", "}}").Replace(Plain(text))}
}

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
