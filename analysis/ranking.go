package analysis

import (
	"cmp"
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/modify"
	"github.com/pddl-shield/pddl-shield/solvers/repair/rank"
)

// entry is a repair with the runs that found it.
type entry struct {
	*Repair
	runs []Run
	// leads holds those of the runs whose best it is.
	leads []Run
}

func isWideRun(run Run) bool  { return run.isAt(modify.Wide) }
func isPlainRun(run Run) bool { return !run.isAt(modify.Wide) }
func isAskedRun(run Run) bool { return !run.IsExtra }

func (r *Repair) has(kind rank.SideEffectKind) bool {
	return slices.ContainsFunc(r.SideEffects, func(e SideEffect) bool { return e.Kind == kind })
}

func (r *Repair) isUntried() bool { return r.has(rank.Untried) }

// isGood reports whether a repair is verified, holds for all objects, and has passed its trials.
func (r *Repair) isGood() bool {
	return r.Verified && !r.NamesObjects() && !r.IsDoubtful() && !r.isUntried()
}

// IsWide reports whether the repair has a modification that only the wide level makes.
func (r *Repair) IsWide() bool {
	return slices.ContainsFunc(r.Modifications, (*modify.Modification).IsWide)
}

// merged returns the distinct repairs of all runs, in the order of the runs.
func (r Runs) merged() (entries []*entry) {
	lowerBounds, byKey := map[modify.Level]int{}, map[string]*entry{}
	for _, run := range r.all {
		lowerBounds[modify.Level(run.Level)] = max(lowerBounds[modify.Level(run.Level)], run.LowerBound)
	}
	for _, run := range r.ranked() {
		for i, found := range run.Repairs {
			// An extra run is only worth what the configured level cannot give.
			if len(found.Changes) == 0 || run.IsExtra && (!found.Verified || run.isAt(modify.Ground) && !found.NamesObjects()) {
				continue
			}
			e := byKey[found.Key()]
			switch {
			case e == nil:
				e = &entry{Repair: new(*found)}
				if e.Level == modify.Wide && r.Level == string(modify.Schema) && !e.IsWide() {
					e.Level = modify.Schema
				}
				e.LowerBound = lowerBounds[e.Level]
				byKey[found.Key()], entries = e, append(entries, e)
			// A larger world counts as a trial only once some repair passes it, which may take the wide level.
			case !found.isUntried() && !run.isAt(modify.Ground) && (e.isUntried() || found.has(rank.FlawReturns)):
				e.Score, e.SideEffects = found.Score, found.SideEffects
			}
			e.runs = append(e.runs, run)
			if i == 0 {
				e.leads = append(e.leads, run)
			}
		}
	}
	return entries
}

// entries returns the repairs that are worth knowing, the best first.
func (r Runs) entries() []*entry {
	entries, wantsGround := r.merged(), r.Level == string(modify.Ground)
	slices.SortStableFunc(entries, func(a, b *entry) int {
		isGround := a.Level == modify.Ground
		order := cmp.Or(falseFirst(!a.Verified, !b.Verified), falseFirst(isGround != wantsGround, (b.Level == modify.Ground) != wantsGround))
		if order != 0 || isGround && wantsGround || !a.Verified {
			return order
		}
		return cmp.Or(falseFirst(a.IsDoubtful(), b.IsDoubtful()), falseFirst(a.isUntried(), b.isUntried()), falseFirst(a.VerifiedUpTo > 0, b.VerifiedUpTo > 0))
	})
	for i, e := range entries {
		if e.displaces(entries[0]) {
			copy(entries[1:i+1], entries[:i])
			entries[0] = e
		}
	}
	// Behind a good repair of the configured level, an extra wide run may add only its best, if that scores better.
	var plain *entry
	entries = slices.DeleteFunc(entries, func(e *entry) bool {
		isAsked := slices.ContainsFunc(e.runs, isAskedRun)
		if plain == nil && isAsked && e.isGood() {
			plain = e
		}
		return plain != nil && !isAsked && e.Level != modify.Ground && (len(e.leads) == 0 || !e.isGood() || e.Score >= plain.Score)
	})
	for _, e := range entries {
		e.HasSmaller = slices.ContainsFunc(entries, func(other *entry) bool { return other.Verified && !other.NamesObjects() && other.Cost < e.Cost })
	}
	return entries
}

// displaces reports whether the best of a wide run goes ahead of the repair that is first so far.
func (e *entry) displaces(first *entry) bool {
	switch {
	case !slices.ContainsFunc(e.leads, isWideRun) || !e.Verified || e.isUntried():
		return false
	case first.Level == modify.Ground || !rank.IsClearlyLower(e.Score, first.Score):
		return false // The scores of ground level do not compare with others.
	case first.IsDoubtful() || !slices.ContainsFunc(first.runs, isPlainRun):
		return true
	}
	// Among plain repairs without side effects the smaller stays first, as at schema level.
	return !e.IsDoubtful() && (e.IsWide() || len(first.SideEffects) > 0)
}

// Repairs returns the distinct repairs of all runs, the best first: the good ones, those not yet tried,
// the doubtful ones, those of ground level unless that was asked for, and those that are not verified.
func (r Runs) Repairs() (repairs []*Repair) {
	for _, e := range r.entries() {
		repairs = append(repairs, e.Repair)
	}
	return repairs
}

// Shortlist is Repairs for a short menu. Of an extra run it holds only the best,
// and beside a good repair no doubtful alternative that background work found.
func (r Runs) Shortlist() (repairs []*Repair) {
	entries, hasExtra := r.entries(), map[string]bool{}
	for _, e := range entries {
		isWanted := e == entries[0]
		for _, run := range e.runs {
			switch {
			case run.IsCommand:
				isWanted = true
			case run.IsExtra:
				isWanted = isWanted || !hasExtra[run.Level] && (run.isAt(modify.Ground) || !e.IsDoubtful())
				hasExtra[run.Level] = true
			default:
				isWanted = isWanted || !e.IsDoubtful() || !entries[0].isGood() || slices.ContainsFunc(e.leads, isAskedRun)
			}
		}
		if isWanted {
			repairs = append(repairs, e.Repair)
		}
	}
	return repairs
}

// HasGoodRepair reports whether the best repair holds for all objects and has passed its trials.
func (r Runs) HasGoodRepair() bool {
	repairs := r.Repairs()
	return len(repairs) > 0 && repairs[0].isGood()
}

// AreCutShort reports whether a run had more alternatives than it lists, or stopped looking for them.
func (r Runs) AreCutShort() bool {
	return slices.ContainsFunc(r.entries(), func(e *entry) bool {
		return slices.ContainsFunc(e.runs, func(run Run) bool { return run.AlternativesCutShort && !AbilitiesOf(run.Method).Instant })
	})
}
