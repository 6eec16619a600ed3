package number

import (
	"math"
	"math/big"
	"math/bits"
)

// addInt64 returns a + b, and whether its size fits 63 bits.
func addInt64(a, b int64) (sum int64, fits bool) {
	sum = a + b
	return sum, (sum^a)&(sum^b) >= 0 && sum != math.MinInt64
}

// mulInt64 returns a * b, and whether its size fits 63 bits.
func mulInt64(a, b int64) (product int64, fits bool) {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return a * b, high|low>>63 == 0
}

func magnitude(n int64) uint64 { return uint64((n ^ n>>63) - n>>63) }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Add returns v + w.
func (v Value) Add(w Value) Value {
	if v.extra|w.extra == 0 {
		if sum, fits := addInt64(v.num, w.num); fits {
			return Value{num: sum}
		}
	} else if v.extra >= 0 && w.extra >= 0 {
		common := gcd(v.extra+1, w.extra+1)
		left, leftFits := mulInt64(v.num, (w.extra+1)/common)
		right, rightFits := mulInt64(w.num, (v.extra+1)/common)
		num, numFits := addInt64(left, right)
		den, denFits := mulInt64((v.extra+1)/common, w.extra+1)
		if leftFits && rightFits && numFits && denFits {
			common = gcd(num, den)
			return Value{num: num / common, extra: den/common - 1}
		}
	}
	return slowly((*big.Rat).Add, v, w)
}

// Sub returns v - w.
func (v Value) Sub(w Value) Value { return v.Add(w.Neg()) }

// Neg returns -v.
func (v Value) Neg() Value {
	if v.large != nil {
		return Value{extra: largeMark, large: new(big.Rat).Neg(v.large)}
	}
	return Value{num: -v.num, extra: v.extra}
}

// Abs returns the size of v.
func (v Value) Abs() Value {
	if v.IsDefined() && v.Sign() < 0 {
		return v.Neg()
	}
	return v
}

// Mul returns v * w.
func (v Value) Mul(w Value) Value {
	if v.extra|w.extra == 0 {
		if product, fits := mulInt64(v.num, w.num); fits {
			return Value{num: product}
		}
	} else if v.extra >= 0 && w.extra >= 0 {
		a, b := gcd(v.num, w.extra+1), gcd(w.num, v.extra+1)
		num, numFits := mulInt64(v.num/a, w.num/b)
		den, denFits := mulInt64((v.extra+1)/b, (w.extra+1)/a)
		if numFits && denFits {
			return Value{num: num, extra: den - 1}
		}
	}
	return slowly((*big.Rat).Mul, v, w)
}

// Div returns v / w, which is undefined if w is 0.
func (v Value) Div(w Value) Value {
	switch {
	case w.IsZero():
		return Undefined()
	case w.extra < 0:
		return slowly((*big.Rat).Quo, v, w)
	case w.num < 0:
		return v.Mul(Value{num: -(w.extra + 1), extra: -w.num - 1})
	}
	return v.Mul(Value{num: w.extra + 1, extra: w.num - 1})
}

func slowly(operation func(result, x, y *big.Rat) *big.Rat, v, w Value) Value {
	if !v.IsDefined() || !w.IsDefined() {
		return Undefined()
	}
	return FromRat(operation(new(big.Rat), v.shared(), w.shared()))
}

// Floor returns the greatest whole number that is at most v.
func (v Value) Floor() Value {
	switch {
	case v.extra == 0 || !v.IsDefined():
		return v
	case v.large != nil:
		return FromRat(new(big.Rat).SetInt(new(big.Int).Div(v.large.Num(), v.large.Denom())))
	case v.num < 0:
		return Value{num: v.num/(v.extra+1) - 1}
	}
	return Value{num: v.num / (v.extra + 1)}
}

// Ceil returns the least whole number that is at least v.
func (v Value) Ceil() Value { return v.Neg().Floor().Neg() }

// GCD returns the greatest number of which both v and w are whole multiples: 0.25 for 0.5 and -0.75.
// It is 0 only if both are.
func GCD(v, w Value) Value {
	switch {
	case v.extra|w.extra == 0:
		return Value{num: gcd(v.num, w.num)}
	case !v.IsDefined() || !w.IsDefined():
		return Undefined()
	case v.large == nil && w.large == nil:
		if den, fits := mulInt64((v.extra+1)/gcd(v.extra+1, w.extra+1), w.extra+1); fits {
			return Value{num: gcd(v.num, w.num), extra: den - 1}
		}
	}
	x, y := v.shared(), w.shared()
	num := new(big.Int).GCD(nil, nil, new(big.Int).Mul(x.Num(), y.Denom()), new(big.Int).Mul(y.Num(), x.Denom()))
	return FromRat(new(big.Rat).SetFrac(num, new(big.Int).Mul(x.Denom(), y.Denom())))
}
