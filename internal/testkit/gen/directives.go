package gen

import (
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
)

func directive(frozen bool, allowed []string, indent string) string {
	switch {
	case frozen:
		return "; shield: frozen\n" + indent
	case allowed != nil:
		return "; shield: allow " + strings.Join(allowed, " ") + "\n" + indent
	}
	return ""
}

// addDirectives adds some directives, and more until the size's cap on candidates is met.
func (b *builder) addDirectives() (ok bool) {
	var candidates []naive.Modification
	if b.Size != Medium {
		candidates = b.oracle(nil, "(and)").Candidates(b.Level)
	}
	for b.sometimes(Directives, 40) {
		b.restrict()
	}
	most := SmallCandidates
	if b.Size == Tiny {
		most = TinyCandidates
	}
	for range 20 {
		if count := len(slices.DeleteFunc(slices.Clone(candidates), b.forbids)); count <= most {
			return b.Size == Medium || count > most/3
		}
		if b.Size != Tiny && !b.has(Directives) {
			break
		}
		b.restrict()
	}
	return false
}

func (b *builder) restrict() {
	const require, remove, del = naive.AddPrecondition, naive.RemoveAddEffect, naive.AddDeleteEffect
	allowed := pick(b.dice, [][]string{{remove}, {remove}, {require}, {del}, {require, remove}, {remove, del}, {del, require}})
	switch n := b.IntN(20); {
	case n < 1:
		b.allowed = allowed
	case n < 2:
		pick(b.dice, b.actions).frozen = true
	case n < 4:
		pick(b.dice, slices.Concat(b.basic, b.derived)).frozen = true
	default:
		pick(b.dice, b.actions).allowed = allowed
	}
}

func (b *builder) forbids(m naive.Modification) bool {
	a := b.actions[slices.IndexFunc(b.actions, func(a *action) bool { return a.name == m.Action })]
	allowed := a.allowed
	if allowed == nil {
		allowed = b.allowed
	}
	return a.frozen || allowed != nil && !slices.Contains(allowed, m.Kind) ||
		slices.ContainsFunc(slices.Concat(b.basic, b.derived), func(p *predicate) bool {
			return p.frozen && strings.Contains(m.Literal, "("+p.name)
		})
}
