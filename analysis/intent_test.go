package analysis_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/internal/testkit"
	"github.com/pddl-shield/pddl-shield/internal/testkit/gen"
	"github.com/pddl-shield/pddl-shield/internal/testkit/naive"
	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
)

var roleDirective = regexp.MustCompile(`shield: (flaw|keep)`)

func asLive(problem string) string { return roleDirective.ReplaceAllString(problem, "shield: live") }

func pinOf(steps []analysis.Step) (pin naive.Pin) {
	for _, step := range steps {
		var branches []int
		for branch := range strings.FieldsFuncSeq(step.Outcome, func(r rune) bool { return r == '.' }) {
			number, _ := strconv.Atoi(branch)
			branches = append(branches, number-1)
		}
		pin.Steps, pin.Outcomes = append(pin.Steps, step.Action), append(pin.Outcomes, branches)
	}
	return pin
}

func TestLiveVerdictsEqualBruteForce(t *testing.T) {
	live, trapped := 0, 0
	testkit.Check(t, 250, func(t *rapid.T) {
		m := gen.Models(gen.Options{Size: gen.Small, Features: gen.All, Flaws: 3}).Draw(t, "model")
		oracle := m.Oracle()
		for i, flaw := range m.Flaws {
			v := setOf(t, gen.Model{Domain: m.Domain, Kept: []string{asLive(flaw)}}).Problems[0].Check(context.Background(), analysis.CheckOptions{})
			length, hasTrap := oracle.Flaws[i].ShortestTrap()
			if v.Answer == analysis.Unknown || v.IsTrap != hasTrap || (v.Answer == analysis.Unreachable) != hasTrap {
				t.Fatalf("problem %d: %+v, but brute force says trap = %v", i, v, hasTrap)
			}
			if !hasTrap {
				live++
				continue
			}
			if err := oracle.Flaws[i].CheckTrap(pinOf(v.Steps)); err != nil || !v.Shortest || len(v.Steps) != length {
				t.Fatalf("problem %d: the trap is %v (%v), want %d steps", i, v.Labels(), err, length)
			}
			trapped += min(1, length)
		}
	})
	if min(live, trapped) < 30 {
		t.Errorf("only %d goals were live and %d had a trap with steps", live, trapped)
	}
}

// withIntents makes some kept goals live and pins plans to some, of which a few lack
// a step and so may not be valid. Where a goal is live it may drop the flaws.
func withIntents(t *rapid.T, m gen.Model) (*analysis.Set, *naive.Set) {
	oracle, plain := m.Oracle(), setOf(t, m).Problems
	documents := []*analysis.Document{{Path: "domain.pddl", Text: m.Domain, Standing: analysis.Named}}
	plans := map[string]string{}
	for i, text := range m.Kept {
		intent := naive.Intent{Live: rapid.IntRange(0, 3).Draw(t, "role") != 1}
		if intent.Live {
			text = asLive(text)
		}
		p := plain[len(m.Flaws)+i]
		if v := p.Check(context.Background(), analysis.CheckOptions{}); v.Answer == analysis.Reachable && (!intent.Live || rapid.Bool().Draw(t, "pinned")) {
			if len(v.Steps) > 0 && rapid.IntRange(0, 5).Draw(t, "damage") == 3 {
				v.Steps = v.Steps[1:]
			}
			name := fmt.Sprintf("k%d.plan", i)
			plans[name], intent.Pinned, text = p.PlanFile(v), []naive.Pin{pinOf(v.Steps)}, "; shield: plan "+name+"\n"+text
		}
		oracle.Intents = append(oracle.Intents, intent)
		documents = append(documents, &analysis.Document{Path: fmt.Sprintf("k%d.pddl", i), Text: text, Standing: analysis.Named})
	}
	if slices.ContainsFunc(oracle.Intents, func(intent naive.Intent) bool { return intent.Live }) && rapid.IntRange(0, 2).Draw(t, "flaws") == 1 {
		m.Flaws, oracle.IgnoresFlaws = nil, true
	}
	for i, text := range m.Flaws {
		documents = append(documents, &analysis.Document{Path: fmt.Sprintf("f%d.pddl", i), Text: text, Standing: analysis.Named})
	}
	snapshot := analysis.NewSnapshot(documents, model.Flaw).WithPlans(func(path string) *analysis.Document {
		return &analysis.Document{Path: path, Text: plans[path]}
	})
	if findings := snapshot.AllDiagnostics(); analysis.HasErrors(findings) {
		t.Fatalf("%v", findings)
	}
	return snapshot.Sets()[0], oracle
}

func TestRepairsWithLiveGoalsAndPinnedPlansEqualBruteForce(t *testing.T) {
	for _, size := range []struct {
		name            string
		size            gen.Size
		checks, maxSize int
	}{{"tiny", gen.Tiny, 120, gen.TinyCandidates}, {"small", gen.Small, 30, 2}} {
		t.Run(size.name, func(t *testing.T) {
			changed := 0
			testkit.Check(t, size.checks, func(t *rapid.T) {
				level := levels.Draw(t, "level")
				m := gen.Models(gen.Options{Size: size.size, Features: gen.All, Level: level, Flaws: 2, Kept: 2}).
					Filter(func(m gen.Model) bool { return len(m.Kept) > 0 }).Draw(t, "model")
				set, oracle := withIntents(t, m)
				best := oracle.BestRepair(level, naive.Modifications, size.maxSize)
				if plain := m.Oracle().BestRepair(level, naive.Modifications, size.maxSize); best.Found && fmt.Sprint(plain.Repair) != fmt.Sprint(best.Repair) {
					changed++
				}
				for _, method := range analysis.Methods {
					if best.Found || best.Exact || method == "exact" {
						checkWithIntents(t, set, oracle, method, level, best)
					}
				}
			})
			if changed < size.checks/20 {
				t.Errorf("the intents changed only %d repairs", changed)
			}
		})
	}
}

func checkWithIntents(t *rapid.T, set *analysis.Set, oracle *naive.Set, method string, level naive.Level, best naive.Best) {
	opts := analysis.DefaultRepairOptions()
	opts.Method, opts.Level, opts.HiGHS, opts.Alternatives = method, string(level), "none", 1
	outcome, err := set.Repair(context.Background(), opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range outcome.Repairs {
		if err := oracle.CheckRepair(modeltest.ForOracle(r.Modifications)); (err == nil) != r.Verified {
			t.Fatalf("%s: %s is %s, but the oracle says %v", method, r.Description(), r.Standing(), err)
		}
	}
	isSafe := best.Found && best.Cost == 0
	if best.Found && (outcome.Status == analysis.Impossible || outcome.LowerBound > best.Cost) || isSafe != (outcome.Status == analysis.AlreadySafe) {
		t.Fatalf("%s: %s with lower bound %d, but the best is %v", method, outcome.Status, outcome.LowerBound, best)
	}
	// allmin finds a repair if one is as small as the fewest modifications that stop the flaws.
	if method == "exact" || method == "bfs" || method == "allmin" && best.Found && best.Cost == outcome.LowerBound {
		checkOptimal(t, method, outcome, best)
	}
}
