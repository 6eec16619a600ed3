// Package largemodel generates access models of any size, most of whose ground tasks grow with its square.
package largemodel

import (
	"embed"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

//go:embed *.pddl
var domains embed.FS

// Model is a domain with a generator of problems.
type Model struct {
	Name string
	// Fix is the modification that an engineer would make, or "" if there are several.
	Fix        string
	flaw, kept string
	build      func(b *builder, size int, isFlawed bool)
}

// All lists the models.
var All = []Model{
	{"files", "", "(seen payroll)", "(and (seen f0) (copy-of f2 f1))", files},
	{
		"roles", "require (not (contractor ?to)) in delegate",
		"(exists (?u - user ?x - record) (and (contractor ?u) (restricted ?x) (opened ?u ?x)))", "(opened u3 x1)", roles,
	},
	{"network", "", "(owned vault)", "(and (reaches h0 h1) (patched h2))", network},
	{
		"invoices", "require (not (entered-by ?i ?c)) in rush",
		"(exists (?i - invoice ?c - clerk) (and (paid ?i) (entered-by ?i ?c) (approved-by ?i ?c)))", "(forall (?i - invoice) (paid ?i))", invoices,
	},
	{"laboratory", "", "(exists (?s - sample) (and (spoilt ?s) (not (toxic ?s))))", "(and (done s0) (done s1))", laboratory},
}

// Named returns the model of a name, which must be that of one.
func Named(name string) Model {
	return All[slices.IndexFunc(All, func(m Model) bool { return m.Name == name })]
}

// Domain returns the domain's text.
func (m Model) Domain() string {
	text, err := domains.ReadFile(m.Name + ".pddl")
	if err != nil {
		panic(err)
	}
	return string(text)
}

// Flaw returns a flaw with about size objects of the commonest type, which is at least 100. It is reachable just if isFlawed.
func (m Model) Flaw(size int, isFlawed bool) string { return m.problem("flaw", m.flaw, size, isFlawed) }

// Kept returns a kept goal with the initial state of the reachable flaw.
func (m Model) Kept(size int) string { return m.problem("keep", m.kept, size, true) }

func (m Model) problem(role, goal string, size int, isFlawed bool) string {
	b := &builder{Rand: rand.New(rand.NewPCG(1, uint64(size)))}
	m.build(b, size, isFlawed)
	b.Shuffle(len(b.facts), func(i, j int) { b.facts[i], b.facts[j] = b.facts[j], b.facts[i] })
	domain := strings.Fields(m.Domain()[strings.Index(m.Domain(), "(domain"):])[1]
	return fmt.Sprintf("; shield: %[1]s\n(define (problem %[1]s) (:domain %s\n(:objects\n%s)\n(:init\n%s)\n(:goal %s))\n",
		role, domain, strings.Join(b.objects, "\n"), strings.Join(b.facts, "\n"), goal)
}

type builder struct {
	*rand.Rand
	objects, facts []string
}

// declare returns count objects that are numbered from 0. It declares some others of their type too.
func (b *builder) declare(kind, prefix string, count int, others ...string) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprint(prefix, i)
	}
	b.objects = append(b.objects, strings.Join(names, " ")+" "+strings.Join(others, " ")+" - "+kind)
	return names
}

func (b *builder) fact(words ...string) { b.facts = append(b.facts, "("+strings.Join(words, " ")+")") }

func (b *builder) pick(names ...string) string { return names[b.IntN(len(names))] }

// files is flawed if anyone may write one of the nightly jobs, which run as an administrator.
func files(b *builder, size int, isFlawed bool) {
	users, groups := b.declare("user", "u", 30, "guest", "backup"), b.declare("group", "g", 30, "everyone")
	all, tools := b.declare("file", "f", size, "payroll"), b.declare("tool", "t", 60)
	b.declare("session", "s", 2)
	b.facts = append(b.facts, "(acts-as guest)", "(member guest everyone)", "(admin backup)", "(member backup everyone)", "(owns u0 payroll)",
		"(readable f0 everyone)", "(readable f1 everyone)", "(writable f2 everyone)")
	for _, user := range users {
		b.fact("member", user, "everyone")
		b.fact("member", user, b.pick(groups...))
	}
	for i, tool := range tools {
		b.fact("may-run everyone", tool)
		b.fact([]string{"shares", "copies", "copies"}[i%3], tool)
	}
	jobs, scripts := all[size-10:], all[size/2:][:5]
	for i, file := range all {
		b.fact("owns", b.pick(users...), file)
		b.fact("readable", file, b.pick("everyone", b.pick(groups...)))
		if i < size-len(jobs) {
			b.fact("writable", file, b.pick("everyone", b.pick(groups...)))
		}
	}
	for _, script := range scripts {
		b.fact("script", script)
		b.fact("readable", script, "everyone")
	}
	for _, job := range jobs {
		b.fact("nightly-job", job, "backup")
	}
	if isFlawed {
		b.fact("writable", b.pick(jobs...), "everyone")
	}
}

