package bench

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// The problems of a seeded case.
const (
	flawFile = "flaw.pddl"
	keepFile = "keep.pddl"
)

// intactModel is a correct domain, with an invariant's violation as its flaw and a kept goal.
type intactModel struct {
	name       string
	domain     *syntax.File
	flaw, keep string
}

// readIntactModel reads a file of testdata/seeded, and the domain and problem that it names.
func (c Config) readIntactModel(path string) (*intactModel, error) {
	file, err := parseFile(path)
	if err != nil {
		return nil, err
	}
	entries := map[string]*syntax.Node{}
	for _, entry := range file.Nodes {
		entries[entry.Head()] = entry
	}
	for _, name := range []string{":domain-file", ":problem-file", ":goal"} {
		if entries[name] == nil || len(entries[name].Children) != 2 {
			return nil, fmt.Errorf("%s needs an entry (%s …) with one value", path, name)
		}
	}
	var named []*syntax.File
	for _, name := range []string{":domain-file", ":problem-file"} {
		file, err := parseFile(filepath.Join(c.Benchmarks, entries[name].Child(1).Text))
		if err != nil {
			return nil, fmt.Errorf("%s: cannot read its %s (see --benchmarks): %w", path, name, err)
		}
		named = append(named, file)
	}
	domain, problem := named[0], named[1]
	goals := sections(problem, ":goal")
	if len(goals) != 1 {
		return nil, fmt.Errorf("%s: its :problem-file must have one goal", path)
	}
	if domain, err = withDroppedDelete(domain); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	// Comments before the definition are left out, because they may give the problem a role.
	start := problem.Nodes[0].Start
	flaw := source.Apply(problem.Text, []source.Edit{{Span: goals[0].Span, Text: file.Slice(entries[":goal"].Span)}})
	return &intactModel{
		name:   strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)),
		domain: domain,
		flaw:   "; shield: flaw\n" + flaw[start:],
		keep:   "; shield: keep\n" + problem.Text[start:],
	}, nil
}

func (m *intactModel) filesWith(domain string) map[string]string {
	return map[string]string{domainFile: domain, flawFile: m.flaw, keepFile: m.keep}
}

var droppedDeleteLine = regexp.MustCompile(`^; Dropped: delete (\(.*\)) in (\S+)`)

// withDroppedDelete puts back the delete effect that a domain's first line names, if it names one.
func withDroppedDelete(domain *syntax.File) (*syntax.File, error) {
	match := droppedDeleteLine.FindStringSubmatch(domain.Text)
	if match == nil {
		return domain, nil
	}
	line, atom, name := match[0], match[1], match[2]
	for _, action := range sections(domain, ":action") {
		effect := valueOf(action, ":effect")
		if action.Child(1).Key() == syntax.Fold(name) && effect.Head() == "and" {
			text := source.Apply(domain.Text, []source.Edit{source.Insert(effect.End-1, " (not "+atom+")")})
			return syntax.Parse(strings.TrimLeft(text[len(line):], "\r\n")), nil
		}
	}
	return nil, fmt.Errorf("the domain has no action %s with a list of effects to put %s back into", name, atom)
}

// seededCase is a model without one literal.
type seededCase struct {
	model *intactModel
	// restoration is the modification that undoes the drop.
	restoration modification
	drop        source.Edit
}

// cases drops each top-level precondition literal and delete effect of each action in turn.
func (m *intactModel) cases() (cases []seededCase) {
	for _, action := range sections(m.domain, ":action") {
		add := func(kind string, whole, dropped, literal *syntax.Node) {
			drop := source.Edit{Span: dropped.Span}
			if dropped == whole {
				drop.Text = "(and)"
			}
			restoration := modification{Kind: kind, Action: action.Child(1).Key(), Literal: syntax.Fold(literal.String())}
			cases = append(cases, seededCase{m, restoration, drop})
		}
		precondition, effect := valueOf(action, ":precondition"), valueOf(action, ":effect")
		for _, literal := range where(conjuncts(precondition), isLiteral) {
			add(addPrecondition, precondition, literal, literal)
		}
		for _, literal := range where(conjuncts(effect), isLiteral) {
			if literal.Head() == "not" {
				add(addDeleteEffect, effect, literal, literal.Child(1))
			}
		}
	}
	return cases
}

// valueOf returns what follows a keyword in an action, or nil.
func valueOf(action *syntax.Node, keyword string) *syntax.Node {
	at := slices.IndexFunc(action.Children, func(n *syntax.Node) bool { return n.Key() == keyword })
	if at < 0 {
		return nil
	}
	return action.Child(at + 1)
}

func conjuncts(formula *syntax.Node) (parts []*syntax.Node) {
	if formula.Head() != "and" {
		return []*syntax.Node{formula}
	}
	for _, part := range formula.Rest() {
		parts = append(parts, conjuncts(part)...)
	}
	return parts
}

func isLiteral(n *syntax.Node) bool {
	if n.Head() == "not" {
		n = n.Child(1)
	}
	return n.Head() != "" && !slices.ContainsFunc(n.Children, (*syntax.Node).IsList)
}

func (s seededCase) part() string {
	if s.restoration.Kind == addDeleteEffect {
		return "delete"
	}
	return "precondition"
}

var nameWord = regexp.MustCompile(`[\w-]+`)

// name is fit for a folder, as in "blocks.put-down.delete.holding-x".
func (s seededCase) name() string {
	words := nameWord.FindAllString(strings.ReplaceAll(s.restoration.Literal, "=", "equal"), -1)
	return strings.Join([]string{s.model.name, s.restoration.Action, s.part(), strings.Join(words, "-")}, ".")
}

func (s seededCase) files() map[string]string {
	firstLine := fmt.Sprintf("; Dropped: %s %s in %s\n", s.part(), s.restoration.Literal, s.restoration.Action)
	return s.model.filesWith(firstLine + source.Apply(s.model.domain.Text, []source.Edit{s.drop}))
}

// restoredBy reports whether a repair puts the literal back in its action, and does nothing else.
func (s seededCase) restoredBy(o offer) bool {
	if len(o.Modifications) != 1 {
		return false
	}
	got, want := o.Modifications[0], s.restoration
	return got.Kind == want.Kind && syntax.Fold(got.Action) == want.Action && len(got.Arguments)+len(got.Variables) == 0 &&
		slices.Equal(literalWords(got.Literal), literalWords(want.Literal))
}

// literalWords is the same for all spellings of a literal, and for both orders of an equality.
func literalWords(literal string) []string {
	words := strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(syntax.Fold(literal)))
	if at := slices.Index(words, "="); at >= 0 {
		slices.Sort(words[at+1:])
	}
	return words
}
