package model

import (
	"math/big"
	"regexp"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// The limits of a literal, which keep exact arithmetic on it cheap.
const maxDigits, maxExponentDigits = 1000, 3

var numberPattern = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

func isNumber(n *syntax.Node) bool { return n != nil && IsNumber(n.Text) }

// IsNumber reports whether a word is a numeric literal.
func IsNumber(word string) bool {
	return word != "" && word[0] <= '9' && numberPattern.MatchString(word)
}

// number returns the exact value of a word that isNumber accepts. One past the limits is an error, and 0.
func (c *checker) number(n *syntax.Node) *big.Rat {
	if value := c.numbers[n.Text]; value != nil {
		return value
	}
	value := new(big.Rat)
	digits, exponent, _ := strings.Cut(n.Key(), "e")
	switch {
	case len(strings.TrimLeft(digits, "+-"))-strings.Count(digits, ".") > maxDigits:
		c.Errorf(n.Span, syntax.CodeLimit, "this number has more than 1,000 digits, which is the limit")
	case len(strings.TrimLeft(exponent, "+-0")) > maxExponentDigits:
		c.Errorf(n.Span, syntax.CodeLimit, "this number's exponent is beyond 999, which is the limit")
	default:
		value.SetString(n.Text) // It takes all that isNumber does.
		c.numbers[n.Text] = value
	}
	return value
}

// FormatNumber writes a number exactly, as PDDL: a decimal where there is one, else a division.
func FormatNumber(number *big.Rat) string {
	if places, isExact := number.FloatPrec(); isExact {
		return number.FloatString(places)
	}
	return Call("/", number.Num().String(), number.Denom().String())
}
