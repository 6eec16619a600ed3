package gen

import (
	"fmt"
	"slices"
	"strings"
)

// flavoured makes the domain and the initial state of each flavour but Mixed.
func flavoured(d dice, options Options) (b *builder, init []string) {
	b = &builder{dice: d, Options: options}
	b.Features = options.Features&Numeric&Features(d.Uint()|d.Uint()) | Negation
	b.declareTypes()
	b.basic = []*predicate{{name: "p0"}, {name: "p1"}}
	draw := map[Flavour]func() []string{Counters: b.counters, Nets: b.net, Transfers: b.transfers, Bounds: b.bounds}[b.Numbers]
	return b, append(draw(), "(p0)")
}

// declareFluents adds functions without parameters, and returns their initial values.
func (b *builder) declareFluents(count int, value func() string) (init []string) {
	for range count {
		function := &predicate{name: fmt.Sprint("f", len(b.functions))}
		b.functions, b.fluents = append(b.functions, function), append(b.fluents, list(function.name))
		init = append(init, list("=", list(function.name), value()))
	}
	return init
}

// addAction declares an action. With the given chance it also reads or switches one of two modes.
func (b *builder) addAction(parameters string, conditions, effects []string, modal int) {
	if b.chance(modal) {
		modes := b.Perm(2)
		from, to := list(b.basic[modes[0]].name), list(b.basic[modes[1]].name)
		conditions = append(conditions, from)
		if b.chance(70) {
			effects = append(effects, list("not", from), to)
		}
	}
	name := fmt.Sprint("a", len(b.actions))
	b.actions = append(b.actions, &action{name: name, text: fmt.Sprintf("(:action %s\n    :parameters (%s)\n    :precondition (and %s)\n    :effect (and %s))",
		name, parameters, strings.Join(conditions, " "), strings.Join(effects, " "))})
}

// guardedStep returns an increase with an upper bound, or a decrease with a lower one, in one of the ways to write it.
func (b *builder) guardedStep(fluent, limit string, up bool) (guard, effect string) {
	step, strict := b.constant(1, 3), pick(b.dice, []string{"", "="})
	kind, operator, toward, away := "increase", "+", "<", ">"
	if !up {
		kind, operator, toward, away = "decrease", "-", ">", "<"
	}
	return pick(b.dice, []string{
		list(toward+strict, fluent, limit),
		list(away+strict, limit, fluent),
		list(toward+strict, list(operator, fluent, step), limit),
		list("not", list(away+strict, fluent, limit)),
	}), list(kind, fluent, step)
}

func (b *builder) counters() (init []string) {
	init = b.declareFluents(b.between(2, 3), func() string { return b.constant(0, 2) })
	for i := range b.between(3, 5) {
		var conditions, effects []string
		for _, at := range b.Perm(len(b.fluents))[:b.between(1, 2)] {
			fluent := b.fluents[at]
			if i > 0 && b.sometimes(Assignments, 20) {
				effects = append(effects, list("assign", fluent, pick(b.dice, []string{"0", "1", pick(b.dice, b.fluents)})))
				continue
			}
			guard, effect := b.guardedStep(fluent, b.constant(3, 6), true)
			if i > 0 && b.chance(40) {
				guard, effect = b.guardedStep(fluent, b.constant(0, 2), false)
			}
			conditions, effects = append(conditions, guard), append(effects, effect)
		}
		if b.chance(30) {
			conditions = append(conditions, scope{builder: b}.comparison())
		}
		b.addAction("", conditions, effects, 40)
	}
	return init
}

