package syntax

// How much each kind of oddity counts against a reading of a stretch.
const (
	slight     = 1
	outdented  = 2
	unfinished = 6
	misfit     = 10
)

// frame is an open list.
type frame struct {
	form form
	// count is the number of its children so far, and last the class of the latest.
	count int
	last  class
	// binds says that the latest child is ":parameters".
	binds          bool
	column, indent uint16
}

// shape follows tokens through the rough grammar of PDDL. It holds the open lists.
type shape []frame

func newShape(depth int) shape {
	return shape{{form: fileForm, count: 1}, {form: definitionForm, count: 2}, {form: actionForm, count: 2}}[:depth+1]
}

// read returns the oddity of some tokens.
func (s *shape) read(tokens []token) (cost int) {
	for _, t := range tokens {
		cost += s.step(t)
	}
	return cost
}

// firstMisfit returns the index of the first token that cannot stand where it does, else of the last.
func firstMisfit(s shape, tokens []token) int {
	for i, t := range tokens {
		if s.step(t) >= misfit {
			return i
		}
	}
	return len(tokens) - 1
}

func (s *shape) step(t token) (cost int) {
	top := &(*s)[len(*s)-1]
	switch {
	case t.class == ignored:
		return 0
	case t.class == boundary:
		return costIf(top.count == 0 || top.form == actionForm && top.last == keyword, misfit)
	case t.class == closing && len(*s) == 1:
		return misfit
	case t.class == closing:
		*s = (*s)[:len(*s)-1]
		isOutOfLine := t.column != top.indent && t.column != top.column
		return costIf(top.isUnfinished(), unfinished) + costIf(t.startsLine && isOutOfLine, slight) +
			costIf(t.startsLine && top.form == atomForm, unfinished)
	case top.count == 0 && top.form != variablesForm:
		top.form = t.form
		cost = costIf(!(*s)[len(*s)-2].takesHead(t), misfit)
	case top.form == atForm:
		top.form = atomForm
		if t.isTime {
			top.form = timedForm
		}
		cost = costIf(t.class == opening, misfit)
	default:
		isThirdOperand := (top.form == arithmeticForm || top.form == minusForm) && top.count > 2
		cost = costIf(!top.takes(t), misfit) + costIf(isThirdOperand, outdented) + costIf(top.form == timedForm && t.class != opening, unfinished)
	}
	if t.startsLine && len(*s) > actionPartDepth+1 {
		cost += costIf(t.column <= top.column, slight) + costIf(t.column <= top.indent, outdented)
	}
	bindsVariables := top.form == quantifierForm && top.count == 1 || top.binds
	top.count, top.last, top.binds = top.count+1, t.class, t.form == variablesForm
	if t.class == opening {
		list := frame{column: t.column, indent: t.indent}
		if bindsVariables {
			list.form = variablesForm
		}
		*s = append(*s, list)
	}
	return cost
}

func costIf(isOdd bool, cost int) int {
	if isOdd {
		return cost
	}
	return 0
}

// takesHead reports whether a list within f may start with t.
func (f *frame) takesHead(t token) bool {
	switch {
	case f.form == definitionForm && f.count == 2:
		return t.form == headerForm
	case f.form == definitionForm:
		return t.class == keyword
	case f.form == fileForm:
		return t.class == name
	}
	return t.class == name || t.class == dash
}

// takes reports whether t may be the next child of f.
func (f *frame) takes(t token) bool {
	isList := t.class == opening
	switch f.form {
	case fileForm, definitionForm, listsForm:
		return isList
	case unaryForm:
		return isList && f.count == 1
	case binaryForm, quantifierForm:
		return isList && f.count <= 2
	case pairForm, timedForm:
		return f.count <= 2
	case freeForm, arithmeticForm, minusForm:
		return true
	case actionForm:
		return f.count == 1 && t.class == name || f.count > 1 && (f.last == keyword && isList || f.last != keyword && t.class == keyword)
	case variablesForm:
		return f.last == dash || t.class == variable || t.class == dash
	case atomForm, atForm, headerForm, eitherForm, wordsForm:
	}
	return !isList || f.last == dash
}

func (f *frame) isUnfinished() bool {
	switch f.form {
	case unaryForm, headerForm, eitherForm, minusForm, atForm:
		return f.count < 2
	case binaryForm, quantifierForm, pairForm, arithmeticForm, timedForm:
		return f.count < 3
	case actionForm:
		return f.last == keyword
	case atomForm:
		return f.count == 0
	case fileForm, definitionForm, variablesForm, wordsForm, listsForm, freeForm:
	}
	return false
}
