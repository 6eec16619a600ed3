package model

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/source"
)

// The constructs beyond classical PDDL that a checked model holds in full.
const (
	NumericConditions = "numeric conditions"
	// NumericEffects leaves out action costs.
	NumericEffects  = "numeric effects"
	DurativeActions = "durative actions"
	// DelayedEffects are those of a "when" whose condition is read earlier, as in (when (at start …) (at end …)).
	DelayedEffects    = "effects whose condition is read earlier"
	ContinuousEffects = "continuous effects"
	TimedLiterals     = "timed initial literals"
	TimedValues       = "timed initial values"
	Processes         = "processes"
	Events            = "events"
	// HardConstraints leaves out preferences.
	HardConstraints = "constraints"
)

// ofTime holds those of them that only package timed can ground.
var ofTime = map[string]bool{
	DurativeActions:   true,
	DelayedEffects:    true,
	ContinuousEffects: true,
	TimedLiterals:     true,
	TimedValues:       true,
	Processes:         true,
	Events:            true,
	HardConstraints:   true,
}

// Construct is a language feature at a place.
type Construct struct {
	source.Span
	Name string
}

// Has reports whether the unit uses a construct, other than in a metric or a preference.
func (u *Unit) Has(construct string) bool {
	_, has := u.FirstUse(construct)
	return has
}

// HasOnly reports whether the unit IsFullyRead, and has no constructs beyond classical PDDL but the given ones.
func (u *Unit) HasOnly(constructs ...string) bool {
	for construct := range u.constructs {
		if !slices.Contains(constructs, construct) {
			return false
		}
	}
	return u.IsFullyRead()
}

// FirstUse returns the place at which checking first met a construct.
func (u *Unit) FirstUse(construct string) (at source.Span, has bool) {
	at, has = u.constructs[construct]
	return at, has
}

// FirstOfTime returns a construct of the domain or the problem that has to do with time or
// with whole trajectories, or nil. Code that does not know time must refuse a problem that has one.
func (p *Problem) FirstOfTime() *Construct { return cmp.Or(p.Domain.firstOfTime, p.firstOfTime) }

// HasTime reports whether there is such a construct.
func (p *Problem) HasTime() bool { return p.FirstOfTime() != nil }

// WithoutTime returns the unit for a copy of a model in which durations have become numeric conditions, and nothing is left of time.
func (u *Unit) WithoutTime() Unit {
	plain := *u
	plain.constructs, plain.firstOfTime, plain.Constraints = map[string]source.Span{NumericConditions: {}}, nil, nil
	maps.Copy(plain.constructs, u.constructs)
	maps.DeleteFunc(plain.constructs, func(construct string, _ source.Span) bool { return ofTime[construct] })
	return plain
}

// Constructs lists those that the unit Has, in alphabetical order.
func (u *Unit) Constructs() []string { return slices.Sorted(maps.Keys(u.constructs)) }

// note records the use of a construct that the model holds.
func (c *checker) note(at source.Span, construct string) {
	if c.isAside {
		return
	}
	if !c.unit.Has(construct) {
		c.unit.constructs[construct] = at
	}
	if ofTime[construct] && c.unit.firstOfTime == nil {
		c.unit.firstOfTime = &Construct{at, construct}
	}
}

// IsFullyRead reports whether the model holds every construct of the text.
func (u *Unit) IsFullyRead() bool { return u.Unsupported == nil }

// unsupported records a construct that the model does not hold. The first of these
// is the reason for an unknown verdict.
func (c *checker) unsupported(at source.Span, name string) {
	if c.unit.Unsupported == nil {
		c.unit.Unsupported = &Construct{at, name}
	}
}
