package analysis

import (
	"crypto/sha256"
	"fmt"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/pddl-shield/pddl-shield/pddl/model"
	"github.com/pddl-shield/pddl-shield/pddl/planfile"
	"github.com/pddl-shield/pddl-shield/solvers/repair/plans"
)

// fingerprint is a hash of a definition's words and lists, without comments and white space.
type fingerprint [sha256.Size]byte

func (d *Document) fingerprint(definition *model.Definition) fingerprint {
	d.mu.Lock()
	defer d.mu.Unlock()
	sum, known := d.fingerprints[definition]
	if !known {
		if d.fingerprints == nil {
			d.fingerprints = map[*model.Definition]fingerprint{}
		}
		sum = sha256.Sum256([]byte(definition.Node.String()))
		d.fingerprints[definition] = sum
	}
	return sum
}

type problemKey struct {
	domain, problem fingerprint
	role            model.Role
	// pinned holds the names and the steps of the pinned plans.
	pinned string
	// many names the objects that stand for any number.
	many string
}

func (p *Problem) key() problemKey {
	pinned := ""
	for _, plan := range p.Pinned {
		pinned += fmt.Sprintf("%q%q%v", plan.Name, planfile.Labels(plan.Steps), plan.fault != nil)
		if p.Model.HasTime() {
			pinned += fmt.Sprint(planfile.Times(plan.Steps))
		}
	}
	return problemKey{
		domain: p.Set.Document.fingerprint(p.Set.Domain.Definition), problem: p.Document.fingerprint(p.Model.Definition),
		role: p.Role, pinned: pinned, many: fmt.Sprintf("%q", model.Names(p.Model.Many)),
	}
}

// Meaning is equal for problems that, with their domains, differ only in comments and white space.
func (p *Problem) Meaning() string { return fmt.Sprint(p.key()) }

// Cache remembers recent results by what the model means, so that an edit of
// comments or white space solves nothing again. A nil cache remembers nothing.
type Cache struct {
	// verdicts holds those of checks, and verified the plainer ones that verifying a repair needs.
	verdicts, verified *lru.Cache[problemKey, *Verdict]
	runs               *lru.Cache[string, *run]
	// witnesses holds the last witness of each problem, and met those that the
	// last repair of each domain met. Both go by path and name, to outlive edits.
	witnesses *lru.Cache[string, []string]
	met       *lru.Cache[string, []*plans.Witness]
}

// NewCache returns an empty cache of a fixed capacity.
func NewCache() *Cache {
	return &Cache{
		verdicts: newLRU[problemKey, *Verdict](256), verified: newLRU[problemKey, *Verdict](512), runs: newLRU[string, *run](16),
		witnesses: newLRU[string, []string](256), met: newLRU[string, []*plans.Witness](8),
	}
}

func newLRU[K comparable, V any](size int) *lru.Cache[K, V] {
	cache, _ := lru.New[K, V](size) // It fails only for a size below 1.
	return cache
}

// Verdict returns the verdict of an earlier check of a problem that means the same, or nil.
func (c *Cache) Verdict(p *Problem) *Verdict {
	if c == nil || p.refusal() != nil {
		return nil
	}
	v, _ := c.verdicts.Get(p.key())
	return v
}

func (c *Cache) putVerdict(p *Problem, v *Verdict) {
	if c == nil {
		return
	}
	c.verdicts.Add(p.key(), v)
	if v.Answer == Reachable {
		c.witnesses.Add(p.Document.Path+" "+p.Model.Name, v.Labels())
	}
}

func (c *Cache) lastWitness(p *Problem) []string {
	if c == nil {
		return nil
	}
	steps, _ := c.witnesses.Get(p.Document.Path + " " + p.Model.Name)
	return steps
}

// runKey covers all that a repair depends on: the problems, the directives and the options.
func (set *Set) runKey(opts RepairOptions) string {
	hash := sha256.New()
	for _, p := range set.Goals() {
		fmt.Fprintln(hash, p.key(), p.Document.Path)
	}
	fmt.Fprint(hash, set.Domain.Allowed, " ")
	for _, action := range set.Domain.Actions {
		fmt.Fprint(hash, action.Allowed, action.Reads == nil, model.Names(action.Reads), model.Names(action.ReadsFunctions), " ")
	}
	for _, predicate := range set.Domain.Predicates {
		fmt.Fprint(hash, predicate.Frozen, predicate.Editable, " ")
	}
	// Only finished runs are kept, and those hold under any budget.
	opts.Cache, opts.Progress, opts.Memory, opts.WideFollows = nil, nil, 0, false
	fmt.Fprintf(hash, "%#v", opts)
	return string(hash.Sum(nil))
}
