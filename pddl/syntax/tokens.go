package syntax

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// token is what recovery needs to know about a word or a parenthesis.
type token struct {
	at int32
	// column is its own, and indent that of the first token on its line.
	column, indent uint16
	startsLine     bool
	class          class
	// form is that of a list which the word starts.
	form form
	slip slipKind
	// isTime marks what may follow "at" or "over" in a time specifier or a timed literal.
	isTime bool
}

type class uint8

const (
	ignored class = iota
	opening
	closing
	name
	variable
	keyword
	dash
	// boundary ends a stretch.
	boundary
)

// form is what a list holds.
type form uint8

const (
	atomForm form = iota
	fileForm
	definitionForm
	headerForm
	actionForm
	variablesForm
	eitherForm
	// wordsForm and listsForm hold any number; the next three hold that many lists.
	wordsForm
	listsForm
	unaryForm
	binaryForm
	quantifierForm
	// pairForm holds two of anything.
	pairForm
	// arithmeticForm usually holds two, and minusForm one or two.
	arithmeticForm
	minusForm
	// atForm becomes a timedForm, which holds a time and a list, or an atomForm by its second word.
	atForm
	timedForm
	freeForm
)

var forms = map[string]form{
	"define": definitionForm, "domain": headerForm, "problem": headerForm, "either": eitherForm, ":parameters": variablesForm,
	":action": actionForm, ":durative-action": actionForm, ":process": actionForm, ":event": actionForm,
	":requirements": wordsForm, ":domain": wordsForm, ":types": wordsForm, ":constants": wordsForm, ":objects": wordsForm,
	":predicates": listsForm, ":init": listsForm, "and": listsForm, "or": listsForm, "oneof": listsForm,
	":goal": unaryForm, "not": unaryForm, ":derived": binaryForm, "imply": binaryForm, "when": binaryForm,
	"forall": quantifierForm, "exists": quantifierForm,
	"=": pairForm, "<": pairForm, ">": pairForm, "<=": pairForm, ">=": pairForm,
	"increase": pairForm, "decrease": pairForm, "assign": pairForm, "scale-up": pairForm, "scale-down": pairForm,
	"+": arithmeticForm, "-": minusForm, "*": arithmeticForm, "/": arithmeticForm, "at": atForm, "over": atForm,
	"always": unaryForm, "sometime": unaryForm, "at-most-once": unaryForm, "sometime-after": binaryForm, "sometime-before": binaryForm,
	"preference": freeForm, "within": pairForm, "hold-after": pairForm, "always-within": freeForm, "hold-during": freeForm,
}

func formOf(word string) form {
	f, known := forms[Fold(word)]
	if !known && word[0] == ':' {
		return freeForm
	}
	return f
}

func isTime(word string) bool {
	return strings.EqualFold(word, "start") || strings.EqualFold(word, "end") || strings.EqualFold(word, "all") || strings.Trim(word, "0123456789.") == ""
}

var classes = map[byte]class{'(': opening, ')': closing, '?': variable, ':': keyword, '-': dash}

// readTokens returns the tokens between two offsets, and a boundary.
func readTokens(text string, from, to int) []token {
	const longestLine, tabWidth = 400, 8
	done := max(0, from-longestLine)
	done += source.LineStart(text[done:from], from-done)
	var tokens []token
	column, indent, isBlank := 0, 0, true
	for at, end := range tokenSpans(text, from, to) {
		for ; done < at; done++ {
			switch text[done] {
			case '\n', '\r':
				column, isBlank = 0, true
			case '\t':
				column += tabWidth - column%tabWidth
			default:
				column, isBlank = column+1, isBlank && text[done] == ' '
			}
			if isBlank {
				indent = column
			}
		}
		t := token{at: int32(at), column: uint16(min(column, longestLine)), indent: uint16(min(indent, longestLine)), startsLine: isBlank}
		if t.class = classes[text[at]]; t.class == ignored {
			t.class = name
		}
		if !strings.Contains("()?", text[at:at+1]) {
			t.form, t.isTime = formOf(text[at:end]), isTime(text[at:end])
		}
		tokens = append(tokens, t)
	}
	return append(tokens, token{at: int32(to), class: boundary})
}
