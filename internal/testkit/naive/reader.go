package naive

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// sexp is a word or a list, in lower case.
type sexp struct {
	word  string
	items []*sexp
	// directives holds the words of each "; shield:" comment just before it.
	directives [][]string
}

// badInput is the panic that ends reading; catch turns it into an error.
type badInput struct{ error }

func fail(format string, args ...any) { panic(badInput{fmt.Errorf(format, args...)}) }

func catch(err *error) {
	switch failure := recover().(type) {
	case nil:
	case badInput:
		*err = failure.error
	default:
		panic(failure)
	}
}

var directive = regexp.MustCompile(`^[;\s]*shield\s*:(.*)`)

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' }

// tokens splits a text into comments, parentheses and words.
func tokens(text string) (all []string) {
	for {
		if text = strings.TrimLeftFunc(text, isSpace); text == "" {
			return all
		}
		ends := func(r rune) bool { return isSpace(r) || strings.ContainsRune("();?", r) }
		switch text[0] {
		case '(', ')':
			ends = func(rune) bool { return true }
		case ';':
			ends = func(r rune) bool { return r == '\r' || r == '\n' }
		}
		length := 1 + strings.IndexFunc(text[1:], ends)
		if length == 0 {
			length = len(text)
		}
		all, text = append(all, text[:length]), text[length:]
	}
}

// read returns a list of everything in the text.
func read(text string) *sexp {
	open := []*sexp{{}}
	var directives [][]string
	for _, word := range tokens(strings.ToLower(text)) {
		top := open[len(open)-1]
		switch {
		case word[0] == ';':
			if match := directive.FindStringSubmatch(word); match != nil {
				directives = append(directives, strings.Fields(match[1]))
			}
			continue
		case word == "(":
			list := &sexp{directives: directives}
			top.items = append(top.items, list)
			open = append(open, list)
		case word != ")":
			top.items = append(top.items, &sexp{word: word})
		case len(open) == 1:
			fail("a ) closes nothing")
		default:
			open = open[:len(open)-1]
		}
		directives = nil
	}
	if len(open) > 1 {
		fail("a ( is never closed")
	}
	return open[0]
}

func (s *sexp) head() string {
	if len(s.items) == 0 {
		return ""
	}
	return s.items[0].word
}

func (s *sexp) isEmptyList() bool { return s.word == "" && len(s.items) == 0 }

func (s *sexp) rest() []*sexp { return s.items[min(1, len(s.items)):] }

func (s *sexp) at(i int) *sexp {
	if i >= len(s.items) {
		fail("%s is too short", s)
	}
	return s.items[i]
}

// operands returns what follows the head, which must be count items.
func (s *sexp) operands(count int) []*sexp {
	if len(s.rest()) != count {
		fail("%s needs %d arguments", s, count)
	}
	return s.rest()
}

// sections returns the lists in s that start with the keyword.
func (s *sexp) sections(keyword string) (found []*sexp) {
	for _, item := range s.items {
		if item.head() == keyword {
			found = append(found, item)
		}
	}
	return found
}

// contents returns what those lists hold after the keyword.
func (s *sexp) contents(keyword string) (items []*sexp) {
	for _, section := range s.sections(keyword) {
		items = append(items, section.rest()...)
	}
	return items
}

// field returns the item after a keyword, or an empty list.
func (s *sexp) field(keyword string) *sexp {
	for i, item := range s.items {
		if item.word == keyword {
			return s.at(i + 1)
		}
	}
	return &sexp{}
}

// directive returns the further words of the directives with this name, and whether there is one.
func (s *sexp) directive(name string) (words []string, found bool) {
	for _, d := range s.directives {
		if len(d) > 0 && d[0] == name {
			words, found = append(words, d[1:]...), true
		}
	}
	return words, found
}

func (s *sexp) String() string {
	if s.word != "" {
		return s.word
	}
	return parenthesize(words(s.items)...)
}

func words(items []*sexp) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return texts
}

func parenthesize(words ...string) string { return "(" + strings.Join(words, " ") + ")" }

// definition finds (define (KIND name) …) in a text.
func definition(text, kind string) *sexp {
	for _, define := range read(text).sections("define") {
		if define.at(1).head() == kind {
			return define
		}
	}
	fail("the text defines no %s", kind)
	return nil
}

// typed is a name with its type, or the several types of (either …).
type typed struct {
	name  string
	types []string
}

func typedList(items []*sexp) (list []typed) {
	untyped := 0
	for i := 0; i < len(items); i++ {
		name, isType := strings.CutPrefix(items[i].word, "-")
		if !isType {
			list = append(list, typed{name, []string{"object"}})
			continue
		}
		types := []string{name}
		if name == "" {
			i++
			if i == len(items) {
				fail("a type is missing after -")
			}
			types[0] = items[i].word
			if items[i].head() == "either" {
				types = words(items[i].rest())
			}
		}
		for ; untyped < len(list); untyped++ {
			list[untyped].types = types
		}
	}
	return list
}
