package rewrite_test

import (
	"slices"
	"testing"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/modeltest"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/pddl/source"
	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// FuzzRewrite makes arbitrary modifications in whatever text checks without errors.
func FuzzRewrite(f *testing.F) {
	for i, c := range readCases(f) {
		f.Add(c.domain, c.problem, []byte{byte(i), 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 0, 7, 4}, c.level == modify.Ground)
	}
	f.Fuzz(func(t *testing.T, domainText, problemText string, picks []byte, ground bool) {
		problem := checked(domainText, problemText)
		if problem == nil {
			return
		}
		level := modify.Schema
		if ground {
			level = modify.Ground
		}
		var chosen []*modify.Modification
		byKind := candidates(problem, level)
		for i, pick := range picks[:min(len(picks), 9)] {
			if kind := byKind[i%3]; len(kind) > 0 && !slices.Contains(chosen, kind[int(pick)%len(kind)]) {
				chosen = append(chosen, kind[int(pick)%len(kind)])
			}
		}
		if !ground {
			chosen = append(chosen, wideFromBytes(problem, picks)...)
		}
		checkRewrite(t, problem, chosen)
	})
}

// wideFromBytes makes up wide modifications until the bytes are used up.
func wideFromBytes(p *model.Problem, picks []byte) (chosen []*modify.Modification) {
	choose := func(count int) (pick int) {
		if len(picks) > 0 {
			pick, picks = int(picks[0])%count, picks[1:]
		}
		return pick
	}
	for len(picks) > 0 && len(chosen) < 6 {
		if m := modeltest.Wide(p, wideKinds[choose(len(wideKinds))], choose); m != nil {
			chosen = append(chosen, m)
		}
	}
	return chosen
}

// checked returns nil unless the texts are a domain and a problem that could get a repair.
func checked(domainText, problemText string) *model.Problem {
	domainFile, problemFile := model.ReadOutline(syntax.Parse(domainText)), model.ReadOutline(syntax.Parse(problemText))
	if len(domainFile.Definitions) != 1 || len(problemFile.Definitions) != 1 || !domainFile.Definitions[0].IsDomain || problemFile.Definitions[0].IsDomain {
		return nil
	}
	p := model.CheckProblem(problemFile.Definitions[0], model.CheckDomain(domainFile.Definitions[0]))
	if p.Unsupported != nil || p.Domain.Unsupported != nil ||
		source.HasErrors(slices.Concat(domainFile.Diagnostics, problemFile.Diagnostics, p.Diagnostics, p.Domain.Diagnostics)) {
		return nil
	}
	return p
}
