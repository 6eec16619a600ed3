package system

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// Population is the objects and the initial facts of a family of problems, in which each of Many stands for one or more.
type Population struct {
	Objects, Many []*model.Object
	Init          []model.Atom
	// IsUnlike says that the objects which one stands for share only its types. The initial state is then the
	// problem's own, and Init only shows which types occur in its facts.
	IsUnlike bool
}

// Declared returns the population that a problem's directive describes.
func Declared(p *model.Problem) Population {
	return Population{Objects: p.Objects, Many: p.Many, Init: p.Init}
}

// Mentioned returns the domain's constants and the objects in the goal's atoms. Objects that only a
// comparison names or a value tells apart are left out, since a system lets every comparison go either way.
func Mentioned(p *model.Problem) map[*model.Object]bool {
	mentioned := map[*model.Object]bool{}
	for _, o := range p.Domain.Constants {
		mentioned[o] = true
	}
	p.Goal.Literals(func(atomic *model.Formula, _ bool) {
		for _, term := range atomic.Atom.Terms {
			if term.Object != nil {
				mentioned[term.Object] = true
			}
		}
	})
	return mentioned
}

// Likeness sorts a plain problem's objects into classes that seem interchangeable.
type Likeness struct {
	problem *model.Problem
	// firsts holds the first of each object's class, by its index.
	firsts []*model.Object
	// Sizes counts the objects of each class, by its first.
	Sizes map[*model.Object]int
}

// Liken returns the classes of a problem's objects, or nil if there are more than maxClasses.
// An object that a formula mentions is alone in its class.
func Liken(p *model.Problem, maxClasses int) *Likeness {
	mentioned := Mentioned(p)
	if len(mentioned) >= maxClasses {
		return nil
	}
	type key struct {
		types string
		facts uint64
	}
	l := &Likeness{problem: p, Sizes: map[*model.Object]int{}}
	firsts, hashes := map[key]*model.Object{}, hashRoles(p.Init, len(p.Objects))
	for i, o := range p.Objects {
		first := o
		if class := (key{o.Types.String(), hashes[i]}); !mentioned[o] {
			first = cmp.Or(firsts[class], o)
			firsts[class] = first
		}
		l.firsts = append(l.firsts, first)
		l.Sizes[first]++
		if len(l.Sizes) > maxClasses {
			return nil
		}
	}
	return l
}

// Fold returns a population whose family includes the problem, up to the names of objects that no
// formula mentions. In it one object stands for each class of at least the given size, which is 2 or more.
func (l *Likeness) Fold(least int) (folded Population, ok bool) {
	places, counts := make([]place, len(l.firsts)), make([]int, len(l.firsts))
	for i, o := range l.problem.Objects {
		if l.Sizes[l.firsts[i]] >= least {
			o = l.firsts[i]
		}
		places[i] = place{o, counts[o.Index]}
		counts[o.Index]++
		switch counts[o.Index] {
		case 1:
			folded.Objects = append(folded.Objects, o)
		case 2:
			folded.Many = append(folded.Many, o)
		}
	}
	folded.Init, ok = foldFacts(l.problem.Init, places, counts)
	return folded, ok && len(folded.Many) > 0
}

// hashRoles sums for each object a hash of each of its facts with the object itself blanked out. Copies get equal sums.
func hashRoles(facts []model.Atom, objects int) []uint64 {
	hashes := make([]uint64, objects)
	mix := func(hash uint64, value int) uint64 {
		hash = (hash ^ uint64(value+1)) * 0x9E3779B97F4A7C15
		return hash ^ hash>>29
	}
	for _, fact := range facts {
		for _, blanked := range fact.Terms {
			hash := mix(0, fact.Predicate.Index)
			for _, term := range fact.Terms {
				hash = mix(hash, -1)
				if term != blanked {
					hash = mix(hash, term.Object.Index)
				}
			}
			hashes[blanked.Object.Index] += hash
		}
	}
	return hashes
}

// place is an object as one of the copies of an original, numbered from 0.
type place struct {
	original *model.Object
	number   int
}

// foldFacts rewrites facts in terms of the originals. It trusts no hash: it fails
// unless copying the result gives back exactly these facts.
func foldFacts(facts []model.Atom, places []place, counts []int) (folded []model.Atom, ok bool) {
	// given says for each folded fact which of its copies occur. All must, so there is room for no more copies than there are facts.
	given, room := map[string][]bool{}, len(facts)
	var key []byte
	var terms []model.Term
	for _, fact := range facts {
		key, terms = binary.AppendUvarint(key[:0], uint64(fact.Predicate.Index)), terms[:0]
		number, copies := 0, 1
		for i, term := range fact.Terms {
			at := places[term.Object.Index]
			key, terms = binary.AppendUvarint(key, uint64(at.original.Index)), append(terms, model.Term{Object: at.original})
			if first := slices.Index(terms, terms[i]); first == i {
				number, copies = number*counts[at.original.Index]+at.number, copies*counts[at.original.Index]
			} else if fact.Terms[first] != term {
				return nil, false // No copied fact has two copies of one object.
			}
			if copies > len(facts) {
				return nil, false
			}
		}
		if given[string(key)] == nil {
			room -= copies
			if room < 0 {
				return nil, false
			}
			given[string(key)], folded = make([]bool, copies), append(folded, model.Atom{Predicate: fact.Predicate, Terms: slices.Clone(terms)})
		}
		given[string(key)][number] = true
	}
	for _, occurs := range given {
		if slices.Contains(occurs, false) {
			return nil, false
		}
	}
	return folded, true
}
