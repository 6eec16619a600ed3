package rank

// The parts of a score. One plain precondition scores about 1.
const (
	// How a modification looks.
	modificationWeight = 1.0
	literalWeight      = 0.45
	variableWeight     = 0.35
	// UnrelatedVariablesWeight is for two that share no literal, which is mostly an accident of small problems.
	UnrelatedVariablesWeight = 0.7
	constantWeight           = 0.25
	// unrelatedWeight is for a literal whose predicate no flaw's goal depends on directly.
	unrelatedWeight = 0.03
	negationWeight  = 0.01
	// narrowingWeight is for requiring two terms to be equal, which seldom leaves an action its purpose.
	narrowingWeight = 0.6
	deleteWeight    = 0.9
	// replacingWeight stands in for it where a universal delete clears the old values of what the action sets.
	replacingWeight = 0.5
	addWeight       = 1.1
	removalWeight   = 1.1
	// balancingBonus is for a modification that mends an action which deletes what
	// it does not require, or keeps what others consume. Such slips are the commonest.
	balancingBonus = 0.6
	// foreignWeight is for each mention of an object that other problems would gain as a constant.
	foreignWeight   = 0.5
	objectiveWeight = 1.0

	// What a repair forbids: each weight is for all of one schema's steps or instances, or all facts.
	refusalWeight    = 2.5
	lostActionWeight = 1.0
	lostFactWeight   = 1.0
	// gainWeight is for making a ground action possible that was not.
	gainWeight = 1.0

	// Side effects.
	erasingWeight  = 8.0
	revokingWeight = 1.0
	staticWeight   = 4.0
	deadWeight     = 6.0
	// deadFrozenWeight is less, since such an action is often a part of the attack.
	deadFrozenWeight = 2.0
	idleWeight       = 5.0
	stuckWeight      = 4.0
	// deadEndWeight is for stopping a flaw so late that nothing else is left to do.
	deadEndWeight   = 1.2
	otherPlanWeight = 2.5
	// longerPlanWeight is for a kept plan that only gains steps, as it does under most good guards.
	longerPlanWeight = 0.2
	returnWeight     = 4.0
	// doubtfulReturnWeight is for a larger world that may not be one that the user would write.
	doubtfulReturnWeight = 1.5

	// Failures with borrowed goals or in larger worlds, which lower the rank but are not reported.
	borrowedFlawWeight = 0.7
	softLossWeight     = 1.0
	softStuckWeight    = 0.7
)

// Combined adds up what several worlds hold against a repair. Mostly they show
// one fault again, so only the worst counts in full.
func Combined(doubts []float64) (score float64) {
	const repeatShare = 0.2
	worst := 0.0
	for _, doubt := range doubts {
		worst, score = max(worst, doubt), score+doubt
	}
	return worst + repeatShare*(score-worst)
}

// IsClearlyBetter reports whether one tried set is worth recommending over another.
func IsClearlyBetter(a, than *Assessment) bool { return IsClearlyLower(a.Score, than.Score) }

// IsClearlyLower is IsClearlyBetter for two scores.
func IsClearlyLower(score, than float64) bool { return score < than-literalWeight }
