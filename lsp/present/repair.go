package present

import (
	"fmt"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
)

// Title says what a repair changes, what is known of it and, if that is short, what it costs.
func Title(r *analysis.Repair) string {
	const maxSideEffects = 60
	title := "Shield: " + r.Description()
	if r.NamesObjects() {
		title += ", only for these objects"
	}
	title += " (" + standing(r) + ")"
	switch effects := strings.Join(r.SideEffectMessages(), "; "); {
	case effects == "" || !r.Verified:
		return title
	case len(effects) <= maxSideEffects:
		return title + " – " + effects
	}
	return title + " – " + analysis.Count(len(r.SideEffects), "side effect")
}

func standing(r *analysis.Repair) string {
	if r.Verified && !r.Minimal() && r.LowerBound > 0 {
		return fmt.Sprintf("%s, size %d, lower bound %d", r.Standing(), r.Cost, r.LowerBound)
	}
	return r.Standing()
}

// PartTitle names one modification of a repair.
func PartTitle(r *analysis.Repair, i int) string {
	return fmt.Sprintf("Shield: %s (%d of %d)", r.Modifications[i], i+1, len(r.Modifications))
}

// NoRepair says why a set has no verified repair at the configured level, or returns "".
func (s Set) NoRepair(view *workspace.View) string {
	run := s.Obstacle(s.IsBusy)
	switch {
	case run == nil || run.Reason == "":
		return ""
	case run.Status == analysis.Impossible:
		return fmt.Sprintf("No repair exists at %s level: %s", run.Level, run.Reason)
	}
	return strings.TrimSuffix(fmt.Sprintf("No repair was found: %s; %s", run.Reason, view.Settings.Raise(run.Limit)), "; ")
}
