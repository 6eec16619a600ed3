package main

import (
	"encoding/json"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		data, err := e.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return data
	}
}

func mixedLineEnds(text string) string {
	var b strings.Builder
	for i, line := range strings.SplitAfter(text, "\n") {
		b.WriteString(strings.Replace(line, "\n", []string{"\r", "\r\n", "\n"}[i%3], 1))
	}
	return b.String()
}

// TestFilesAreWrittenBackInTheirOwnForm compares with the clean repair, saved in each form.
func TestFilesAreWrittenBackInTheirOwnForm(t *testing.T) {
	clean := bundled(t, "examples/separation-of-duty")
	clean["domain.pddl"] = "; Zahlungsprüfung – 5 €\n" + clean["domain.pddl"]
	folder := folderWith(t, clean)
	want := shieldJSON(t, folder, 0, "repair", ".", "--write")
	repaired := filesIn(t, folder)
	if maps.Equal(clean, repaired) {
		t.Fatal("nothing was written")
	}
	for name, save := range map[string]func(string) string{
		"UTF-8 with a mark":     func(text string) string { return "\ufeff" + text },
		"UTF-16LE":              encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":              encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 without a mark": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":          encoded(charmap.Windows1252),
		"CRLF":                  strings.NewReplacer("\n", "\r\n").Replace,
		"CR":                    strings.NewReplacer("\n", "\r").Replace,
		"mixed line ends":       mixedLineEnds,
		"no final newline":      strings.TrimSpace,
		"tabs":                  strings.NewReplacer("\n  ", "\n\t").Replace,
		"no-break spaces":       strings.NewReplacer(" - ", "\u00a0-\u00a0", ": ", ":\u00a0").Replace,
		"capitals":              strings.ToUpper,
	} {
		t.Run(name, func(t *testing.T) {
			const subfolder = "mes modèles/"
			saved := map[string]string{}
			for file, text := range clean {
				saved[subfolder+file] = save(text)
			}
			folder := folderWith(t, saved)
			wantAnswer := want.String()
			if name == "capitals" {
				wantAnswer = "add-precondition PAY (not (ENTERED-BY ?P ?C))"
			}
			if got := shieldJSON(t, folder, 0, "repair", subfolder, "--write"); got.String() != wantAnswer {
				t.Errorf("the repair is %s, want %s", got.jsonAnswer, wantAnswer)
			}
			for file, text := range filesIn(t, folder) {
				if want := save(repaired[strings.TrimPrefix(file, subfolder)]); text != want {
					t.Errorf("%s is\n%q, want\n%q", file, text, want)
				}
			}
		})
	}
}

func TestPatchAppliesTheOutput(t *testing.T) {
	files := map[string]string{}
	for name, text := range bundled(t, "examples/offboarding") {
		files["my model/"+name] = strings.ReplaceAll(strings.TrimSpace(text), "\n", "\r\n")
	}
	patched, written := folderWith(t, files), folderWith(t, files)
	patch := exec.Command(testkit.Tool(t, "patch"), "-p0", "--binary")
	patch.Dir, patch.Stdin = patched, strings.NewReader(shield(t, patched, "repair", "my model", "--level=ground").stdout)
	if output, err := patch.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	shield(t, written, "repair", "my model", "--level=ground", "--write")
	if got := filesIn(t, patched); maps.Equal(got, files) || !maps.Equal(got, filesIn(t, written)) {
		t.Errorf("patch gave %q", got)
	}
}

func TestSARIFHoldsTheWitnessAsACodeFlow(t *testing.T) {
	files := map[string]string{}
	for name, text := range bundled(t, "examples/approval") {
		files["my model/"+name] = text
	}
	type location struct {
		PhysicalLocation struct {
			ArtifactLocation struct{ URI string }
			Region           struct{ StartLine int }
		}
		Message struct{ Text string }
	}
	var log struct {
		Version string
		Runs    []struct {
			Results []struct {
				RuleID, Level string
				Locations     []location
				CodeFlows     []struct {
					ThreadFlows []struct{ Locations []struct{ Location location } }
				}
			}
		}
	}
	r := shield(t, folderWith(t, files), "check", ".", "--format=sarif")
	if err := json.Unmarshal([]byte(r.stdout), &log); err != nil || r.exit != 1 || log.Version != "2.1.0" {
		t.Fatalf("exit %d, %v:\n%s", r.exit, err, r.stdout)
	}
	result := log.Runs[0].Results[0]
	if uri := result.Locations[0].PhysicalLocation.ArtifactLocation.URI; result.RuleID != "flaw-reachable" || result.Level != "error" || uri != "my%20model/flaw.pddl" {
		t.Errorf("%s %s at %s", result.Level, result.RuleID, uri)
	}
	var flow []string
	lines := strings.Split(files["my model/domain.pddl"], "\n")
	for _, step := range result.CodeFlows[0].ThreadFlows[0].Locations[:3] {
		flow = append(flow, step.Location.Message.Text+" at "+strings.TrimSpace(lines[step.Location.PhysicalLocation.Region.StartLine-1]))
	}
	if want := []string{
		"step 1: (submit_application) at (:action submit_application", "step 2: (direct_approval) at (:action direct_approval", "step 3: (escalation) at (:action escalation",
	}; !slices.Equal(flow, want) {
		t.Errorf("the flow is %q", flow)
	}
}
