package naive

import (
	"maps"
	"slices"
	"strings"
)

type domain struct {
	parents    map[string][]string
	constants  []typed
	predicates []*predicate
	functions  map[string]*predicate
	changed    map[string]bool // the functions that some effect changes
	actions    []*action
	duratives  []*durative
	named      map[[2]string][]*action // the parts, by name and time
	continuous []string                // the functions that change continuously
	unknown    string                  // a section that is not interpreted
	strata     [][]rule
	allowed    []string // kinds of modification
}

type predicate struct {
	name       string
	parameters []typed
	derived    bool
	frozen     bool
	editable   bool
}

type action struct {
	name         string
	definition   int    // from 1 among the actions that share its name, else 0
	when         string // for a part of a durative action
	parameters   []*variable
	precondition *formula
	effect       *effect
	adds         []*effect
	allowed      []string // kinds of modification
	reads        []string // nil without the directive
}

// rule derives its predicate of the parameters wherever the body holds.
type rule struct {
	predicate  string
	parameters []*variable
	body       *formula
}

func readDomain(text string) *domain {
	define := definition(text, "domain")
	d := &domain{parents: map[string][]string{}, constants: typedList(define.contents(":constants"))}
	for _, t := range typedList(define.contents(":types")) {
		if t.name != "object" {
			d.parents[t.name] = append(d.parents[t.name], t.types...)
		}
	}
	for _, s := range define.contents(":predicates") {
		_, frozen := s.directive("frozen")
		_, editable := s.directive("editable")
		d.predicates = append(d.predicates, &predicate{name: s.head(), parameters: typedList(s.rest()), frozen: frozen, editable: editable})
	}
	d.readFunctions(define.contents(":functions"))
	var rules []rule
	for _, s := range define.sections(":derived") {
		inner, parameters := scope{domain: d}.declare(s.at(1).rest())
		d.predicate(s.at(1).head()).derived = true
		rules = append(rules, rule{s.at(1).head(), parameters, inner.formula(s.at(2), true)})
	}
	d.stratify(rules)
	allowed, restricted := define.directive("allow")
	if !restricted {
		allowed = allKinds
	}
	d.allowed = allowed
	for _, s := range define.sections(":action") {
		d.actions = append(d.actions, d.readAction(s, allowed))
	}
	for _, s := range define.sections(":durative-action") {
		d.duratives = append(d.duratives, d.readDurative(s, allowed))
	}
	d.named = map[[2]string][]*action{}
	for _, a := range d.parts() {
		d.named[[2]string{a.name, a.when}] = append(d.named[[2]string{a.name, a.when}], a)
	}
	for _, a := range d.parts() {
		if named := d.actionsNamed(a.name, a.when); len(named) > 1 {
			a.definition = slices.Index(named, a) + 1
		}
	}
	d.unknown = unknownSection(define)
	return d
}

func unknownSection(define *sexp) string {
	for _, keyword := range []string{":process", ":event", ":constraints"} {
		if len(define.sections(keyword)) > 0 {
			return keyword
		}
	}
	return ""
}

func (d *domain) readAction(s *sexp, allowed []string) *action {
	inner, parameters := scope{domain: d}.declare(s.field(":parameters").items)
	return newAction(s, allowed, parameters, inner.formula(s.field(":precondition"), true), inner.effect(s.field(":effect")))
}

// newAction takes the name and the directives from s.
func newAction(s *sexp, allowed []string, parameters []*variable, precondition *formula, e *effect) *action {
	if own, found := s.directive("allow"); found {
		allowed = own
	}
	if _, frozen := s.directive("frozen"); frozen {
		allowed = nil
	}
	a := &action{name: s.at(1).word, parameters: parameters, precondition: precondition, effect: e, allowed: allowed}
	a.reads, _ = s.directive("reads")
	a.numberAdds(a.effect, a.effect, map[string][]*effect{})
	return a
}

// numberAdds lists the add effects and gives each its occurrence. group is the whole effect or the
// innermost body of a when, forall or oneof; groups holds those in which each text was met.
func (a *action) numberAdds(e, group *effect, groups map[string][]*effect) {
	if e.kind == "add" {
		if !slices.Contains(groups[e.text], group) {
			groups[e.text] = append(groups[e.text], group)
		}
		e.occurrence = slices.Index(groups[e.text], group)
		a.adds = append(a.adds, e)
	}
	for _, part := range e.parts {
		if e.kind != "and" {
			group = part
		}
		a.numberAdds(part, group, groups)
	}
}

// stratify puts each rule no earlier than those it reads, and later than those it negates.
func (d *domain) stratify(rules []rule) {
	level := map[string]int{}
	for before := map[string]int(nil); before == nil || !maps.Equal(level, before); {
		before = maps.Clone(level)
		for _, r := range rules {
			for literal := range r.body.literals {
				least := level[literal.predicate]
				if literal.kind == "not" && d.isDerived(literal.predicate) {
					least++
				}
				if least > len(rules) {
					fail("%s depends on its own negation", r.predicate)
				}
				level[r.predicate] = max(level[r.predicate], least)
			}
		}
	}
	d.strata = make([][]rule, len(rules)+1)
	for _, r := range rules {
		d.strata[level[r.predicate]] = append(d.strata[level[r.predicate]], r)
	}
}

func (d *domain) predicate(name string) *predicate {
	i := slices.IndexFunc(d.predicates, func(p *predicate) bool { return p.name == name })
	if i < 0 {
		fail("there is no predicate %q", name)
	}
	return d.predicates[i]
}

func (d *domain) isDerived(name string) bool {
	return slices.ContainsFunc(d.predicates, func(p *predicate) bool { return p.derived && p.name == name })
}

// isPredicate reports whether s is an atom, although its head may be a keyword such as "assign" or "at".
func (d *domain) isPredicate(s *sexp) bool {
	return slices.ContainsFunc(d.predicates, func(p *predicate) bool { return p.name == s.head() }) &&
		!slices.ContainsFunc(s.rest(), func(operand *sexp) bool { return operand.word == "" })
}

// actionsNamed returns plain actions if when is empty, and otherwise that part of durative ones.
func (d *domain) actionsNamed(name, when string) []*action {
	named := d.named[[2]string{name, when}]
	if len(named) == 0 {
		fail("there is no action %q", strings.TrimSpace(name+" "+when))
	}
	return named
}

// within reports whether what has the type belongs to one of the others.
func (d *domain) within(name string, others []string) bool {
	return slices.Contains(others, name) || slices.Contains(others, "object") || d.anyWithin(d.parents[name], others)
}

func (d *domain) anyWithin(names, others []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return d.within(name, others) })
}

func (d *domain) allWithin(names, others []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !d.within(name, others) })
}

// overlap reports whether one object could belong to both.
func (t *Task) overlap(a, b []string) bool {
	if slices.ContainsFunc(t.objects, func(object string) bool { return t.belongs(object, a) && t.belongs(object, b) }) {
		return true
	}
	d := t.domain
	for _, name := range slices.Concat(a, b, slices.Collect(maps.Keys(d.parents))) {
		if d.within(name, a) && d.within(name, b) {
			return true
		}
	}
	return false
}
