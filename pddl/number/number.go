// Package number is exact arithmetic on rationals, with "undefined" as a value.
//
// A value whose numerator and denominator fit 64 bits costs no allocation; larger
// ones use math/big. Nothing rounds and nothing overflows. An operation whose result
// would pass MaxBits panics with ErrTooLarge, so that no caller can take it for an
// answer. Catch turns that into an error, as do the meter of package budget and grounding.
package number

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"math/big"

	"github.com/pddl-shield/pddl-shield/internal/limit"
)

// MaxBits is the most bits that a numerator or a denominator may have.
const MaxBits = 4096

// ErrTooLarge is the limit that a value past MaxBits reaches.
var ErrTooLarge = &limit.Error{
	Kind: limit.Size, Detail: fmt.Sprintf("by a number of more than %d bits (about %d digits)", MaxBits, MaxBits*3/1000*100),
}

// Catch runs work, and returns ErrTooLarge if that ended it.
func Catch(work func()) (err error) {
	defer func() {
		if r := recover(); r == any(ErrTooLarge) {
			err = ErrTooLarge
		} else if r != nil {
			panic(r)
		}
	}()
	work()
	return nil
}

// Value is a rational number, or undefined. The zero value is 0. Values never
// change, and are compared with Equal or Cmp.
type Value struct {
	_ [0]func() // Forbids ==, which would compare large values by their address.
	// A small value is num / (extra+1) in lowest terms. num is never math.MinInt64, so it can be negated.
	num, extra int64
	// large is set for exactly the values that are not small.
	large *big.Rat
}

// The values of extra that mark the others.
const (
	undefinedMark = -1
	largeMark     = -2
)

// Undefined returns the value of a fluent that has none, and of a division by zero.
// Any arithmetic on it gives it again.
func Undefined() Value { return Value{extra: undefinedMark} }

// Int returns a whole number.
func Int(n int64) Value {
	if n == math.MinInt64 {
		return FromRat(new(big.Rat).SetInt64(n))
	}
	return Value{num: n}
}

// Fraction returns num / den, which is undefined if den is 0.
func Fraction(num, den int64) Value { return Int(num).Div(Int(den)) }

// FromRat returns the value of r, which the caller must not change afterwards.
func FromRat(r *big.Rat) Value {
	numBits, denBits := r.Num().BitLen(), r.Denom().BitLen()
	switch {
	case numBits < 64 && denBits < 64:
		return Value{num: r.Num().Int64(), extra: r.Denom().Int64() - 1}
	case numBits > MaxBits || denBits > MaxBits:
		panic(ErrTooLarge)
	}
	return Value{extra: largeMark, large: r}
}

// IsDefined reports whether v is a number.
func (v Value) IsDefined() bool { return v.extra != undefinedMark }

// IsZero reports whether v is 0.
func (v Value) IsZero() bool { return v.num == 0 && v.extra == 0 }

// IsInt reports whether v is a whole number.
func (v Value) IsInt() bool { return v.extra == 0 || v.large != nil && v.large.IsInt() }

// Int64 returns v if it is a whole number of at most 63 bits and a sign.
func (v Value) Int64() (n int64, ok bool) { return v.num, v.extra == 0 }

// Small returns v in lowest terms, if it is defined and both parts have at most 63 bits.
func (v Value) Small() (num, den int64, ok bool) { return v.num, v.extra + 1, v.extra >= 0 }

// Rat returns a defined value as a big.Rat that is the caller's own.
func (v Value) Rat() *big.Rat {
	if v.large != nil {
		return new(big.Rat).Set(v.large)
	}
	return v.shared()
}

func (v Value) shared() *big.Rat {
	switch v.extra {
	case undefinedMark:
		panic("number: an undefined value was used as a number")
	case largeMark:
		return v.large
	case 0:
		return new(big.Rat).SetInt64(v.num)
	}
	return big.NewRat(v.num, v.extra+1)
}

// Denominator returns the least positive whole number that makes a defined value whole.
func (v Value) Denominator() Value {
	if v.extra >= 0 {
		return Value{num: v.extra + 1}
	}
	return FromRat(new(big.Rat).SetInt(v.shared().Denom()))
}

// Float returns a nearby float, for estimates and plots. It is NaN for undefined.
func (v Value) Float() float64 {
	switch v.extra {
	case undefinedMark:
		return math.NaN()
	case largeMark:
		f, _ := v.large.Float64()
		return f
	}
	return float64(v.num) / float64(v.extra+1)
}

// Words returns the 64-bit words that a large value takes, and 0 for any other. It tells what arithmetic on v costs.
func (v Value) Words() int {
	if v.large == nil {
		return 0
	}
	return (v.large.Num().BitLen()+v.large.Denom().BitLen())/64 + 1
}

// Sign returns -1, 0 or 1. It panics for undefined.
func (v Value) Sign() int {
	if v.extra >= 0 {
		return cmp.Compare(v.num, 0)
	}
	return v.shared().Sign()
}

// Cmp returns the sign of v - w. It panics if either is undefined.
func (v Value) Cmp(w Value) int {
	if v.extra >= 0 && w.extra >= 0 {
		if v.extra == w.extra {
			return cmp.Compare(v.num, w.num)
		}
		left, leftFits := mulInt64(v.num, w.extra+1)
		right, rightFits := mulInt64(w.num, v.extra+1)
		if leftFits && rightFits {
			return cmp.Compare(left, right)
		}
	}
	return v.shared().Cmp(w.shared())
}

// Equal reports whether v and w are the same number, or both undefined.
func (v Value) Equal(w Value) bool {
	return v.num == w.num && v.extra == w.extra && (v.large == nil || v.large.Cmp(w.large) == 0)
}

// AppendKey appends bytes that are equal only for equal values, and that are no prefix of another value's.
func (v Value) AppendKey(key []byte) []byte {
	key = binary.AppendVarint(key, v.extra)
	if v.large == nil {
		return binary.AppendVarint(key, v.num)
	}
	key = append(key, byte(v.large.Sign()))
	for _, part := range []*big.Int{v.large.Num(), v.large.Denom()} {
		bytes := part.Bytes()
		key = append(binary.AppendUvarint(key, uint64(len(bytes))), bytes...)
	}
	return key
}

// String spells v exactly, as PDDL does: "3", "-0.25" or "(/ 1 3)". Undefined is "undefined".
func (v Value) String() string {
	if !v.IsDefined() {
		return "undefined"
	}
	if v.extra == 0 {
		return fmt.Sprint(v.num)
	}
	r := v.shared()
	if digits, exact := r.FloatPrec(); exact {
		return r.FloatString(digits)
	}
	return fmt.Sprintf("(/ %v %v)", r.Num(), r.Denom())
}

// ReadKey returns the value whose AppendKey starts key, and the rest of key.
func ReadKey(key []byte) (v Value, rest []byte) {
	extra, length := binary.Varint(key)
	key = key[length:]
	if extra != largeMark {
		num, length := binary.Varint(key)
		return Value{num: num, extra: extra}, key[length:]
	}
	isNegative, key := key[0] > 1, key[1:]
	var parts [2]big.Int
	for i := range parts {
		size, length := binary.Uvarint(key)
		parts[i].SetBytes(key[length:][:size])
		key = key[length:][size:]
	}
	if isNegative {
		parts[0].Neg(&parts[0])
	}
	return Value{extra: largeMark, large: new(big.Rat).SetFrac(&parts[0], &parts[1])}, key
}
