package syntax

import (
	"iter"
	"math"
	"slices"
	"strings"
)

// Recovery rests on anchors: "(define", a section's keyword and an action's
// keyword each belong at one depth. The text between two anchors, a stretch, thus
// shows how many parentheses it lacks or has too many. Each place for them is
// tried, and the one that gives the most PDDL-like and best indented lists wins.

var (
	sections = []string{
		":requirements", ":types", ":constants", ":predicates", ":functions", ":action", ":derived",
		":durative-action", ":process", ":event", ":constraints", ":domain", ":objects", ":init", ":goal", ":metric",
	}
	actionParts = []string{":parameters", ":precondition", ":effect", ":duration", ":condition"}
)

// The depths of the anchors.
const (
	definitionDepth = iota
	sectionDepth
	actionPartDepth
)

const (
	// maxSlips is where a text stops being PDDL with slips.
	maxSlips = 1000
	// reach is how many tokens around the first misfit of a long stretch are tried.
	reach = 200
	// maxRun is the most closing parentheses that are tried in one place at once.
	maxRun = 6
)

// slip is a parenthesis that is missing before an offset, or is extra at it.
type slip struct {
	at   int
	kind slipKind
}

type slipKind uint8

const (
	noSlip slipKind = iota
	missingOpen
	missingClose
	extra
)

type recovery struct {
	text  string
	slips []slip
	// start and startDepth are those of the current stretch.
	start, startDepth int
	// budget counts the steps left for trials, and keeps their cost linear.
	budget int
}

// findSlips returns what would balance a text, in its order. It is empty for a sound one.
func findSlips(text string) []slip {
	r := &recovery{text: text, budget: 20_000_000 + 2*len(text)}
	depth, opener, isDefining := 0, -1, false
	for at, end := range tokenSpans(text, 0, len(text)) {
		switch text[at] {
		case '(':
			if depth, opener = depth+1, at; depth > MaxDepth {
				return r.slips
			}
			continue
		case ')':
			depth--
		case ':', 'd', 'D':
			want, isAnchor := anchorDepth(text, at, end, isDefining)
			switch {
			case isAnchor && want == actionPartDepth:
				depth = r.endStretch(at, depth, want)
			case isAnchor && opener >= 0:
				depth, isDefining = r.endStretch(opener, depth-1, want)+1, true
			case isAnchor && depth == want:
				depth, isDefining = r.endStretch(at, depth, want), true // The stretch will lack its "(".
			}
		}
		opener = -1
	}
	r.endStretch(len(text), depth, definitionDepth)
	return r.slips
}

// anchorDepth returns the depth at which a word belongs, or the list that it starts.
func anchorDepth(text string, at, end int, isDefining bool) (depth int, isAnchor bool) {
	word := text[at:end]
	if word[0] != ':' {
		// Later on it may be a predicate of that name.
		return definitionDepth, strings.EqualFold(word, "define") && (!isDefining || isHeader(text, end))
	}
	if slices.Contains(actionParts, Fold(word)) {
		return actionPartDepth, isDefining
	}
	return sectionDepth, isDefining && slices.Contains(sections, Fold(word))
}

// isHeader reports whether "(domain" or "(problem" follows an offset.
func isHeader(text string, offset int) bool {
	isOpen := false
	for at, end := range tokenSpans(text, offset, len(text)) {
		if isOpen || text[at] != '(' {
			return isOpen && formOf(text[at:end]) == headerForm
		}
		isOpen = true
	}
	return false
}

// endStretch balances the stretch up to end, starts the next, and returns the depth there.
func (r *recovery) endStretch(end, depth, want int) int {
	excess := depth - want
	if len(r.slips)+max(excess, -excess) > maxSlips {
		return depth
	}
	if excess != 0 {
		tokens := readTokens(r.text, r.start, end)
		for excess != 0 {
			e := r.bestEdit(tokens, excess)
			tokens = e.apply(tokens)
			excess -= e.count * excess / max(excess, -excess)
		}
		for _, t := range tokens {
			if t.slip != noSlip {
				r.slips = append(r.slips, slip{int(t.at), t.slip})
			}
		}
	}
	r.start, r.startDepth = end, want
	return want
}

// edit inserts count parentheses before a token, or passes over that token.
type edit struct {
	index, count int
	kind         slipKind
}

func (e edit) inserted() token {
	if e.kind == missingOpen {
		return token{class: opening, slip: e.kind}
	}
	return token{class: closing, slip: e.kind}
}

func (e edit) apply(tokens []token) []token {
	if e.kind == extra {
		tokens[e.index].class, tokens[e.index].slip = ignored, extra
		return tokens
	}
	t := e.inserted()
	t.at = tokens[e.index].at
	return slices.Insert(tokens, e.index, slices.Repeat([]token{t}, e.count)...)
}

// bestEdit finds the most likely step towards balance. Of equals it takes the
// last, which keeps what is being typed inside its list.
func (r *recovery) bestEdit(tokens []token, excess int) edit {
	best := edit{len(tokens) - 1, excess, missingClose}
	if excess < 0 {
		best.count, best.kind = -excess, missingOpen
	}
	if r.budget < 0 {
		return best
	}
	from, last, to := 0, len(tokens), len(tokens)
	if len(tokens) > 2*reach {
		first := firstMisfit(newShape(r.startDepth), tokens)
		from, last, to = max(0, first-reach), min(len(tokens), first+2), min(len(tokens), first+reach)
	}
	state, spent, lowest := newShape(r.startDepth), 0, math.MaxInt
	state.read(tokens[:from])
	var trial shape
	for i := from; i < last; i++ {
		for e, cost := range candidates(tokens, i, excess) {
			trial = append(trial[:0], state...)
			rest := tokens[i:to]
			if e.kind == extra {
				rest = rest[1:]
			} else {
				for range e.count {
					cost += trial.step(e.inserted())
				}
			}
			cost += spent + trial.read(rest)
			if cost <= lowest {
				best, lowest = e, cost
			}
			r.budget -= len(rest) + len(state)
		}
		spent += state.step(tokens[i])
	}
	r.budget -= len(tokens)
	return best
}

// candidates yields the edits at a token, each with how unusual it is in itself.
func candidates(tokens []token, i, excess int) iter.Seq2[edit, int] {
	return func(yield func(edit, int) bool) {
		t, surplus := tokens[i], closing
		if excess > 0 {
			surplus = opening
			for count := min(excess, maxRun); count > 0; count-- {
				if !yield(edit{i, count, missingClose}, 0) {
					return
				}
			}
		} else if !yield(edit{i, 1, missingOpen}, slight) {
			return
		}
		if t.class != surplus || t.slip != noSlip {
			return
		}
		cost := slight
		if tokens[i+1].class == surplus || surplus == closing && i > 0 && tokens[i-1].class == surplus {
			cost = 0
		}
		yield(edit{i, 1, extra}, cost)
	}
}
