package ide

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis/ide/markdown"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

var directiveHelp = map[string]string{
	"flaw":     "The goal must be unreachable.",
	"keep":     "The goal must stay reachable.",
	"live":     "The goal must stay reachable from every reachable state.",
	"plan":     "This plan file, relative to the problem's file, must stay valid and reach the goal.",
	"many":     "Each of these objects stands for one or more like it, so the verdict is about any number of them.",
	"editable": "The next predicate's initial facts are policy, which a wide repair may remove.",
	"reads":    "A new condition of the next action names only these predicates and functions.",
	"ignore":   "Language checks only.",
	"frozen":   "No repair modifies the next action, or mentions the next predicate.",
	"allow":    "Only these kinds of modification, for the next action or, before (define, for all.",
}

// completeDirective completes "; shield: …" in a comment that is or may become one.
func completeDirective(f *File, comment source.Span, offset int) []Completion {
	text := f.tree().Text
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
	word := source.Span{
		Start: comment.Start + len(strings.TrimRight(text[comment.Start:offset], letters)),
		End:   comment.End - len(strings.TrimLeft(text[offset:comment.End], letters)),
	}
	before := text[comment.Start:word.Start]
	var labels []string
	switch words, isDirective := model.DirectiveWords(before); {
	case isDirective && len(words) == 0:
		labels = directivesAt(f, offset)
	case isDirective && words[0] == "allow":
		labels = slices.DeleteFunc(slices.Clone(model.KindNames), func(kind string) bool { return slices.Contains(words, kind) })
	case isDirective && words[0] == "reads":
		return completeReads(f, words[1:], word, before)
	case isDirective && words[0] == "many":
		return completeMany(f, words[1:], word, before)
	case strings.Trim(before, "; \t") == "" && word.End == comment.End && strings.HasPrefix("shield", syntax.Fold(text[word.Start:word.End])):
		for _, directive := range directivesAt(f, offset) {
			labels = append(labels, "shield: "+directive)
		}
	}
	var proposals []Completion
	for _, label := range labels {
		edit := spaced(before, word, label)
		proposals = append(proposals, Completion{Label: label, Kind: Directive, Edit: edit, Detail: directiveHelp[strings.TrimPrefix(label, "shield: ")]})
	}
	return proposals
}

// directivesAt returns the directives of the definition that offset is in or before.
func directivesAt(f *File, offset int) []string {
	definitions := f.Outline.Definitions
	for i, d := range definitions {
		switch {
		case offset >= d.Node.End && i+1 < len(definitions):
		case !d.IsDomain:
			return []string{"flaw", "keep", "live", "ignore", "plan", "many"}
		case offset < d.Node.Start:
			return []string{"allow"}
		case cursorAt(f.tree(), offset).slot() == declarationSlot:
			return []string{"frozen", "editable"}
		default:
			return []string{"frozen", "allow", "reads"}
		}
	}
	return []string{"flaw", "keep", "ignore", "allow"}
}

// completeReads proposes the predicates and functions that a "reads" directive does not name yet.
func completeReads(f *File, named []string, word source.Span, before string) (proposals []Completion) {
	for _, u := range f.units() {
		if u.problem != nil || !u.Node.Contains(word.Start) {
			continue
		}
		readable := slices.DeleteFunc(slices.Clone(u.domain.Predicates), func(p *model.Predicate) bool { return p.Frozen })
		proposals = append(proposals, proposeNames(u, readable, named, word, before)...)
		proposals = append(proposals, proposeNames(u, u.domain.Functions, named, word, before)...)
	}
	return proposals
}

// completeMany proposes the objects that a "many" directive does not name yet, of the problem that it is in or before.
func completeMany(f *File, named []string, word source.Span, before string) (proposals []Completion) {
	definitions := f.Outline.Definitions
	owner := slices.IndexFunc(definitions, func(d *model.Definition) bool { return word.Start < d.Node.End || d == definitions[len(definitions)-1] })
	for _, u := range f.units() {
		if u.problem == nil || u.Definition != definitions[owner] {
			continue
		}
		proposals = append(proposals, proposeNames(u, u.problem.Objects, named, word, before)...)
	}
	return proposals
}

// proposeNames proposes the symbols that are not among the words of a directive so far.
func proposeNames[S model.Symbol](u *unit, symbols []S, named []string, word source.Span, before string) (proposals []Completion) {
	c := &completer{file: u.home, unit: u}
	for _, symbol := range symbols {
		if name := symbol.Declaration().Name; !slices.Contains(named, syntax.Fold(name)) && len(proposals) < maxResults {
			proposal := c.describe(symbol)
			proposal.Edit = spaced(before, word, name)
			proposals = append(proposals, proposal)
		}
	}
	return proposals
}

func spaced(before string, word source.Span, text string) source.Edit {
	if !strings.HasSuffix(before, " ") {
		text = " " + text
	}
	return source.Edit{Span: word, Text: text}
}

// planFolder finds in a "plan" directive the folder that is typed so far, up to its last slash.
var planFolder = regexp.MustCompile(`(?i)^[;\s]*shield\s*:\s*plan\s+"?([^;]*/|)[^;/]*$`)

// CompletePlanFile proposes names within a "plan" directive, and is nil elsewhere.
// list returns the plan files and folders in a folder that is relative to the file.
func CompletePlanFile(f *File, offset int, list func(folder string) []string) (proposals []Completion) {
	comment, found := commentAt(f.tree(), offset)
	if !found {
		return nil
	}
	typed := f.tree().Text[comment.Start:offset]
	match := planFolder.FindStringSubmatchIndex(typed)
	if match == nil {
		return nil
	}
	for _, name := range list(typed[match[2]:match[3]]) {
		edit := source.Edit{Span: source.Span{Start: comment.Start + match[3], End: offset}, Text: name}
		proposals = append(proposals, Completion{Label: name, Kind: Directive, Edit: edit})
	}
	return proposals
}

// hoverDirective says what the directive at offset means, or returns "".
func hoverDirective(f *File, offset int) (text string, at source.Span) {
	comment, found := commentAt(f.tree(), offset)
	if !found {
		return "", at
	}
	words, _ := model.DirectiveWords(f.tree().Slice(comment))
	if len(words) == 0 || directiveHelp[words[0]] == "" {
		return "", at
	}
	return markdown.Code("shield: "+words[0]) + "\n\n" + markdown.Text(directiveHelp[words[0]]), comment
}
