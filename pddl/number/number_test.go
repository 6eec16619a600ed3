package number

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"testing"
)

// samples lie around the edges of the small form.
func samples() (all []*big.Rat) {
	parts := []*big.Int{big.NewInt(1), big.NewInt(2), big.NewInt(6), big.NewInt(1 << 32), big.NewInt(3 << 61), big.NewInt(math.MaxInt64)}
	parts = append(parts, new(big.Int).Lsh(parts[0], 63), new(big.Int).Lsh(parts[2], 70))
	for _, num := range parts {
		for _, den := range parts {
			r := new(big.Rat).SetFrac(num, den)
			all = append(all, r, new(big.Rat).Neg(r))
		}
	}
	return append(all, new(big.Rat))
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	for _, x := range samples() {
		v := FromRat(x)
		if floor := v.Floor(); !floor.IsInt() || floor.Cmp(v) > 0 || floor.Add(Int(1)).Cmp(v) <= 0 {
			t.Errorf("the floor of %v is %v", v, floor)
		}
		if read, rest := ReadKey(append(v.AppendKey(nil), 7)); !read.Equal(v) || !bytes.Equal(rest, []byte{7}) {
			t.Errorf("the key of %v reads as %v", v, read)
		}
		for _, y := range samples() {
			w := FromRat(y)
			check := func(name string, got Value, want *big.Rat) {
				if got.Rat().Cmp(want) != 0 || !got.Equal(FromRat(want)) {
					t.Fatalf("%v %s %v is %v, want %v", x, name, y, got, want)
				}
			}
			check("+", v.Add(w), new(big.Rat).Add(x, y))
			check("-", v.Sub(w), new(big.Rat).Sub(x, y))
			check("*", v.Mul(w), new(big.Rat).Mul(x, y))
			if y.Sign() != 0 {
				check("/", v.Div(w), new(big.Rat).Quo(x, y))
				g := GCD(v, w)
				a, b := v.Div(g), w.Div(g)
				if g.Sign() <= 0 || !a.IsInt() || !b.IsInt() || new(big.Int).GCD(nil, nil, a.Rat().Num(), b.Rat().Num()).BitLen() != 1 {
					t.Fatalf("the GCD of %v and %v is %v", v, w, g)
				}
			}
			if same := x.Cmp(y) == 0; v.Cmp(w) != x.Cmp(y) || v.Equal(w) != same || bytes.Equal(v.AppendKey(nil), w.AppendKey(nil)) != same {
				t.Fatalf("%v and %v compare wrongly", x, y)
			}
		}
	}
}

func TestUndefinedSpreads(t *testing.T) {
	u, zero := Undefined(), Value{}
	for i, v := range []Value{u.Add(zero), zero.Sub(u), zero.Mul(u), u.Div(Int(2)), zero.Div(u), Int(1).Div(zero), u.Neg(), u.Ceil()} {
		if v.IsDefined() {
			t.Errorf("case %d gave %v", i, v)
		}
	}
}

func TestSpelling(t *testing.T) {
	for want, v := range map[string]Value{
		"-3": Int(-3), "0.04": Fraction(1, 25), "(/ -1 3)": Fraction(1, -3), "undefined": Undefined(),
		"9223372036854775808": Int(math.MaxInt64).Add(Int(1)),
	} {
		if v.String() != want {
			t.Errorf("got %v, want %s", v, want)
		}
	}
}

func TestAValuePastTheLimitIsAnError(t *testing.T) {
	v, doublings := Int(1), 0
	err := Catch(func() {
		for ; ; doublings++ {
			v = v.Add(v)
		}
	})
	if !errors.Is(err, ErrTooLarge) || doublings != MaxBits-1 {
		t.Errorf("got %v after %d doublings", err, doublings)
	}
}
