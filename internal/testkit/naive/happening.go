package naive

import (
	"fmt"
	"slices"
)

// place is a state without clocks. It remembers what was computed for it, which only saves time.
type place struct {
	index   int
	state   state
	isGoal  bool
	options []*option
	// lasting gives, for a run, itself as it goes on in this state, or -1.
	lasting map[int]int
	// happenings goes by what is due.
	happenings map[string][]happening
}

// option is a step that can start in some state. A plain one takes 0 ticks, and has no run.
type option struct {
	*event
	step       string
	ticks, run int
}

// happening is one choice of the steps that start at a tick, and where it leads with all that is due then.
type happening struct {
	started []*option
	place   *place
}

const (
	// extraTime is how far past its largest bound a duration is tried.
	extraTime = 2
	// mostHappenings bounds the choices at one tick.
	mostHappenings = 2000
)

func (g *gridSearch) place(s state) *place {
	key := g.identify(s)
	if g.places[key] == nil {
		g.places[key] = &place{index: len(g.places), state: s, isGoal: g.isGoal(s), lasting: map[int]int{}}
	}
	return g.places[key]
}

func (g *gridSearch) indexOf(r run) int {
	instance := fmt.Sprintf("%p%q", r.action, r.objects)
	key := fmt.Sprint(instance, r.duration, r.armed)
	if _, known := g.runIndex[key]; !known {
		g.runIndex[key], g.runs, g.runSteps = len(g.runs), append(g.runs, r), append(g.runSteps, instance)
	}
	return g.runIndex[key]
}

func (g *gridSearch) lasting(index int, p *place) int {
	result, known := p.lasting[index]
	if !known {
		result = -1
		if later, lasts := g.lastsIn(g.runs[index], p.state); lasts {
			result = g.indexOf(later)
		}
		p.lasting[index] = result
	}
	return result
}

func (g *gridSearch) options(s state) (options []*option) {
	for _, a := range g.domain.actions {
		for objects := range g.tuples(a.parameters) {
			st := step{action: a, objects: objects}
			if e := g.event(st, s); e != nil {
				options = append(options, &option{event: e, step: st.String()})
			}
		}
	}
	for _, a := range g.domain.duratives {
		for objects := range g.tuples(a.start.parameters) {
			options = append(options, g.starts(run{action: a, objects: objects}, s)...)
		}
	}
	return options
}

// starts returns a durative step with each duration on the grid that it can have.
func (g *gridSearch) starts(r run, s state) (options []*option) {
	longest := 0
	for _, r.duration = range g.boundsOf(r, s) {
		ticks, exact := g.ticks(r.duration)
		if !exact || ticks > g.MaxStates {
			if e, _ := g.start(r, s); e != nil {
				g.ending = GaveUp
			}
		}
		longest = max(longest, min(ticks, g.MaxStates))
	}
	for ticks := 1; ticks <= longest+extraTime*g.Ticks; ticks++ {
		r.duration = g.time(ticks)
		if e, started := g.start(r, s); e != nil {
			options = append(options, &option{e, r.step(r.action.start).String(), ticks, g.indexOf(started)})
		}
	}
	return options
}

// happenings returns all that can happen at the tick after a moment.
func (g *gridSearch) happenings(m *moment) []happening {
	p := m.place
	if p.happenings == nil {
		p.options, p.happenings = g.options(p.state), map[string][]happening{}
	}
	due := &moment{place: p, tick: -1, clocks: slices.DeleteFunc(slices.Clone(m.clocks), func(c clock) bool { return c.left > 1 })}
	if _, isTimed := g.timedAt[m.tick+1]; isTimed {
		due.tick = m.tick + 1
	}
	key := g.key(due)
	if _, known := p.happenings[key]; !known {
		p.happenings[key] = nil
		if events, possible := g.dueEvents(due); possible {
			p.happenings[key] = g.extend(nil, p, events, nil, p.options)
		}
	}
	return p.happenings[key]
}

// dueEvents returns the ends of the clocks' steps and the tick's timed literals, if they can happen together.
func (g *gridSearch) dueEvents(due *moment) (events []*event, possible bool) {
	if literals, isTimed := g.timedAt[due.tick]; isTimed {
		events = append(events, g.timedEvent(literals, due.place.state))
	}
	for _, c := range due.clocks {
		r := g.runs[c.run]
		end := g.event(r.step(r.action.end), due.place.state)
		if end == nil || !g.canJoin(end, events) {
			return nil, false
		}
		events = append(events, end)
	}
	return events, true
}

func (g *gridSearch) canJoin(e *event, events []*event) bool {
	return !slices.ContainsFunc(events, func(other *event) bool { return g.Apart || interfere(e, other) })
}

// extend adds to found the happening of the events, and each with further options.
func (g *gridSearch) extend(found []happening, p *place, events []*event, started, options []*option) []happening {
	next := g.after(events, p.state)
	if len(found) >= mostHappenings || next.isTooLarge() {
		g.ending = GaveUp
		return found
	}
	found = append(found, happening{started, g.place(next)})
	for i, o := range options {
		copies := len(slices.DeleteFunc(slices.Clone(started), func(other *option) bool { return other.step != o.step }))
		if copies < g.Copies && g.canJoin(o.event, events) {
			found = g.extend(found, p, append(slices.Clip(events), o.event), append(slices.Clip(started), o), options[i:])
		}
	}
	return found
}
