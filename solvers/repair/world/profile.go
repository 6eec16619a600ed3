package world

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/task"
)

// profile is an object that stands for those of its type with the same kinds of initial facts.
type profile struct {
	object *model.Object
	// hasTwin says that another object has just the same facts.
	hasTwin bool
	// isLinked says that it has its one place in a fixed pair, chain or ring of its own type, which a copy would break.
	isLinked bool
	// exclusive holds the places in which this object stands at first, and only one can at a time.
	exclusive []place
}

// place is an argument of a predicate.
type place struct{ predicate, argument int }

func (p *profile) isExclusive(fact model.Atom) bool {
	return slices.ContainsFunc(p.exclusive, func(at place) bool {
		return at.predicate == fact.Predicate.Index && fact.Terms[at.argument].Object == p.object
	})
}

// profiles returns the objects that are worth copying, first those whose copy is most likely to make sense.
func (w *World) profiles() (profiles []*profile) {
	places, facts := make([][]place, len(w.Problem.Objects)), make([][]string, len(w.Problem.Objects))
	blank := &model.Object{}
	for _, fact := range w.Problem.Init {
		for i, term := range fact.Terms {
			o := term.Object
			places[o.Index] = append(places[o.Index], place{fact.Predicate.Index, i})
			facts[o.Index] = append(facts[o.Index], substitutedAtom(fact, func(other *model.Object) *model.Object {
				if other == o {
					return blank
				}
				return other
			}).String())
		}
	}
	likeness, twins := make([]string, len(facts)), map[string]int{}
	for i, o := range w.Problem.Objects {
		slices.Sort(facts[i])
		likeness[i] = o.Types.String() + strings.Join(facts[i], "")
		if i >= len(w.set.Domain.Constants) {
			twins[likeness[i]]++
		}
	}
	if w.set.Level == modify.Ground && !slices.ContainsFunc(likeness, func(each string) bool { return twins[each] > 1 }) {
		return nil // That level copies only twins, so the walks below would be wasted.
	}
	byKind, exclusive, links := map[string]*profile{}, w.exclusivePlaces(), w.links()
	for i, o := range slices.Backward(w.Problem.Objects) {
		slices.SortFunc(places[i], func(a, b place) int { return cmp.Or(a.predicate-b.predicate, a.argument-b.argument) })
		own := slices.Compact(places[i])
		kind := fmt.Sprint(o.Types, own)
		p := &profile{object: o, hasTwin: i >= len(w.set.Domain.Constants) && twins[likeness[i]] > 1}
		p.isLinked = slices.ContainsFunc(own, func(at place) bool { return links[at.predicate] })
		p.exclusive = slices.DeleteFunc(own, func(at place) bool { return !exclusive[at] })
		if known := byKind[kind]; known == nil {
			byKind[kind], profiles = p, append(profiles, p)
		} else if p.hasTwin && !known.hasTwin {
			*known = *p
		}
	}
	doubt := func(p *profile) (doubt int) {
		if p.object.Index < len(w.set.Domain.Constants) {
			doubt += 4
		}
		if !p.hasTwin {
			doubt++
		}
		return doubt + 2*min(1, len(p.exclusive))
	}
	slices.SortStableFunc(profiles, func(a, b *profile) int { return doubt(a) - doubt(b) })
	return profiles
}

// links finds the static predicates that give each object at most one other of its
// type, such as "next" or "partner", and have several facts to show for it.
func (w *World) links() map[int]bool {
	targets, links, others := map[[2]int]*model.Object{}, map[int]bool{}, map[int]bool{}
	counts := map[int]int{}
	for _, fact := range w.Problem.Init {
		p := fact.Predicate.Index
		if len(fact.Terms) != 2 || !fact.Predicate.Static() {
			continue
		}
		from, to := fact.Terms[0].Object, fact.Terms[1].Object
		known := targets[[2]int{p, from.Index}]
		others[p] = others[p] || !from.Types.Same(to.Types) || known != nil && known != to
		targets[[2]int{p, from.Index}] = to
		counts[p]++
		links[p] = counts[p] > 1 && !others[p]
	}
	return links
}

// exclusivePlaces finds the arguments that act as the value of the others, such as
// where a train is or whose turn it is: in safe states several objects stand
// there by turns, but never two at once.
func (w *World) exclusivePlaces() map[place]bool {
	const sampled = 300
	type slot struct {
		place
		others string
	}
	atoms, slots := w.base.Atoms, make([][]int, len(w.base.Atoms))
	var places []place
	numbers := map[slot]int{}
	for f, atom := range atoms {
		for i := range atom.Args {
			others := slices.Delete(slices.Clone(atom.Args), i, i+1)
			s := slot{place{int(atom.Predicate), i}, stepKey(&task.Action{Args: others})}
			if _, known := numbers[s]; !known {
				numbers[s], places = len(places), append(places, s.place)
			}
			slots[f] = append(slots[f], numbers[s])
		}
	}
	exclusive, shared := map[place]bool{}, map[place]bool{}
	// Each slot's last fact, plus 1, and the number of the state in which that held.
	holder, heldIn, number := make([]int, len(places)), make([]int, len(places)), 0
	for _, walk := range w.SafeWalks(sampled) {
		for _, state := range walk.States {
			number++
			for f, holds := range state.Facts {
				if !holds {
					continue
				}
				for _, s := range slots[f] {
					if heldIn[s] == number {
						shared[places[s]] = true
					} else if holder[s] != 0 && holder[s] != f+1 {
						exclusive[places[s]] = true
					}
					holder[s], heldIn[s] = f+1, number
				}
			}
		}
	}
	maps.DeleteFunc(exclusive, func(at place, _ bool) bool { return shared[at] })
	return exclusive
}
