package main

import (
	"strings"
	"testing"
)

// TestPDDLAsPeopleWriteIt checks that each accepted form also means the right thing.
func TestPDDLAsPeopleWriteIt(t *testing.T) {
	const unreachable = "unreachable"
	for _, c := range []struct{ name, domain, problem, want string }{
		{"no space before a type or a variable",
			"(:types t u) (:predicates (p ?x -t) (q ?x)) (:action go :parameters (?x -t) :precondition (q?x) :effect (p?x))",
			"(:objects b - u a -t) (:init (q b) (q a)) (:goal (exists (?x -t) (p ?x)))", "(go a)"},
		{"names that start with _ or a digit",
			"(:predicates (_p ?x)) (:action 1go :parameters (?x) :effect (_p ?x))", "(:objects 1 _2) (:init) (:goal (_p 1))", "(1go 1)"},
		{"sections in any order",
			"(:action go :effect (p c) :parameters ()) (:predicates (p ?x - t)) (:constants c - t) (:types t)", "(:goal (p c)) (:init)", "(go)"},
		{":adl",
			"(:requirements :adl) (:predicates (p ?x) (q)) (:action go :parameters () :precondition (not (q)) :effect (forall (?x) (p ?x)))",
			"(:objects a b) (:init) (:goal (forall (?x) (p ?x)))", "(go)"},
		{"empty and nested parts",
			"(:predicates (p)) (:action idle :precondition () :effect ()) (:action go :precondition (and (and)) :effect (and (and (p)) (and)))",
			"(:init) (:goal (and (and (p))))", "(go)"},
		{"an empty goal", "(:predicates (p))", "(:init) (:goal ())", ""},
		{"an undeclared parent and two parents",
			"(:types a - b a - c) (:predicates (p ?x - b) (q ?x - c)) (:action one :parameters (?x - b) :effect (p ?x)) (:action two :parameters (?x - c) :precondition (p ?x) :effect (q ?x))",
			"(:objects o - a) (:init) (:goal (q o))", "(one o) (two o)"},
		{"one name for a type, a predicate and an object",
			"(:types key) (:predicates (key ?k - key)) (:action key :parameters (?key - key) :effect (key ?key))", "(:objects key - key) (:init) (:goal (key key))", "(key key)"},
		{"a declaration that repeats a variable",
			"(:predicates (in ?obj ?obj)) (:action put :parameters (?a ?b) :effect (in ?a ?b))", "(:objects a b) (:init) (:goal (in a b))", "(put a b)"},
		{"a variable of a wider type",
			"(:types car - thing) (:predicates (fast ?c - car) (g)) (:action go :parameters (?t - thing) :precondition (fast ?t) :effect (g))",
			"(:objects rock - thing c - car) (:init (fast c)) (:goal (g))", "(go c)"},
		{"a repeated fact is deleted once",
			"(:predicates (p) (q)) (:action go :parameters () :precondition (p) :effect (and (not (p)) (q)))", "(:init (p) (p)) (:goal (and (p) (q)))", unreachable},
		{"a repeated constant is one object",
			"(:constants c) (:predicates (g)) (:action go :parameters (?x) :precondition (not (= ?x c)) :effect (g))", "(:objects C) (:init) (:goal (g))", unreachable},
		{"one object for two parameters",
			"(:predicates (g)) (:action go :parameters (?x ?y) :effect (g))", "(:objects a) (:init) (:goal (g))", "(go a a)"},
		{"arguments do not run together", "(:predicates (p ?x ?y))", "(:objects o aob oa ob) (:init (p o aob)) (:goal (p oa ob))", unreachable},
		{"an add wins over a delete",
			"(:predicates (p) (q)) (:action go :parameters () :effect (and (p) (not (p)) (q)))", "(:init) (:goal (and (p) (q)))", "(go)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := `(in-package "PDDL") (define (domain d) ` + c.domain + ") (define (problem p) (:domain d) " + c.problem + ")"
			exit := 1
			if c.want == unreachable {
				exit = 0
			}
			p := shieldJSON(t, folderWith(t, map[string]string{"model.pddl": text}), exit, "check", ".").Problems[0]
			if got := strings.Join(p.Plan, " "); c.want != unreachable && got != c.want {
				t.Errorf("the witness is %q, want %q", got, c.want)
			}
		})
	}
}
