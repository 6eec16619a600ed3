package induction

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/solvers/reach/words"
)

// sealed reports whether the cube's negation is inductive relative to a frame: no step leads from a
// state of the frame outside the cube to one inside it.
func (p *prover) sealed(cube []literal, frame int32) bool {
	p.checker.frame = frame
	return p.checker.predecessors(cube, func(int32) bool { return false })
}

// generalise drops the literals that the cube does not need in order to stay blocked.
func (p *prover) generalise(cube []literal, frame int32) []literal {
	// A lemma that holds forever is worth more than a shorter one that does not.
	relativeTo := frame - 1
	if p.sealed(cube, forever) {
		relativeTo = forever
	}
	var smaller []literal
	for i := len(cube) - 1; i >= 0; i-- {
		smaller = append(append(smaller[:0], cube[:i]...), cube[i+1:]...)
		if !p.holdsAtFirst(smaller) && p.sealed(smaller, relativeTo) {
			cube = append(cube[:0], smaller...)
		}
	}
	return cube
}

func (p *prover) learn(cube []literal, frame int32) {
	p.m.Reserve(64 + 20*cap(cube))
	p.learnt++
	if p.sealed(cube, forever) {
		frame = forever
	}
	for top := int32(len(p.solvers) - 1); frame < top && p.sealed(cube, frame); {
		frame++
	}
	fresh := &lemma{cube, frame}
	p.forgetWeaker(fresh)
	for _, l := range cube {
		p.mentions[l] = append(p.mentions[l], fresh)
	}
	if frame != forever {
		p.open = append(p.open, fresh)
	}
}

// forgetWeaker drops the lemmas that follow from a stronger one, and sets their frame to 0.
func (p *prover) forgetWeaker(strong *lemma) {
	rarest := slices.MinFunc(strong.cube, func(a, b literal) int { return len(p.mentions[a]) - len(p.mentions[b]) })
	for _, weak := range slices.Clone(p.mentions[rarest]) {
		p.m.Spend(4)
		if weak == strong || weak.frame > strong.frame || slices.ContainsFunc(strong.cube, func(l literal) bool { return !slices.Contains(weak.cube, l) }) {
			continue
		}
		weak.frame = 0
		for _, l := range weak.cube {
			p.m.Spend(len(p.mentions[l]) / 2)
			p.mentions[l] = slices.DeleteFunc(p.mentions[l], func(other *lemma) bool { return other == weak })
		}
	}
}

// advance moves each lemma to the next frame if it holds there. It returns a
// frame up to top that was left equal to the next, and so is an invariant, or 0.
func (p *prover) advance(top int32) int32 {
	p.open = slices.DeleteFunc(p.open, func(l *lemma) bool { return l.frame == 0 })
	for frame := int32(1); frame <= top; frame++ {
		p.m.Spend(len(p.open))
		for _, lemma := range p.open {
			if lemma.frame == frame && p.sealed(lemma.cube, frame) {
				lemma.frame++
				p.forgetWeaker(lemma)
			}
		}
		if !slices.ContainsFunc(p.open, func(l *lemma) bool { return l.frame == frame }) {
			return frame
		}
	}
	return 0
}

// explain names the lemma of the invariant that excludes the first way to meet the goal.
func (p *prover) explain(invariant int32) string {
	explanation := "the goal contradicts conditions that hold at first and that every action preserves"
	// The lemmas are hidden here, or the solver would stop at the first that applies and never complete a
	// cube.
	s, mentions := p.newSolver(forever), p.mentions
	p.mentions = make([][]*lemma, len(mentions))
	excludes := func(l *lemma) bool {
		return l.frame >= invariant && !slices.ContainsFunc(l.cube, func(l literal) bool { return !s.assumed[l] })
	}
	describe := func() bool {
		for _, l := range s.trail {
			if i := slices.IndexFunc(mentions[l], excludes); i >= 0 {
				cube := mentions[l][i].cube
				explanation = words.Cases(words.Never(len(cube), func(i int) string {
					return words.Literal(p.task, cube[i].fact(), cube[i].negated())
				}), len(s.pending) > 0)
				break
			}
		}
		return false
	}
	if s.require(&p.task.Goal) {
		s.split(0, describe)
	}
	return explanation
}
