package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

type sarifText struct{ Text string }

type sarifRun struct {
	Tool struct {
		Driver struct {
			Rules []struct{ FullDescription, Help sarifText }
		}
	}
	Invocations []struct{ ToolExecutionNotifications []struct{ Message sarifText } }
	Results     []struct {
		Level     string
		CodeFlows []struct {
			ThreadFlows []struct {
				Locations []struct{ Location struct{ Message sarifText } }
			}
		}
	}
}

func asSARIF(t *testing.T, findings ...analysis.Finding) sarifRun {
	var out bytes.Buffer
	(&Check{Findings: findings}).WriteSARIF(&out, "1", nil)
	var log struct{ Runs []sarifRun }
	if err := json.Unmarshal(out.Bytes(), &log); err != nil {
		t.Fatal(err)
	}
	return log.Runs[0]
}

func findingOf(severity source.Severity, code, message string) analysis.Finding {
	return analysis.Finding{Document: &analysis.Document{Path: "a.pddl"}, Diagnostic: source.Diagnostic{Severity: severity, Code: code, Message: message}}
}

func TestEachSARIFRuleIsDescribed(t *testing.T) {
	rules := asSARIF(t, findingOf(source.Error, analysis.CodeGoalLost, ""), findingOf(source.Error, "a-new-code", "")).Tool.Driver.Rules
	if len(rules) != 2 || rules[0] == rules[1] {
		t.Fatalf("the rules are %v", rules)
	}
	for _, rule := range rules {
		if rule.FullDescription.Text == "" || rule.Help.Text == "" {
			t.Errorf("a text is missing from %v", rule)
		}
	}
}

func TestALongWitnessKeepsItsEndsInSARIF(t *testing.T) {
	for steps, omitted := range map[int]string{999: "", 1000: "2 steps", 12_000: "11002 steps"} {
		flaw := findingOf(source.Error, analysis.CodeFlawReachable, "")
		for i := range steps {
			flaw.Related = append(flaw.Related, findingOf(0, "", fmt.Sprint(i+1)))
		}
		var flow []string
		for _, step := range asSARIF(t, flaw).Results[0].CodeFlows[0].ThreadFlows[0].Locations {
			flow = append(flow, step.Location.Message.Text)
		}
		if len(flow) != 1000 || flow[0] != "1" || flow[998] != fmt.Sprint(steps) || slices.Contains(flow, omitted+" are left out") != (omitted != "") {
			t.Errorf("%d steps gave %d locations, with %q in the middle", steps, len(flow), flow[498:502])
		}
	}
}

func TestErrorsSurviveTheLimitOnSARIFResults(t *testing.T) {
	findings := slices.Repeat([]analysis.Finding{findingOf(source.Warning, "nonstandard", "")}, 25_000)
	run := asSARIF(t, append(findings, findingOf(source.Error, analysis.CodeGoalLost, ""))...)
	if len(run.Results) != 25_000 || run.Results[0].Level != "error" || !strings.Contains(fmt.Sprint(run.Invocations), "1 result") {
		t.Errorf("there are %d results, the first a %s, and the notes are %v", len(run.Results), run.Results[0].Level, run.Invocations)
	}
}
