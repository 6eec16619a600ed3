package present

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/workspace"
	"github.com/pddl-shield/pddl-shield/pddl/modify"
)

// Title says what a repair changes, what is known of it and, if that is short, what it costs.
// best is the repair that it is an alternative to, or itself.
func Title(r, best *analysis.Repair) string {
	const maxSideEffects = 60
	description, count := r.Description(), analysis.Count(len(r.SideEffects), "side effect")
	effects := strings.Join(r.SideEffectMessages(), "; ")
	if !r.Verified {
		effects = ""
	}
	claims := standing(r)
	if isLong(r.Modifications, description) {
		if effects != "" {
			claims += ", " + count
		}
		return title(r, r.Modifications, differencesFirst(r, best).Description(), claims)
	}
	switch title := title(r, r.Modifications, description, claims); {
	case effects == "":
		return title
	case len(effects) <= maxSideEffects:
		return title + " – " + effects
	default:
		return title + " – " + count
	}
}

// PartTitle names one modification of a repair.
func PartTitle(r *analysis.Repair, i int) string {
	return title(r, r.Modifications[i:i+1], r.Modifications[i].String(), fmt.Sprintf("%d of %d", i+1, len(r.Modifications)))
}

// title starts with all that must not be missed, since editors cut long titles.
func title(r *analysis.Repair, modifications []*modify.Modification, description, claims string) string {
	tags := Warnings(r)
	if isLong(modifications, description) {
		tags = append(tags, claims)
	} else {
		description += " (" + claims + ")"
	}
	if len(tags) == 0 {
		return "Shield: " + description
	}
	return "Shield: [" + strings.Join(tags, "; ") + "] " + description
}

// isLong reports whether wide modifications would push what follows them out of view.
func isLong(modifications []*modify.Modification, description string) bool {
	const maxAheadOfClaims = 60
	return len(description) > maxAheadOfClaims && slices.ContainsFunc(modifications, (*modify.Modification).IsWide)
}

// differencesFirst moves the modifications that two repairs share to the end, so that their titles start differently.
func differencesFirst(r, other *analysis.Repair) *analysis.Repair {
	var own, shared []*modify.Modification
	for _, m := range r.Modifications {
		if slices.ContainsFunc(other.Modifications, func(n *modify.Modification) bool { return n.String() == m.String() }) {
			shared = append(shared, m)
		} else {
			own = append(own, m)
		}
	}
	return &analysis.Repair{Modifications: append(own, shared...)}
}

// Warnings says in a word or few why a repair is second-rate, if it is.
func Warnings(r *analysis.Repair) (tags []string) {
	switch {
	case !r.Verified:
		tags = append(tags, "unverified")
	case r.IsDoubtful():
		tags = append(tags, "doubtful")
	}
	if r.NamesObjects() {
		tags = append(tags, "only for these objects")
	}
	return tags
}

func standing(r *analysis.Repair) string {
	switch {
	case r.Minimal() && r.HasSmaller:
		return fmt.Sprintf("%s at %s level", r.Standing(), r.Level)
	case r.Verified && !r.Minimal() && r.Level == modify.Wide:
		// The wide level does not look for the smallest repair, so its bound says little.
		return fmt.Sprintf("%s, size %d", r.Standing(), r.Cost)
	case r.Verified && !r.Minimal() && r.LowerBound > 0:
		return fmt.Sprintf("%s, size %d, lower bound %d", r.Standing(), r.Cost, r.LowerBound)
	}
	return r.Standing()
}

// NoRepair says why a set has no verified repair at the configured level, or returns "".
func (s Set) NoRepair(view *workspace.View) string {
	run := s.Obstacle(s.IsBusy)
	switch {
	case run == nil || run.Reason == "":
		return ""
	case run.Status == analysis.Impossible:
		return fmt.Sprintf("No repair exists at %s level: %s", run.Level, run.Reason) + s.wideOutlook()
	}
	return strings.TrimSuffix(fmt.Sprintf("No repair was found: %s; %s", run.Reason, view.Settings.Raise(run.Limit)), "; ")
}

// wideOutlook adds what came of the extra run at wide level, which has no repair either.
func (s Set) wideOutlook() string {
	switch wide := s.ExtraWide(); {
	case wide != nil && wide.Status == analysis.Impossible:
		return ". Nor does one exist at wide level"
	case wide != nil && (wide.IsFinal || !s.IsBusy):
		return ". None was found at wide level"
	case s.IsBusy:
		return ". The search at other levels goes on"
	}
	return ""
}
