package naive

import (
	"fmt"
	"strings"
	"testing"
)

const errands = `(:action start :precondition (not (p)) :effect (and (p) (oneof (q) (r))))
	(:action finish :precondition (q) :effect (s k))
	(:action wait :precondition (r) :effect (r))
	(:action never :precondition (and (q) (r)) :effect (s y))`

func TestStartingAfter(t *testing.T) {
	task := load(t, errands, "", "(s k)")
	for _, c := range []struct {
		steps    []string
		outcomes [][]int
		want     string
	}{
		{nil, nil, " stuck false"},
		{[]string{"(start)"}, [][]int{{0}}, "(p)(q) stuck false"},
		{[]string{"(start)"}, [][]int{{1}}, "(p)(r) stuck true"},
		{[]string{"(start)", "(finish)"}, [][]int{{0}, nil}, "(p)(q)(s k) stuck true"},
		{[]string{"(start)"}, nil, "leads to 2 states"},
		{[]string{"(finish)"}, nil, "leads to 0 states"},
	} {
		later, err := task.StartingAfter(c.steps, c.outcomes)
		if err != nil {
			if !strings.HasSuffix(err.Error(), c.want) {
				t.Errorf("%v: %v", c, err)
			}
		} else if got := fmt.Sprint(later.init, " stuck ", later.IsStuck()); got != c.want {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

func TestWithGoal(t *testing.T) {
	for goal, want := range map[string]string{"(p)": "1 true", "(S k)": "2 true", "(s y)": "0 false"} {
		task, err := load(t, errands, "", "(and)").WithGoal(goal)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(task.Shortest()); got != want {
			t.Errorf("%s: got %s, want %s", goal, got, want)
		}
	}
}

func TestSchemasThatRunOrChange(t *testing.T) {
	task := load(t, errands+"(:action never :effect (and))", "", "(and)")
	if got := fmt.Sprint(task.SchemasThatRun(), task.SchemasThatChange()); got != "[start finish wait never#2] [start finish]" {
		t.Error(got)
	}
}

func TestWithCopy(t *testing.T) {
	task := load(t, "(:derived (cut ?x) (and (s ?x) (forall (?o - b) (edge ?o ?o))))", "(p) (s y) (edge y y) (edge z z) (edge y k)", "(s y)")
	for _, c := range []struct {
		original string
		leftOut  []string
		want     string
	}{
		{"Y", nil, "(cut y)(cut y-2)(edge y k)(edge y y)(edge y-2 k)(edge y-2 y-2)(edge z z)(p)(s y)(s y-2)"},
		{"y", []string{"(edge y-2 y-2)", "(S y-2)"}, "(edge y k)(edge y y)(edge y-2 k)(edge z z)(p)(s y)"},
		{"y", []string{"(s y)"}, "(s y) is no initial fact of y-2"},
		{"w", nil, `there is no object "w"`},
	} {
		larger, _, err := task.WithCopy(c.original, c.leftOut...)
		got := fmt.Sprint(err)
		if err == nil {
			got = larger.init.String()
		}
		if got != c.want {
			t.Errorf("%v: got %s", c, got)
		}
	}
	once, _, _ := task.WithCopy("y")
	if twice, name, _ := once.WithCopy("y"); name != "y-3" || fmt.Sprint(twice.objectsOf([]string{"b"}), task.objects) != "[y z y-2 y-3] [k y z]" {
		t.Errorf("got %s among %v", name, twice.objects)
	}
}
