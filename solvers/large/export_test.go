package large

import "github.com/pddl-shield/pddl-shield/pddl/model"

// ByInvariant runs that attempt alone.
func (d *Decision) ByInvariant() Result { return d.invariant() }

// ProvedBy is the last step of that attempt.
func (d *Decision) ProvedBy(invariant ...*model.Formula) Result { return d.provedBy(invariant) }

// GiveUp leaves the decision as it is once no attempt can help.
func (d *Decision) GiveUp() { d.open = nil }
