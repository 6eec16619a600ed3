package large

// ByInvariant runs that attempt alone.
func (d *Decision) ByInvariant() Result { return d.invariant() }
