package model

import (
	"fmt"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// Kind is a kind of modification.
type Kind uint8

// The kinds of modification. The last two exist only at wide level.
const (
	AddPrecondition Kind = iota
	RemoveAddEffect
	AddDeleteEffect
	AddEffect
	RemoveInitialFact
)

// KindNames spells the kinds, in their order.
var KindNames = []string{"add-precondition", "remove-add-effect", "add-delete-effect", "add-effect", "remove-initial-fact"}

func (k Kind) String() string { return KindNames[k] }

// Unhandled is what a switch panics with when it has no case for k.
func (k Kind) Unhandled() error { return fmt.Errorf("no case for the kind of modification %d", k) }

// ParseKind finds a kind by name.
func ParseKind(name string) (Kind, bool) {
	i := slices.Index(KindNames, syntax.Fold(name))
	return Kind(i), i >= 0
}

// Kinds is a set of kinds of modification.
type Kinds uint8

// AllKinds holds every kind.
const AllKinds Kinds = 1<<(RemoveInitialFact+1) - 1

// Has reports whether k is in the set.
func (s Kinds) Has(k Kind) bool { return s&(1<<k) != 0 }

// With returns the set with k.
func (s Kinds) With(k Kind) Kinds { return s | 1<<k }
