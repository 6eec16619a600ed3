package model

import (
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

// undecided holds those of them that keep a model from getting a verdict.
var undecided = map[string]bool{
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
func (u *Unit) Has(construct string) bool { return u.constructs[construct] }

// Constructs lists those that the unit Has, in alphabetical order.
func (u *Unit) Constructs() []string { return slices.Sorted(maps.Keys(u.constructs)) }

// note records the use of a construct that the model holds.
func (c *checker) note(at source.Span, construct string) {
	if c.isAside {
		return
	}
	c.unit.constructs[construct] = true
	if undecided[construct] && c.unit.Unsupported == nil {
		c.unit.Unsupported = &Construct{at, construct}
	}
}

// IsFullyRead reports whether the model holds every construct of the text.
func (u *Unit) IsFullyRead() bool { return !u.hasUnread && u.Template == nil }

// unsupported records a construct that the model does not hold. The first of these
// is the reason for an unknown verdict, before any that the model holds.
func (c *checker) unsupported(at source.Span, name string) {
	if !c.unit.hasUnread {
		c.unit.Unsupported, c.unit.hasUnread = &Construct{at, name}, true
	}
}
