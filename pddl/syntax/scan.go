package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsSpace reports whether r separates words. Beyond Unicode's spaces it covers
// what copying from a web page or joining files leaves behind unseen.
func IsSpace(r rune) bool {
	const endOfFile, zeroWidthSpace, byteOrderMark = 0x1a, 0x200b, 0xfeff
	return unicode.IsSpace(r) || r == endOfFile || r == zeroWidthSpace || r == byteOrderMark
}

// skipTrivia returns the offset of the next token, and reports each comment on the way.
func skipTrivia(text string, at int, comment func(start, end int)) int {
	for at < len(text) {
		switch c := text[at]; {
		case c == ' ' || c == '\n' || c == '\t':
			at++
		case c == ';':
			length := strings.IndexAny(text[at:], "\r\n")
			if length < 0 {
				length = len(text) - at
			}
			comment(at, at+length)
			at += length
		case c > ' ' && c < utf8.RuneSelf:
			return at
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if !IsSpace(r) {
				return at
			}
			at += size
		}
	}
	return at
}

// wordEnd returns the end of the word at start. A question mark always begins a
// word, as in (aircraft?a).
func wordEnd(text string, start int) int {
	for at := start; at < len(text); {
		c := text[at]
		if c == '(' || c == ')' || c == ';' || c == ' ' || c == '?' && at > start {
			return at
		}
		if c > ' ' && c < utf8.RuneSelf {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		if IsSpace(r) {
			return at
		}
		at += size
	}
	return len(text)
}

// tokenEnd returns the end of the word or parenthesis at start.
func tokenEnd(text string, start int) int {
	return min(len(text), max(start+1, wordEnd(text, start)))
}

// tokenSpans yields the start and end of each token between two offsets.
func tokenSpans(text string, from, to int) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for {
			start := skipTrivia(text, from, func(int, int) {})
			if from = tokenEnd(text, start); start >= to || !yield(start, from) {
				return
			}
		}
	}
}
