package reach

import (
	"context"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/task"
	"github.com/pddl-shield/pddl-shield/solvers/reach/reachtest"
)

func grounded(t testing.TB, domain, problem string) *task.Task {
	t.Helper()
	p := modeltest.Problem(t, modeltest.Domain(t, "(define (domain d) (:requirements :adl) "+domain+")"), "(define (problem p) (:domain d) "+problem+")")
	result, err := ground.Ground(t.Context(), p, ground.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// each repeats a text for the numbers from first to last, with %[1]d for the number and %[2]d for the next.
func each(first, last int, format string) string {
	var b strings.Builder
	for i := first; i <= last; i++ {
		fmt.Fprintf(&b, " "+format, i, i+1)
	}
	return b.String()
}

const (
	twoPeople = "(not (entered ?p ?c))"
	paidAlone = "(exists (?c - clerk ?p - payment) (and (paid ?p) (entered ?p ?c) (approved ?p ?c)))"
)

// payments lets a clerk enter, approve and pay one payment unless the guard forbids it. An audit notes if one did.
func payments(t testing.TB, guard, goal string) *task.Task {
	return grounded(t, `(:types clerk payment)
		(:predicates (new ?p) (pending ?p) (paid ?p) (entered ?p ?c) (approved ?p ?c) (fraud))
		(:action enter :parameters (?c - clerk ?p - payment) :precondition (new ?p) :effect (and (not (new ?p)) (pending ?p) (entered ?p ?c)))
		(:action approve :parameters (?c - clerk ?p - payment) :precondition (pending ?p) :effect (and (not (pending ?p)) (approved ?p ?c)))
		(:action pay :parameters (?c - clerk ?p - payment) :precondition (and (approved ?p ?c) `+guard+`) :effect (paid ?p))
		(:action audit :parameters (?c - clerk ?p - payment) :precondition (and (paid ?p) (entered ?p ?c) (approved ?p ?c)) :effect (fraud))`,
		`(:objects`+each(1, 50, "c%[1]d")+` - clerk`+each(1, 50, "p%[1]d")+` - payment) (:init`+each(1, 50, "(new p%[1]d)")+`)
		(:goal `+goal+`)`)
}

// pigeons has to seat one more guest than there are chairs.
func pigeons(t testing.TB) *task.Task {
	return grounded(t, `(:types guest chair) (:predicates (standing ?g) (seated ?g) (on ?g ?c) (free ?c))
		(:action sit :parameters (?g - guest ?c - chair) :precondition (and (standing ?g) (free ?c))
			:effect (and (not (standing ?g)) (not (free ?c)) (seated ?g) (on ?g ?c)))
		(:action rise :parameters (?g - guest ?c - chair) :precondition (and (seated ?g) (on ?g ?c))
			:effect (and (standing ?g) (free ?c) (not (seated ?g)) (not (on ?g ?c))))`,
		`(:objects`+each(0, 14, "g%[1]d")+` - guest`+each(1, 14, "c%[1]d")+` - chair)
		(:init`+each(0, 14, "(standing g%[1]d)")+each(1, 14, "(free c%[1]d)")+`) (:goal (forall (?g - guest) (seated ?g)))`)
}

// tiles is the sliding puzzle on a board of 3 by 3, with the first two tiles as given.
func tiles(t testing.TB, first, second string) *task.Task {
	return grounded(t, `(:predicates (at ?t ?c) (blank ?c) (next ?c ?d))
		(:action slide :parameters (?t ?from ?to) :precondition (and (at ?t ?from) (blank ?to) (or (next ?from ?to) (next ?to ?from)))
			:effect (and (not (at ?t ?from)) (not (blank ?to)) (at ?t ?to) (blank ?from)))`,
		`(:objects`+each(1, 8, "t%[1]d")+each(1, 9, "c%[1]d")+`)
		(:init (blank c9) (at `+first+` c1) (at `+second+` c2) (at t4 c3) (at t3 c4)`+each(5, 8, "(at t%[1]d c%[1]d)")+
			each(1, 2, "(next c%[1]d c%[2]d)")+each(4, 5, "(next c%[1]d c%[2]d)")+each(7, 8, "(next c%[1]d c%[2]d)")+`
			(next c1 c4) (next c2 c5) (next c3 c6) (next c4 c7) (next c5 c8) (next c6 c9))
		(:goal (and`+each(1, 8, "(at t%[1]d c%[1]d)")+`))`)
}

// courier brings 12 parcels from the far end of a road of 8 places, which takes 14 units of fuel.
func courier(t testing.TB, fuel int) *task.Task {
	return grounded(t, `(:types parcel place level) (:predicates (at ?p ?l) (loaded ?p) (van ?l) (fuel ?n) (below ?m ?n) (road ?l ?k))
		(:action drive :parameters (?from ?to - place ?m ?n - level)
			:precondition (and (van ?from) (or (road ?from ?to) (road ?to ?from)) (fuel ?n) (below ?m ?n))
			:effect (and (not (van ?from)) (van ?to) (not (fuel ?n)) (fuel ?m)))
		(:action load :parameters (?p - parcel ?l - place) :precondition (and (van ?l) (at ?p ?l)) :effect (and (not (at ?p ?l)) (loaded ?p)))
		(:action unload :parameters (?p - parcel ?l - place) :precondition (and (van ?l) (loaded ?p)) :effect (and (at ?p ?l) (not (loaded ?p))))`,
		`(:objects`+each(1, 12, "p%[1]d")+` - parcel`+each(1, 8, "l%[1]d")+` - place`+each(0, fuel, "n%[1]d")+` - level)
		(:init (van l1)`+each(fuel, fuel, "(fuel n%[1]d)")+each(0, fuel-1, "(below n%[1]d n%[2]d)")+each(1, 7, "(road l%[1]d l%[2]d)")+each(1, 12, "(at p%[1]d l8)")+`)
		(:goal (forall (?p - parcel) (at ?p l1)))`)
}

func TestModelsTooLargeToSearchAreDecidedAlikeOnAnyNumberOfCores(t *testing.T) {
	for name, c := range map[string]struct {
		task    *task.Task
		verdict Verdict
		// steps is the length of a shortest witness, if it is to be proved.
		steps int
		why   string
	}{
		"guarded payments":   {task: payments(t, twoPeople, paidAlone), verdict: Unreachable, why: "(approved p1 c1) never hold together"},
		"unguarded payments": {task: payments(t, "", paidAlone), verdict: Reachable, steps: 3},
		"audited payments":   {task: payments(t, twoPeople, "(fraud)"), verdict: Unreachable, why: "(fraud) never holds"},
		"pigeons":            {task: pigeons(t), verdict: Unreachable, why: "weighted count"},
		"odd tiles":          {task: tiles(t, "t1", "t2"), verdict: Unreachable, why: "odd or an even number"},
		"even tiles":         {task: tiles(t, "t2", "t1"), verdict: Reachable},
		"too little fuel":    {task: courier(t, 13), verdict: Unreachable},
		"just enough fuel":   {task: courier(t, 14), verdict: Reachable},
	} {
		opts := Options{Effort: 1_000_000}
		got := Decide(t.Context(), c.task, opts)
		if got.Verdict != c.verdict || !strings.Contains(got.Proof.Explanation, c.why) || c.steps > 0 && (!got.Shortest || len(got.Plan) != c.steps) {
			t.Errorf("%s: got %+v", name, got)
		}
		cores := runtime.GOMAXPROCS(1)
		if alone := Decide(t.Context(), c.task, opts); !reflect.DeepEqual(alone, got) {
			t.Errorf("%s: got %+v on one core, and %+v on %d", name, alone, got, cores)
		}
		runtime.GOMAXPROCS(cores)
	}
}

func TestALimitGivesUnknownAndItsName(t *testing.T) {
	hard := tiles(t, "t1", "t2")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expired, stop := context.WithTimeout(t.Context(), 0)
	defer stop()
	for kind, got := range map[limit.Kind]Result{
		limit.Cancelled: Decide(cancelled, hard, Options{}),
		limit.Time:      Decide(expired, hard, Options{}),
		limit.Effort:    Decide(t.Context(), hard, Options{Effort: 5000}),
		limit.Memory:    Decide(t.Context(), hard, Options{Memory: 200_000}),
	} {
		if got.Verdict != Unknown || limit.KindOf(got.Stopped) != kind {
			t.Errorf("%s: got %+v", kind, got)
		}
	}
}

func TestAnyCapOnEffortGivesTheRightVerdictOrNone(t *testing.T) {
	// One case is refuted quickly and the other is solvable, so a cut between them must not read as safe.
	whole := reachtest.Union(courier(t, 13), tiles(t, "t2", "t1"), courier(t, 13))
	verdicts := map[Verdict]int{}
	for effort := int64(1); effort < 100_000; effort += 1 + effort/2 {
		got := Decide(t.Context(), whole, Options{Effort: effort, Shortest: true})
		if verdicts[got.Verdict]++; (got.Verdict == Unknown) != (got.Stopped != nil) {
			t.Errorf("effort %d: got %+v", effort, got)
		}
	}
	if verdicts[Unreachable] > 0 || verdicts[Reachable] == 0 || verdicts[Unknown] == 0 {
		t.Errorf("got %v", verdicts)
	}
}

func BenchmarkDecideTinyTask(b *testing.B) {
	var tasks []*task.Task
	for seed := range uint64(100) {
		tasks = append(tasks, reachtest.Random(reachtest.Kinds[0], seed))
	}
	for i := 0; b.Loop(); i++ {
		Decide(b.Context(), tasks[i%len(tasks)], Options{AnyWitness: true})
	}
}

func BenchmarkDecideFiftyPayments(b *testing.B) {
	guarded := payments(b, twoPeople, paidAlone)
	for b.Loop() {
		Decide(b.Context(), guarded, Options{})
	}
}