// roles has a tree of roles, and restricted records under r1. It is flawed if a contractor sits in a team that can get at those.
func roles(b *builder, size int, isFlawed bool) {
	users, all := b.declare("user", "u", size), b.declare("role", "r", size/10)
	teams, records := b.declare("team", "t", 10, "agency"), b.declare("record", "x", size)
	isRestricted := make([]bool, len(all))
	var open []string
	for i := 1; i < len(all); i++ {
		b.fact("above", all[(i-1)/3], all[i])
		b.fact("lendable", all[i])
		isRestricted[i] = i == 1 || isRestricted[(i-1)/3]
		if !isRestricted[i] {
			open = append(open, all[i])
		}
	}
	for i, record := range records {
		role := 1 + b.IntN(len(all)-1)
		if i == 1 {
			role = 1
		}
		b.fact("grants", all[role], record)
		if isRestricted[role] {
			b.fact("restricted", record)
		}
	}
	b.facts = append(b.facts, "(assigned u0 r0)", "(in-team u0 t0)", "(in-team u1 t0)", "(in-team u1 t1)", "(in-team u3 t1)")
	for i, user := range users[4:] {
		b.fact("assigned", user, b.pick(open...))
		if i%10 > 0 {
			b.fact("in-team", user, b.pick(teams...))
			continue
		}
		b.fact("contractor", user)
		b.fact("in-team", user, "agency")
	}
	if isFlawed {
		b.fact("in-team u4 t1")
	}
}

// network has two offices and a data centre, each a ring with random shortcuts. It is flawed if the data centre has a gateway.
func network(b *builder, size int, isFlawed bool) {
	hosts, keys := b.declare("host", "h", size, "laptop", "vault"), b.declare("key", "k", size/10, "root")
	const zones = 3
	perZone := size / zones
	for i, host := range hosts[:zones*perZone] {
		b.fact("link", host, hosts[(i+zones)%(zones*perZone)])
		b.fact("link", host, hosts[i%zones+zones*b.IntN(perZone)])
		if i%zones == 2 {
			b.fact("internal", host)
		}
		if i%5 == 2 {
			b.fact("vulnerable", host)
			b.fact("stores", host, b.pick(keys...))
		} else {
			b.fact("accepts", host, b.pick(keys...))
		}
	}
	b.facts = append(b.facts, "(owned laptop)", "(link laptop h0)", "(gateway h0)", "(gateway h1)",
		"(internal vault)", "(link h5 vault)", "(accepts vault root)", "(stores h2 root)")
	if isFlawed {
		b.fact("gateway h5")
	}
}

// invoices is flawed if some are urgent.
func invoices(b *builder, size int, isFlawed bool) {
	clerks, all, offices := b.declare("clerk", "c", size/3), b.declare("invoice", "i", size), b.declare("office", "o", 10)
	for i, clerk := range clerks {
		b.fact("works-in", clerk, offices[i%len(offices)])
		if i%7 == 0 {
			b.fact("signer", clerk)
		}
	}
	for i, invoice := range all {
		b.fact("billed-to", invoice, b.pick(offices...))
		if isFlawed && i%10 == 9 {
			b.fact("urgent", invoice)
		}
	}
}

// laboratory is flawed if one bench, b7, is not wiped.
func laboratory(b *builder, size int, isFlawed bool) {
	samples, benches, rooms := b.declare("sample", "s", size), b.declare("bench", "b", size/10), b.declare("room", "r", 10)
	for i, sample := range samples {
		b.fact("waiting", sample)
		b.fact("sent-to", sample, b.pick(rooms...))
		if i%2 == 0 {
			b.fact("toxic", sample)
		}
	}
	for i, bench := range benches {
		b.fact("free", bench)
		b.fact("stands-in", bench, rooms[i%len(rooms)])
		if !isFlawed || i != 7 {
			b.fact("wiped", bench)
		}
	}
}
