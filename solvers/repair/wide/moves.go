package wide

import (
	"hash/fnv"
	"slices"

	"github.com/pddl-shield/pddl-shield/internal/bitset"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// move is one or two modifications, with what they do alone to the samples.
type move struct {
	modifications []*modify.Modification
	form          float64
	// stops holds threats, by their place among the round's, and refused steps of the ranking's sample.
	stops, refused bitset.Set
	// score is form with the score of the refused steps.
	score float64
	// harm is equal for moves that are taken to lose the same kept goals.
	harm uint64
}

func modificationsOf(moves []*move) (modifications []*modify.Modification) {
	for _, each := range moves {
		for _, m := range each.modifications {
			if !slices.ContainsFunc(modifications, func(other *modify.Modification) bool {
				return other.Kind == m.Kind && other.Action == m.Action && other.String() == m.String() && slices.Equal(other.Effects, m.Effects)
			}) {
				modifications = append(modifications, m)
			}
		}
	}
	return modifications
}

func textHash(modifications ...*modify.Modification) uint64 {
	hash := fnv.New64a()
	for _, m := range modifications {
		hash.Write([]byte(m.String()))
	}
	return hash.Sum64()
}

// listMoves returns those that stop one of some threats and are not known to be harmful.
func (s *search) listMoves(threats []threat, maxLiterals int) (moves []*move) {
	var effects []*modify.Modification
	for _, action := range s.worlds.Domain.Actions {
		if s.worlds.IsFrozen(action.Index) || s.check() != nil {
			continue
		}
		t := s.newTable(action, threats)
		if t != nil && s.worlds.Rules.Kinds(action).Has(model.AddPrecondition) {
			moves = append(moves, s.guardMoves(t, maxLiterals)...)
		}
		effects = append(effects, s.effectsOf(action, t)...)
	}
	edits := s.effectMoves(append(effects, s.factRemovals()...), threats)
	s.noteEfficient(edits, threats)
	moves = append(moves, edits...)
	if maxLiterals > 2 || s.pairs {
		moves = append(moves, s.pairMoves(effects, threats)...)
	}
	return slices.DeleteFunc(moves, s.isHarmfulAlone)
}
