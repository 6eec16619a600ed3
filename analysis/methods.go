package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/highs"
	"github.com/pddl-shield/pddl-shield/solvers/repair"
	"github.com/pddl-shield/pddl-shield/solvers/repair/aga"
	"github.com/pddl-shield/pddl-shield/solvers/repair/allmin"
	"github.com/pddl-shield/pddl-shield/solvers/repair/exact"
	"github.com/pddl-shield/pddl-shield/solvers/repair/setsearch"
)

// namedMethod is a repair method as the options name and configure it.
type namedMethod struct {
	name string
	with func(*RepairOptions) repair.Method
}

// methods has the default first.
var methods = []namedMethod{
	{"exact", func(*RepairOptions) repair.Method { return exact.Method{} }},
	{"aga", func(*RepairOptions) repair.Method { return aga.Method{} }},
	{"bfs", func(*RepairOptions) repair.Method { return setsearch.BFS{} }},
	{"dfs", func(o *RepairOptions) repair.Method { return setsearch.DFS{MaxDepth: o.MaxDepth} }},
	{"mcts", func(o *RepairOptions) repair.Method { return setsearch.MCTS{Alpha: o.Alpha, Seed: o.Seed} }},
	{"allmin", func(o *RepairOptions) repair.Method { return &allmin.Method{MaxPlans: o.MaxPlans} }},
}

func methodNames() (names []string) {
	for _, m := range methods {
		names = append(names, m.name)
	}
	return names
}

// newMethod returns the method that valid options choose.
func (o *RepairOptions) newMethod() repair.Method {
	return methods[slices.Index(Methods, o.Method)].with(o)
}

// AbilitiesOf returns what one of the Methods declares about itself.
func AbilitiesOf(method string) repair.Abilities {
	return (&RepairOptions{Method: method}).newMethod().Abilities()
}

// InstantMethod names the method whose answer needs no search.
func InstantMethod() string {
	return Methods[slices.IndexFunc(Methods, func(method string) bool { return AbilitiesOf(method).Instant })]
}

// method returns the chosen method, and its 0/1 solver if it has one.
func (o *RepairOptions) method() (method repair.Method, solver *highs.Choice, err error) {
	method = o.newMethod()
	milp, needsSolver := method.(*allmin.Method)
	if !needsSolver {
		return method, nil, nil
	}
	solver, err = highs.Choose(o.HiGHS)
	milp.MILP = solver.Solve
	return milp, solver, err
}

// inability says why the chosen method or level cannot repair a problem, or is "".
func (o *RepairOptions) inability(p *model.Problem) string {
	if p.HasTime() && len(p.Many) > 0 {
		return `repair does not handle time together with "shield: many"`
	}
	for _, feature := range []struct {
		name    string
		isUsed  bool
		handles func(repair.Abilities) bool
	}{
		{"numbers", repair.HasNumbers(p), func(a repair.Abilities) bool { return a.Numbers }},
		{"time", p.HasTime(), func(a repair.Abilities) bool { return a.Time }},
	} {
		able := slices.DeleteFunc(slices.Clone(Methods), func(method string) bool { return !feature.handles(AbilitiesOf(method)) })
		switch {
		case !feature.isUsed:
		case !slices.Contains(able, o.Method):
			return fmt.Sprintf("method %s does not handle %s; use %s", o.Method, feature.name, strings.Join(able, " or "))
		case o.Level == string(modify.Ground):
			return fmt.Sprintf("the ground level does not handle %s; use the schema or the wide level", feature.name)
		}
	}
	return ""
}
