package planfile_test

import (
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/planfile"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

const definitions = `(define (domain d) (:requirements :typing :non-deterministic) (:types clerk bill) (:predicates (p) (q))
  (:action Pay :parameters (?c - clerk ?b - bill) :effect (p))
  (:action toss :parameters () :effect (oneof (p) (q)))
  (:action twin :parameters () :effect (p))
  (:action twin :parameters () :effect (oneof (p) (q)))
  (:action rest :parameters () :effect (q)))
(define (problem r) (:domain d) (:objects ann - clerk rent - bill) (:init) (:goal (p)))`

func TestRead(t *testing.T) {
	outline := model.ReadOutline(syntax.Parse(definitions))
	problem := model.CheckProblem(outline.Definitions[1], model.CheckDomain(outline.Definitions[0]))
	for text, want := range map[string]string{
		"": "",
		";;!domain: d\r\n\r\n( PAY  Ann rent ) ; (rest)\r(rest)\n; cost = 2": "(Pay ann rent), (rest)",
		"10.5: (rest) [1.000]\n2.001: (pay ann rent)  [0.5]":                 "(Pay ann rent), (rest)",
		"step 2: (rest)\n1. (pay ann rent)\n(rest) (rest)":                   "(rest), (Pay ann rent), (rest), (rest)",
		"(toss) ; outcome 2\n1. (toss) [outcome 1]":                          "(toss) [outcome 2], (toss) [outcome 1]",
		"(twin) ; outcome 1 ; definition 2":                                  "(twin) [definition 2] [outcome 1]",
		"(rest)\n(pey ann rent)":                                             "(pey ann rent): there is no action pey; did you mean Pay?",
		"(pay anne rent)":                                                    "(pay anne rent): there is no object anne; did you mean ann?",
		"(pay rent ann)":                                                     "(pay rent ann): the arguments do not fit (Pay ?c - clerk ?b - bill)",
		"(pay ann)":                                                          "(pay ann): the arguments do not fit (Pay ?c - clerk ?b - bill)",
		"()":                                                                 "(): the step names no action",
		"(rest) pay ann rent":                                                " pay ann rent: expected a step such as (name argument…), or a comment",
		"(pay ann\nrent)":                                                    "(pay ann: expected a step such as (name argument…), or a comment",
		"(toss) (toss) ; outcome 1":                                          `(toss): toss has several outcomes; say which is meant, as in "; outcome 1"`,
		"(twin)":                                                             `(twin): several actions are named twin; say which is meant, as in "; definition 1"`,
		"(twin) ; definition 3":                                              "(twin): twin has only 2 definitions",
	} {
		steps, err := planfile.Read(text, problem)
		var got []string
		for _, step := range steps {
			got = append(got, step.Label())
		}
		if err != nil {
			got = append(got, text[err.Start:err.End]+": "+err.Message)
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
