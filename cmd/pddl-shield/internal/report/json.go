package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/pddl-shield/pddl-shield/analysis"
)

type jsonDiagnostic struct {
	Path     string `json:"path"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Code     string `json:"code"`
	Message  string `json:"message"`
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
