package zeroone

const noVariable = -1

// decisionQueue orders variables by their last conflict (variable move-to-front). Unlike a heap it
// costs nothing for the many variables that are only ever assumed.
type decisionQueue struct {
	links  []link
	newest int32
	cursor int32 // every variable newer than this one is assigned
	clock  int64
}

type link struct {
	older, newer int32
	stamp        int64
}

func newDecisionQueue() decisionQueue {
	return decisionQueue{newest: noVariable, cursor: noVariable}
}

// add appends a new, unassigned variable.
func (q *decisionQueue) add() {
	q.links = append(q.links, link{})
	q.push(int32(len(q.links) - 1))
	q.cursor = q.newest
}

func (q *decisionQueue) push(v int32) {
	q.clock++
	q.links[v] = link{older: q.newest, newer: noVariable, stamp: q.clock}
	if q.newest != noVariable {
		q.links[q.newest].newer = v
	}
	q.newest = v
}

// bump moves an assigned variable to the front.
func (q *decisionQueue) bump(v int32) {
	old := q.links[v]
	if old.newer == noVariable {
		return
	}
	if q.cursor == v {
		q.cursor = old.newer
	}
	q.links[old.newer].older = old.older
	if old.older != noVariable {
		q.links[old.older].newer = old.newer
	}
	q.push(v)
}

// release notes that backtracking unassigned a variable, so that it can be chosen again.
func (q *decisionQueue) release(v int32) {
	if q.links[v].stamp > q.links[q.cursor].stamp {
		q.cursor = v
	}
}