func (b *builder) net() (init []string) {
	init = b.declareFluents(b.between(3, 6), func() string { return pick(b.dice, []string{"0", "0", "1", "1", "2"}) })
	weight := func() string { return pick(b.dice, []string{"1", "1", "1", "2"}) }
	for range b.between(3, 6) {
		var conditions, effects []string
		for _, at := range b.Perm(len(b.fluents))[:pick(b.dice, []int{1, 1, 1, 2, 2})] {
			taken := weight()
			// A transition may also only test a place.
			conditions = append(conditions, list(">=", b.fluents[at], taken))
			if b.chance(85) {
				effects = append(effects, list("decrease", b.fluents[at], taken))
			}
		}
		for _, at := range b.Perm(len(b.fluents))[:b.between(1, 2)] {
			effects = append(effects, list("increase", b.fluents[at], weight()))
		}
		b.addAction("", conditions, effects, 15)
	}
	return init
}

func (b *builder) transfers() (init []string) {
	init = b.declareFluents(2, func() string { return b.constant(0, 3) })
	pool, other := b.fluents[0], b.fluents[1]
	held := &predicate{name: "held", parameters: b.variables("?a", 1)}
	b.functions, b.objects = append(b.functions, held), b.variables("o", b.between(2, 3))
	accounts := instances(held, b.objects)
	for _, account := range accounts {
		init = append(init, list("=", account, b.constant(0, 4)))
	}
	b.fluents = append(b.fluents, accounts...)
	b.sums = []string{sum(accounts), sum(append(slices.Clone(accounts), pool)), sum(accounts[:2])}
	move := func(parameters, from, to, rate string) {
		amount := b.constant(1, 3)
		if b.chance(15) {
			amount = pick(b.dice, []string{from, other})
		}
		conditions, gain := []string{list(pick(b.dice, []string{">=", ">=", ">"}), from, amount)}, amount
		if b.chance(15) {
			conditions = pick(b.dice, [][]string{nil, {list(">", from, "0")}})
		}
		if rate != "1" {
			gain = list("*", rate, amount)
		}
		b.addAction(parameters, conditions, []string{list("decrease", from, amount), list("increase", to, gain)}, 20)
	}
	move("?x0 ?x1", "(held ?x0)", "(held ?x1)", "1")
	rate := pick(b.dice, []string{"1", "1", "2"})
	b.sums = append(b.sums, list("+", list("*", rate, pool), sum(accounts)))
	move("?x0", pool, "(held ?x0)", rate)
	if b.chance(50) {
		move("?x0", "(held ?x0)", pool, "1")
	}
	if b.chance(60) {
		b.addAction("", nil, []string{list("increase", other, b.constant(1, 3))}, 20)
	}
	return init
}

func sum(terms []string) string {
	if len(terms) == 1 {
		return terms[0]
	}
	return list("+", terms[0], sum(terms[1:]))
}

func (b *builder) bounds() (init []string) {
	init = b.declareFluents(3, func() string { return b.constant(0, 2) })
	init = append(init, b.declareFluents(1, func() string { return b.constant(3, 8) })...)
	levels, free, capacity := b.fluents[:2], b.fluents[2], b.fluents[3]
	for i, level := range levels {
		guard, effect := b.guardedStep(level, pick(b.dice, []string{capacity, capacity, b.constant(2, 9), levels[1-i], free}), true)
		b.addAction("", []string{guard}, []string{effect}, 25)
		if b.chance(60) {
			guard, effect = b.guardedStep(level, pick(b.dice, []string{"0", "1", levels[1-i]}), false)
			b.addAction("", []string{guard}, []string{effect}, 25)
		}
	}
	stride := b.between(1, 3)
	b.addAction("", nil, []string{list("increase", free, fmt.Sprint(stride*b.between(1, 3)))}, 25)
	if b.chance(50) {
		taken := fmt.Sprint(stride * b.between(1, 2))
		b.addAction("", []string{list(">=", free, taken)}, []string{list("decrease", free, taken)}, 25)
	}
	if b.sometimes(Assignments, 60) {
		reads, level := scope{builder: b}, pick(b.dice, levels)
		effect := pick(b.dice, []string{list("assign", level, reads.operand(1)), list("scale-up", level, "2")})
		b.addAction("", []string{list("<=", pick(b.dice, b.fluents), b.constant(1, 4))}, []string{effect}, 25)
	}
	return init
}
