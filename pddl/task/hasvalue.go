package task

import "strings"

// HasValuePrefix, with a function's name after it, is the internal predicate which records that
// one of its fluents was given a first value. The space keeps it apart from the model's predicates.
const HasValuePrefix = "has-value "

// ValueRecordedBy returns the fluent, such as "(fuel truck)", of which a fact says that it has a value.
func (t *Task) ValueRecordedBy(f Fact) (fluent string, isRecord bool) {
	if t.Names == nil {
		return "", false
	}
	function, isRecord := strings.CutPrefix(t.Names.Predicates[t.Atoms[f].Predicate], HasValuePrefix)
	if !isRecord {
		return "", false
	}
	return t.Names.call(function, t.Atoms[f].Args), true
}
