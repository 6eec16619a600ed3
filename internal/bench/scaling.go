package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
)

// growing is a kind of model that can be generated in any size.
type growing struct {
	name string
	// base is the count at the smallest size.
	base int
	// role is the problem's directive: "ignore" leaves only parsing and the language checks.
	role string
	text func(count int) (domain, problem string)
	// long says that a witness takes at least count steps.
	long bool
}

var growingModels = []growing{
	{"actions", 1000, "ignore", manyActions, false},
	{"facts", 5000, "ignore", manyFacts, false},
	{"actions-with-verdict", 1000, "flaw", manyActions, false},
	{"facts-with-verdict", 5000, "flaw", manyFacts, false},
	{"long-walk", 500, "flaw", longWalk, true},
	{"long-count", 500, "flaw", longCount, true},
}

// Scaling checks generated models at 1, 10 and 100 times a size.
func Scaling(ctx context.Context, c Config) (Report, error) {
	var tasks []task
	generators := map[string]func() (task, int, error){}
	for _, model := range growingModels {
		for _, factor := range []int{1, 10, 100} {
			size := strconv.Itoa(factor) + "x"
			tasks = append(tasks, task{name: model.name + "/" + size})
			generators[model.name+"/"+size] = func() (task, int, error) {
				domain, problem := model.text(model.base * factor)
				t, err := c.writeTask(model.name, size, domain, "; shield: "+model.role+"\n"+problem)
				t.known = map[string]string{"verdict": reachable}
				if model.long {
					t.known["shortest"] = strconv.Itoa(model.base * factor)
				}
				return t, len(domain) + len(problem), err
			}
		}
	}
	runs, report, err := runAll(ctx, c, tasks, []string{"File MiB", "Seconds"}, func(ctx context.Context, planned task) (scalingRun, error) {
		t, bytes, err := generators[planned.name]()
		if err != nil {
			return scalingRun{}, err
		}
		a, v, err := c.check(ctx, t)
		return scalingRun{a, v, t, float64(bytes) / (1 << 20)}, err
	})
	table := Table{Title: "Growth", Header: []string{"Model", "File MiB", "Seconds", "Times the row above", "Verdict"}}
	for i, r := range runs {
		growth, verdict := math.NaN(), ""
		if i > 0 && runs[i-1].group == r.group {
			growth = r.seconds() / runs[i-1].seconds()
		}
		if len(r.Problems) > 0 {
			verdict = r.Verdict
		}
		table.add(r.name, r.fileMebibytes, r.seconds(), growth, verdict)
	}
	report.Summary = []Table{table}
	return report, err
}

type scalingRun struct {
	answer
	verdict
	task
	fileMebibytes float64
}

func (r scalingRun) cells() []string { return cells(r.fileMebibytes, r.seconds()) }

func (r scalingRun) failure() string {
	if fewest, _ := strconv.Atoi(r.known["shortest"]); r.Verdict == reachable && len(r.Plan) < fewest {
		return fmt.Sprintf("the witness has %d steps, but needs %d", len(r.Plan), fewest)
	}
	return cmp.Or(r.crash, r.contradiction(reachable))
}

// manyActions is a chain of schemas, each with a predicate of its own. The goal is three steps along.
func manyActions(count int) (domain, problem string) {
	actions := numbered(count, func(i int) string {
		return fmt.Sprintf(`; Moves an item on from stage %[1]d.
(:action advance%[1]d :parameters (?i - item)
  :precondition (stage%[1]d ?i)
  :effect (and (not (stage%[1]d ?i)) (stage%[2]d ?i)))`, i, i+1)
	})
	return "(define (domain chain) (:requirements :strips :typing) (:types item)\n(:predicates " +
			names(count+1, "(stage%d ?i - item)") + ")\n" + actions + ")\n",
		"(define (problem chain) (:domain chain) (:objects box - item) (:init (stage0 box)) (:goal (stage3 box)))\n"
}

// manyFacts is a road through many places. The goal is three steps along.
func manyFacts(count int) (domain, problem string) { return road(count, 3) }

// longWalk is the same road with the goal at its end.
func longWalk(count int) (domain, problem string) { return road(count, count) }

// longCount is a pump whose level reaches its limit after count steps, in which two actions take turns.
func longCount(count int) (domain, problem string) {
	return `(define (domain pump) (:requirements :strips :negative-preconditions :numeric-fluents)
(:predicates (raised)) (:functions (level))
(:action raise :parameters () :precondition (not (raised)) :effect (and (raised) (increase (level) 0.5)))
(:action lower :parameters () :precondition (raised) :effect (and (not (raised)) (increase (level) 1.5))))
`, fmt.Sprintf("(define (problem pump) (:domain pump) (:init (= (level) 0)) (:goal (>= (level) %d)))\n", count)
}

func road(count, goal int) (domain, problem string) {
	roads := numbered(count, func(i int) string { return fmt.Sprintf("(road place%d place%d)", i, i+1) })
	return `(define (domain roads) (:requirements :strips :typing) (:types place)
(:predicates (at ?p - place) (road ?from ?to - place))
(:action drive :parameters (?from ?to - place)
  :precondition (and (at ?from) (road ?from ?to))
  :effect (and (not (at ?from)) (at ?to))))
`, "(define (problem roads) (:domain roads)\n(:objects " + names(count+1, "place%d") + " - place)\n(:init (at place0)\n" +
			roads + ")\n(:goal (at place" + strconv.Itoa(goal) + ")))\n"
}
