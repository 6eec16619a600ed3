package lsp_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/pddl-shield/pddl-shield/lsp/lsptest"
)

// model returns the files that most tests use.
func model(t testing.TB) map[string]string {
	_, files := readArchive(t, "testdata/model.txtar")
	return files
}

func readArchive(t testing.TB, path string) (script string, files map[string]string) {
	archive, err := txtar.ParseFile(path)
	must(t, err)
	files = map[string]string{}
	for _, file := range archive.Files {
		files[file.Name] = string(file.Data)
	}
	return string(archive.Comment), files
}

// TestScripts runs each archive in testdata/scripts with each position encoding and line end.
//
// Its files are added to those of model.txtar, unless "model" names a folder to use instead.
// Its comment is a script with one
// command on a line and " | " between arguments; see (*script).run. After a
// command the server settles. Then the lines "+ text" must be found in the
// command's output in that order, "- text" must not, and "= text" must be all of it.
// A range is printed as its line and the text that it covers.
func TestScripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/scripts/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no scripts")
	}
	for _, path := range paths {
		for _, form := range []struct{ encoding, name, lineEnd string }{
			{"utf-16", "LF", "\n"}, {"utf-8", "CRLF", "\r\n"}, {"utf-32", "CRLF", "\r\n"}, {"utf-16", "CR", "\r"},
		} {
			text, own := readArchive(t, path)
			if form.name == "CR" && strings.Contains(text, "# Not with CR") {
				continue
			}
			t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar")+"/"+form.encoding+"-"+form.name, func(t *testing.T) {
				s := &script{t: t, lineEnd: form.lineEnd, config: lsptest.Config{Encoding: form.encoding, Files: model(t)}}
				maps.Copy(s.config.Files, own)
				for name, text := range s.config.Files {
					s.config.Files[name] = strings.ReplaceAll(text, "\n", form.lineEnd)
				}
				s.play(path, text)
			})
		}
	}
}

type script struct {
	*lsptest.Editor
	t       *testing.T
	config  lsptest.Config
	lineEnd string
	chosen  lsptest.Action
}

func (s *script) play(path, text string) {
	var output, rest string
	for i, line := range strings.Split(text, "\n") {
		verb, argument, _ := strings.Cut(strings.TrimSpace(line), " ")
		holds := true
		switch verb {
		case "", "#":
		case "+":
			_, rest, holds = strings.Cut(rest, argument)
		case "-":
			holds = !strings.Contains(output, argument)
		case "=":
			holds = output == argument
		default:
			arguments := strings.Split(strings.ReplaceAll(argument, "↵", s.lineEnd), " | ")
			output = strings.ReplaceAll(s.run(verb, append(arguments, "", "", "")), s.lineEnd, "\n")
			if rest = output; strings.HasPrefix(output, "error") && !strings.HasPrefix(strings.TrimSpace(strings.Split(text, "\n")[i+1]), "+ error") {
				holds = false
			}
			if s.Editor != nil {
				s.Settle()
			}
		}
		if !holds {
			s.t.Fatalf("%s:%d: %s\nThe output is:\n%s", path, i+1, line, output)
		}
	}
}

func (s *script) run(verb string, a []string) string {
	name := a[0]
	switch verb {
	case "model":
		clear(s.config.Files)
		for file, text := range example(s.t, name) {
			s.config.Files[file] = strings.ReplaceAll(text, "\n", s.lineEnd)
		}
	case "start":
		config := s.config
		s.decode(a[0], &config)
		s.Editor = lsptest.Start(s.t, config)
	case "open":
		s.OpenWith(name, s.Text(cmp.Or(a[1], name)))
	case "replace":
		s.Substitute(name, a[1], strings.TrimSuffix(a[2], "∅"))
	case "save":
		s.Save(name)
	case "close":
		s.Close(name)
	case "write":
		s.Write(name, strings.Replace(s.Text(cmp.Or(a[3], name)), a[1], a[2], 1))
	case "remove":
		must(s.t, os.Remove(filepath.Join(s.Root, name)))
	case "watched":
		s.Notify("workspace/didChangeWatchedFiles", lsptest.Object{"changes": []any{lsptest.Object{"uri": s.URI(name), "type": 2}}})
	case "configure":
		s.Configure(s.object(a[0]))
	case "forget":
		s.Forget()
	case "choose":
		actions := s.Actions(name, s.Find(name, a[1]))
		at := slices.IndexFunc(actions, func(action lsptest.Action) bool { return strings.Contains(action.Title, a[2]) })
		if at < 0 {
			return "error: no such action in " + s.show(name, actions)
		}
		s.chosen = actions[at]
	case "run":
		return s.outcome(name, nil, s.Run(s.chosen))
	default:
		return s.query(verb, a)
	}
	return ""
}

