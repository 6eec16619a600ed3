package ground_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/pddl/ground"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

// To ground an unknown condition as "never", or to skip an unknown effect, would make a flaw look unreachable.
func TestAnUnknownKindIsNeverGrounded(t *testing.T) {
	const unknown = 200
	for name, spoil := range map[string]func(p *model.Problem){
		"goal":         func(p *model.Problem) { p.Goal = &model.Formula{Connective: unknown} },
		"precondition": func(p *model.Problem) { p.Domain.Actions[0].Precondition = &model.Formula{Connective: unknown} },
		"effect":       func(p *model.Problem) { p.Domain.Actions[0].Effect = &model.Effect{Kind: unknown} },
	} {
		t.Run(name, func(t *testing.T) {
			flaws, _ := filepath.Glob(filepath.Join(testkit.Root(t), "testdata", "examples", "*", "flaw.pddl"))
			problem := modeltest.Files(t, filepath.Join(filepath.Dir(flaws[0]), "domain.pddl"), flaws[0])
			spoil(problem)
			defer func() {
				if crash := recover(); !strings.Contains(fmt.Sprint(crash), "no case for") {
					t.Errorf("got the panic %v, want one that names the kind", crash)
				}
			}()
			_, _ = ground.Ground(t.Context(), problem, ground.Options{})
		})
	}
}
