package syntax

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// check parses text and tests what must hold for any input.
func check(t interface{ Fatalf(string, ...any) }, text string) *File {
	file := Parse(text)
	if printed := file.Print(); printed != text {
		t.Fatalf("%.300q is printed as %.300q", text, printed)
	}
	isMended := false
	var visit func(nodes []*Node, within source.Span, depth int)
	visit = func(nodes []*Node, within source.Span, depth int) {
		for _, n := range nodes {
			if n.Start < within.Start || n.End < n.Start || n.End > within.End || n.Kind == Stray && depth > 0 || depth > MaxDepth {
				t.Fatalf("%.300q: the node at %v is out of place", text, n.Span)
			}
			within.Start = n.End
			isMended = isMended || n.Kind == Stray || n.IsList() && (n.unopened || !n.Closed)
			visit(n.Children, n.Span, depth+1)
		}
	}
	visit(file.Nodes, source.Span{End: len(text)}, 0)
	for _, d := range file.Diagnostics {
		if d.Start < 0 || d.End < d.Start || d.End > len(text) {
			t.Fatalf("%.300q: %v is out of place", text, d)
		}
	}
	if len(file.Diagnostics) == 0 {
		var read strings.Builder
		for _, n := range file.Nodes {
			read.WriteString(n.String() + " ")
		}
		if isMended || essence(read.String()) != essence(text) {
			t.Fatalf("%.300q is read as %.300q without an error", text, read.String())
		}
	}
	return file
}

// essence drops comments and white space, without the scanner's help.
func essence(text string) string {
	inComment := false
	return strings.Map(func(r rune) rune {
		if inComment = r == ';' || inComment && r != '\r' && r != '\n'; inComment || IsSpace(r) {
			return -1
		}
		return r
	}, text)
}

func TestPrintingGivesTheSameBytes(t *testing.T) {
	pieces := rapid.SampledFrom([]string{
		"(", "(", ")", ")", " ", "\n", "\r\n  ", "\r", "\t", "\u00a0", "; c)", "a", "?x", "-", "𝒷", "\xff ", "define ",
		"(define (domain d)", "(:action a ", ":init ", ":effect ", ":parameters ", "(and ", "(not ", "(forall ",
	})
	testkit.Check(t, 5000, func(t *rapid.T) { check(t, strings.Join(rapid.SliceOfN(pieces, 0, 40).Draw(t, "pieces"), "")) })
}

func TestTrees(t *testing.T) {
	const action = "(define (domain d) (:action a "
	for text, want := range map[string]string{
		"(aircraft?a?b -t;c\r\u200b\u00a0x)\x1a":             "(aircraft ?a ?b -t x)",
		action + ":precondition (and (p ?x :effect (q)))":    action + ":precondition (and (p ?x)) :effect (q)))",
		action + ":effect (and (not (p ?x (q) (r))))":        action + ":effect (and (not (p ?x)) (q) (r))))",
		action + ":parameters ?x) :effect (and p ?x) (q))))": action + ":parameters (?x) :effect (and (p ?x) (q))))",
		action + ":effect (p)))) (:action b))":               action + ":effect (p)) (:action b))",
		"(define (domain d) (:types (define (problem p))":    "(define (domain d) (:types))(define (problem p))",
		"define (domain d))":                                 "(define (domain d))",
	} {
		var got string
		for _, n := range check(t, text).Nodes {
			got += n.String()
		}
		if got != want {
			t.Errorf("%q is read as\n%s, want\n%s", text, got, want)
		}
	}
}

func TestASlipInALongSectionIsFound(t *testing.T) {
	facts := strings.Repeat("    (at a b)\n", 5000)
	for _, slip := range []string{"(at a b", "at a b)", "((at a b)", "(at a b))"} {
		text := "(define (problem p)\n  (:init\n" + facts + "    " + slip + "\n" + facts + "  )\n  (:goal (at b a)))"
		file := check(t, text)
		if len(file.Diagnostics) != 1 || source.NewLines(text).Line(file.Diagnostics[0].Start) != 5002 || len(file.Nodes[0].Child(2).Rest()) != 10001 {
			t.Errorf("%s: got %v", slip, file.Diagnostics)
		}
	}
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + strings.Repeat(")", depth) }
	for _, c := range []struct{ name, text, want string }{
		{"nested to the limit", nested(MaxDepth), ""},
		{"nested past it", nested(MaxDepth + 1), "nesting limit of 1,000"},
		{"only opened", strings.Repeat("(", 1<<20), "nesting limit of 1,000"},
		{"only closed", strings.Repeat(")", 1<<16), "too many"},
		{"never closed", "(define (domain d)" + strings.Repeat("(:action a :effect (and ", 1<<12), "is missing"},
		{"too large", strings.Repeat(" ", maxText+1), "file size limit"},
	} {
		diagnostics := check(t, c.text).Diagnostics
		if c.want == "" && len(diagnostics) > 0 || c.want != "" && (len(diagnostics) == 0 || !strings.Contains(diagnostics[0].Message, c.want)) {
			t.Errorf("%s: got %.200v", c.name, diagnostics)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("; c\r\n(define (domain d) (:types a -b)\n (:action a :parameters (?x) :precondition (and (not (p?x) :effect p ?x)))))")
	f.Add("(define (problem p) :domain d) ((:init (= (f) 1)) (:goal (forall (?x - (either a b)) (𝒷")
	f.Fuzz(func(t *testing.T, text string) { check(t, text) })
}
