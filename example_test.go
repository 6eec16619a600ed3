package shield_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"path/filepath"
	"time"

	shield "github.com/pddl-shield/pddl-shield"
)

func Example() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	model, err := shield.Load("testdata/examples/separation-of-duty")
	if err != nil {
		log.Fatal(err)
	}
	for _, problem := range model.Check(ctx) {
		if !problem.Kept {
			fmt.Println(problem.Verdict, problem.Plan)
		}
	}
	repair, err := model.Repair(ctx, shield.RepairOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(repair.Status, "minimal:", repair.Minimal, "files:", len(repair.Files))
	for _, m := range repair.Modifications {
		fmt.Println(m.Kind, m.Action, m.Literal)
	}
	// Output:
	// reachable [(enter ann invoice) (approve ann invoice) (pay ann invoice)]
	// repaired minimal: true files: 1
	// add-precondition pay (not (entered-by ?p ?c))
}

func ExampleLoad_invalid() {
	_, err := shield.Load("missing.pddl")
	if invalid, ok := errors.AsType[*shield.InvalidError](err); ok {
		fmt.Println(invalid.Diagnostics[0].Path, invalid.Diagnostics[0].Code)
	}
	// Output: missing.pddl unreadable
}

func ExampleModel_Check() {
	// The domain is not named here, so it is looked for beside the problem.
	model, err := shield.Load("testdata/examples/approval/flaw.pddl")
	if err != nil {
		log.Fatal(err)
	}
	problem := model.Check(context.Background())[0]
	fmt.Println(problem.Verdict, "in", filepath.ToSlash(problem.Domain))
	// Output: reachable in testdata/examples/approval/domain.pddl
}