func (s *script) query(verb string, a []string) string {
	var result any
	switch name := a[0]; verb {
	case "capabilities":
		return s.show("", s.Capabilities)
	case "text":
		return s.Text(name)
	case "diagnostics":
		// The model's names are unusual on purpose.
		shown := slices.DeleteFunc(append([]lsptest.Diagnostic{}, s.Diagnostics(name)...), func(d lsptest.Diagnostic) bool { return d.Code == "nonstandard" })
		return s.show(name, shown)
	case "status":
		return s.Status(name).State + ": " + s.Status(name).Text
	case "received":
		return strings.Join(s.Received(a[0]), "\n")
	case "hover":
		return s.Hover(name, s.Find(name, a[1]))
	case "actions":
		return s.show(name, s.Actions(name, s.Find(name, a[1]), strings.Fields(a[2])...))
	case "titles":
		return s.titles(name, a[1])
	case "command":
		argument := s.object(a[2])
		argument["uri"] = s.URI(a[1])
		err := s.Command(a[0], argument, &result)
		return s.outcome(a[1], result, err)
	case "request":
		params := s.At(a[1], s.Find(a[1], a[2]))
		maps.Copy(params, s.object(a[3]))
		err := s.Call(a[0], params, &result)
		return s.outcome(a[1], result, err)
	case "rename":
		params, edit := s.At(name, s.Find(name, a[1])), lsptest.WorkspaceEdit{}
		params["newName"] = a[2]
		err := s.Call("textDocument/rename", params, &edit)
		return s.outcome(name, nil, cmp.Or(err, s.Apply(edit)))
	case "format":
		params, edits := s.Document(name), []lsptest.TextEdit(nil)
		params["options"] = lsptest.Object{"tabSize": 2, "insertSpaces": true}
		must(s.t, s.Call("textDocument/formatting", params, &edits))
		must(s.t, s.Apply(lsptest.WorkspaceEdit{Changes: map[string][]lsptest.TextEdit{s.URI(name): edits}}))
		return s.Text(name)
	case "tokens":
		return s.tokens(name)
	}
	return "error: unknown command"
}

// titles lists the code actions at a place, one on a line, with "★" before the preferred.
func (s *script) titles(name, place string) (shown string) {
	for _, action := range s.Actions(name, s.Find(name, place)) {
		if action.IsPreferred {
			shown += "★"
		}
		shown += action.Title + "\n"
	}
	return shown
}

func (s *script) tokens(name string) (shown string) {
	var tokens struct{ Data []int }
	must(s.t, s.Call("textDocument/semanticTokens/full", s.Document(name), &tokens))
	legend := s.Capabilities["semanticTokensProvider"].(lsptest.Object)["legend"].(lsptest.Object)["tokenTypes"].([]any)
	var at lsptest.Position
	for token := range slices.Chunk(tokens.Data, 5) {
		if token[0] > 0 {
			at = lsptest.Position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		end := lsptest.Position{Line: at.Line, Character: at.Character + token[2]}
		shown += fmt.Sprintf("%s %s %d\n", s.showRange(name, lsptest.Range{Start: at, End: end}), legend[token[3]], token[4])
	}
	return shown
}

func (s *script) decode(text string, into any) {
	must(s.t, json.Unmarshal([]byte(cmp.Or(text, "{}")), into))
}

func (s *script) object(text string) (object lsptest.Object) {
	s.decode(text, &object)
	return object
}

func (s *script) outcome(name string, result any, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	return s.show(name, result)
}

// recode copies a value through JSON.
func (s *script) recode(from, into any) {
	data, err := json.Marshal(from)
	must(s.t, err)
	must(s.t, json.Unmarshal(data, into))
}

// show prints a value like JSON without quotes, with keys in order.
func (s *script) show(name string, value any) string {
	var plain any
	s.recode(value, &plain)
	var parts []string
	switch plain := plain.(type) {
	case []any:
		for _, item := range plain {
			parts = append(parts, s.show(name, item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case lsptest.Object:
		var r lsptest.Range
		if _, isRange := plain["start"].(lsptest.Object); isRange {
			s.recode(plain, &r)
			return s.showRange(name, r)
		}
		if plain["character"] != nil {
			s.recode(plain, &r.End)
			r.Start.Line = r.End.Line
			return s.showRange(name, r)
		}
		if document, isEdit := plain["textDocument"].(lsptest.Object); isEdit {
			name = s.Name(document["uri"].(string))
		} else if uri, isLocation := plain["uri"].(string); isLocation {
			name = s.Name(uri)
		}
		for _, key := range slices.Sorted(maps.Keys(plain)) {
			if strings.HasPrefix(key, "file:") {
				name = s.Name(key)
			}
			parts = append(parts, s.Name(key)+": "+s.show(name, plain[key]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case nil:
		return "null"
	}
	return s.Name(fmt.Sprint(plain))
}

func (s *script) showRange(name string, r lsptest.Range) string {
	start, end, err := s.Span(s.Text(name), r)
	if err != nil {
		s.t.Fatalf("%s: %v", name, err)
	}
	return fmt.Sprintf("%d«%s»", r.Start.Line+1, s.Text(name)[start:end])
}
