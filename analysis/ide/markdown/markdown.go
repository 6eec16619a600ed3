// Package markdown puts text from a model into Markdown so that it stays text:
// no name or comment can become a link, an image, HTML or the end of a code block.
package markdown

import (
	"regexp"
	"strings"
	"unicode"
)

// markup finds what could start markup. Plain hyphens, dots and parentheses are
// left alone, because some editors show the backslashes.
var markup = regexp.MustCompile("[\\\\`*_\\[\\]<>&|~#$@]|://|(?i:www)\\.|^[-+=]|^[0-9]+[.)]")

// Text escapes s for use in a paragraph, a list item or a table cell, on one line.
func Text(s string) string {
	s = strings.TrimSpace(printable(s, " "))
	return markup.ReplaceAllStringFunc(s, func(found string) string {
		last := len(found) - 1
		return found[:last] + `\` + found[last:]
	})
}

// Code returns s as inline code, on one line. It is not fit for a table cell,
// which a "|" would end.
func Code(s string) string {
	s = printable(s, " ")
	if s == "" {
		return ""
	}
	fence := fenceFor(s, 1)
	if len(fence) > 1 {
		s = " " + s + " "
	}
	return fence + s + fence
}

// Block returns s as a fenced code block in a language, without a final line end.
func Block(lang, s string) string {
	s = strings.TrimRight(printable(s, "\n"), "\n")
	fence := fenceFor(s, 3)
	return fence + lang + "\n" + s + "\n" + fence
}

// fenceFor returns a run of backticks that is longer than any in s.
func fenceFor(s string, length int) string {
	run := 0
	for _, r := range s {
		run++
		if r != '`' {
			run = 0
		}
		length = max(length, run+1)
	}
	return strings.Repeat("`", length)
}

// printable replaces each line end, and what would control a terminal or reorder text.
func printable(s, lineEnd string) string {
	s = strings.NewReplacer("\r\n", lineEnd, "\r", lineEnd, "\n", lineEnd).Replace(s)
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
