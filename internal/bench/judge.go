package bench

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/pddl/syntax"
)

// The parts of a model's folder; testdata/repairs/README.md describes them.
const (
	domainFile   = "domain.pddl"
	probesFolder = "probes"
	fixFile      = "fix.txt"
)

// ProbedModels returns the folders, at or below the given ones, that hold a domain with probes.
func ProbedModels(folders ...string) ([]string, error) {
	var models []string
	for _, folder := range folders {
		before := len(models)
		// The separator at the end makes the walk enter a folder that is a link.
		err := filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() && entry.Name() == probesFolder && filepath.Clean(path) != filepath.Clean(folder) {
				models = append(models, filepath.Dir(path))
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(models) == before {
			return nil, fmt.Errorf("%s holds no model with a folder %q", folder, probesFolder)
		}
	}
	return models, nil
}

// Judgement says how a change to a model fares against the model's problems and probes.
type Judgement struct {
	// Change is the repair in words, or why there is none.
	Change      string
	SideEffects []string
	// Failed lists each problem without the verdict that its role asks for, such as
	// "probes/flaw-3.pddl is reachable".
	Failed []string
	// Mistake is a crash or a false claim of the program.
	Mistake string

	// judged is false if there was no change to judge.
	judged bool
	// repair is the run that made the change.
	repair process
}

// Acceptable reports whether every flaw is proved unreachable and every kept goal reachable.
func (j Judgement) Acceptable() bool { return j.judged && len(j.Failed) == 0 && j.Mistake == "" }

// JudgeRepair judges the first repair of a model at a level. The program never sees the probes or
// the fix while it repairs. Of the Config it needs Binary, Scratch, Timeout and Memory.
func (c Config) JudgeRepair(ctx context.Context, model, level string) (Judgement, error) {
	files, err := readPDDL(model, ".")
	if err != nil {
		return Judgement{}, err
	}
	dir, err := c.writeScratch(files)
	if err != nil {
		return Judgement{}, err
	}
	a, err := c.ask(ctx, "repair", dir, "--level", level, "--write")
	if err != nil || a.crash != "" || a.Status != repaired {
		return Judgement{Change: a.Status, Mistake: a.crash, repair: a.process}, err
	}
	domain, err := os.ReadFile(filepath.Join(dir, domainFile))
	if err != nil {
		return Judgement{}, err
	}
	var removed []*syntax.Node
	for _, m := range a.Modifications {
		if m.Kind == removeInitialFact {
			removed = append(removed, syntax.Parse(m.Literal).Nodes...)
		}
	}
	j, contradicted, err := c.judge(ctx, model, string(domain), removed)
	j.Change, j.SideEffects, j.repair = a.inWords(), a.SideEffects, a.process
	if len(contradicted) > 0 {
		j.Mistake = cmp.Or(j.Mistake, "called repaired, but "+strings.Join(contradicted, ", "))
	}
	return j, err
}

// JudgeFix judges a model's intended fix.
func (c Config) JudgeFix(ctx context.Context, model string) (Judgement, error) {
	return c.JudgeFile(ctx, model, fixFile)
}

// JudgeFile judges a file in a model's folder that holds a whole domain, or initial facts to remove.
func (c Config) JudgeFile(ctx context.Context, model, name string) (Judgement, error) {
	fix, err := parseFile(filepath.Join(model, name))
	if err != nil {
		return Judgement{}, err
	}
	domain, removed := fix, []*syntax.Node(nil)
	if fix.Nodes[0].Head() != "define" {
		removed = fix.Nodes
		if domain, err = parseFile(filepath.Join(model, domainFile)); err != nil {
			return Judgement{}, err
		}
	}
	j, _, err := c.judge(ctx, model, domain.Text, removed)
	j.Change = name
	return j, err
}

// judge checks a model's problems and probes, without the removed initial facts, against a domain.
// It also returns the failures that contradict a repair: definite ones, of problems that are no probes.
func (c Config) judge(ctx context.Context, model, domain string, removed []*syntax.Node) (j Judgement, contradicted []string, err error) {
	files, err := readPDDL(model, ".", probesFolder)
	if err != nil {
		return j, nil, err
	}
	var problems []string
	for name, text := range files {
		if name != domainFile {
			files[name] = withoutInitialFacts(syntax.Parse(text), removed)
			problems = append(problems, name)
		}
	}
	slices.Sort(problems)
	files[domainFile] = domain
	dir, err := c.writeScratch(files)
	if err != nil {
		return j, nil, err
	}
	for _, name := range problems {
		a, v, err := c.checkIn(ctx, dir, name)
		if err != nil {
			return j, nil, err
		}
		j.Mistake = cmp.Or(j.Mistake, a.crash)
		if v.meetsRole() {
			continue
		}
		failure := name + " is " + v.Verdict
		j.Failed = append(j.Failed, failure)
		if v.Verdict != unknown && filepath.Dir(name) == "." {
			contradicted = append(contradicted, failure)
		}
	}
	j.judged = true
	return j, contradicted, nil
}

// readPDDL returns the texts of the PDDL files in some of a model's folders, by their paths in the model.
func readPDDL(model string, folders ...string) (map[string]string, error) {
	files := map[string]string{}
	for _, folder := range folders {
		names, _ := fs.Glob(os.DirFS(model), filepath.ToSlash(filepath.Join(folder, "*.pddl")))
		if len(names) == 0 {
			return nil, fmt.Errorf("%s holds no PDDL files", filepath.Join(model, folder))
		}
		for _, name := range names {
			file, err := parseFile(filepath.Join(model, name))
			if err != nil {
				return nil, err
			}
			files[name] = file.Text
		}
	}
	if _, found := files[domainFile]; !found {
		return nil, fmt.Errorf("%s has no %s", model, domainFile)
	}
	return files, nil
}
