package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/internal/limit"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// The values of the options, each list with its default first.
var (
	Methods    = methodNames()
	Levels     = []string{string(modify.Schema), string(modify.Ground), string(modify.Wide)}
	Objectives = []string{string(rank.Modifications), string(rank.Actions), string(rank.Predicates)}
)

// RepairOptions chooses and bounds a repair. The deadline comes from the context.
type RepairOptions struct {
	Method, Level, Objective string
	// Alternatives is how many repairs are wanted beside the best.
	Alternatives int
	// Recommends asks at schema level for a wide repair too, if the best is missing or has side effects.
	Recommends bool
	// WideFollows says that the caller runs the wide level next, so that no advice points to it.
	WideFollows bool
	// Freeze names actions and predicates to leave alone. Allow, unless empty,
	// names the only kinds of modification. Both narrow what the directives allow.
	Freeze, Allow []string
	// MaxDepth is for dfs, Alpha and Seed for mcts, MaxPlans and HiGHS for allmin.
	MaxDepth int
	Alpha    float64
	Seed     uint64
	MaxPlans int
	// HiGHS is a command, "none" for the built-in solver, or empty to look for it.
	HiGHS string
	// Memory is the budget in bytes.
	Memory int64
	// Cache, if set, holds the results of earlier runs.
	Cache *Cache
	// Progress, if set, is given the outcome so far whenever the best verified
	// repair or the lower bound improves.
	Progress func(*Outcome)
}

// DefaultRepairOptions returns the defaults of the command line.
func DefaultRepairOptions() RepairOptions {
	return RepairOptions{
		Method: Methods[0], Level: Levels[0], Objective: Objectives[0],
		MaxDepth: 15, Alpha: 0.2, MaxPlans: 10_000, Memory: limit.DefaultMemory,
	}
}

// OneOf returns an error that names the valid values unless value is one of them.
func OneOf(what, value string, valid []string) error {
	if slices.Contains(valid, value) {
		return nil
	}
	return fmt.Errorf("unknown %s %q; choose one of %s", what, value, strings.Join(valid, ", "))
}

// Validate checks what can be checked without a domain.
func (o *RepairOptions) Validate() error {
	err := cmp.Or(OneOf("method", o.Method, Methods), OneOf("level", o.Level, Levels), OneOf("objective", o.Objective, Objectives))
	for _, kind := range o.Allow {
		err = cmp.Or(err, OneOf("kind of modification", strings.ToLower(kind), model.KindNames))
	}
	switch {
	case err != nil:
		return err
	case o.Alternatives < 0:
		return fmt.Errorf("the number of alternatives cannot be %d", o.Alternatives)
	case o.MaxDepth < 0:
		return fmt.Errorf("the maximum depth cannot be %d", o.MaxDepth)
	case o.MaxPlans < 1:
		return fmt.Errorf("the maximum number of plans must be at least 1, not %d", o.MaxPlans)
	case !(o.Alpha > 0 && o.Alpha <= 1):
		return fmt.Errorf("alpha must be above 0 and at most 1, not %v", o.Alpha)
	case o.Memory <= 0:
		return fmt.Errorf("the memory budget must be above 0")
	}
	return nil
}

func (o *RepairOptions) rules(domain *model.Domain) (modify.Rules, error) {
	var rules modify.Rules
	if len(o.Allow) > 0 {
		rules.Forbidden = model.AllKinds
	}
	for _, name := range o.Allow {
		kind, _ := model.ParseKind(name)
		rules.Forbidden &^= model.Kinds(0).With(kind)
	}
	for _, name := range o.Freeze {
		action, predicate := domain.Action(name), domain.Predicate(name)
		if action == nil && predicate == nil {
			hint := ""
			if near := model.Nearest(name, append(model.Names(domain.Actions), model.Names(domain.Predicates)...)); near != "" {
				hint = "; did you mean " + near + "?"
			}
			return rules, fmt.Errorf("cannot freeze %s: domain %s has no action or predicate of that name%s", name, domain.Name, hint)
		}
		rules.FrozenActions, rules.FrozenPredicates = append(rules.FrozenActions, domain.ActionsNamed(name)...), append(rules.FrozenPredicates, predicate)
	}
	return rules, nil
}
