package markdown

import "testing"

func TestModelTextStaysText(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Text("(entered-by ?p ?c)."), "(entered-by ?p ?c)."},
		{Text("![x](command:run) <b> *a* _b_ `c` &amp; a|b"), "!\\[x\\](command:run) \\<b\\> \\*a\\* \\_b\\_ \\`c\\` \\&amp; a\\|b"},
		{Text("see https://a.example or WWW.a.example"), `see https:/\/a.example or WWW\.a.example`},
		{Text("    - item\r\n# title"), `\- item \# title`},
		{Text("12. step"), `12\. step`},
		{Text("a\x1b[2J\u202e"), "a\ufffd\\[2J\ufffd"},
		{Code("(p ?x)"), "`(p ?x)`"},
		{Code("`a``\n\nb"), "``` `a``  b ```"},
		{Code(""), ""},
		{Block("pddl", "(a\r\n b)\n"), "```pddl\n(a\n b)\n```"},
		{Block("pddl", "```\n[x](y)"), "````pddl\n```\n[x](y)\n````"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
