package rank

import "github.com/pddl-shield/pddl-shield/pddl/modify"

// The parts of a score. One plain precondition scores about 0.7.
const (
	// How a modification looks.
	modificationWeight = 0.7
	literalWeight      = 0.45
	variableWeight     = 0.35
	// UnrelatedVariablesWeight is for two that share no literal, which is mostly an accident of small problems.
	UnrelatedVariablesWeight = 0.7
	// GlobalWeight is for a guard whose variables range over everything, with no regard to the action's parameters.
	GlobalWeight   = 0.4
	constantWeight = 0.25
	// unrelatedWeight is for a literal whose predicate no flaw's goal depends on directly.
	unrelatedWeight = 0.03
	// outcomeWeight is for one that only records an outcome for a kept goal to read.
	outcomeWeight  = 0.7
	negationWeight = 0.01
	// narrowingWeight is for requiring two terms to be equal, or what the action adds, which seldom leaves an action its purpose.
	narrowingWeight = 1.2
	deleteWeight    = 0.5
	// replacingWeight stands in for it where a universal delete clears the old values of what the action sets.
	replacingWeight = 0.3
	// consumingWeight stands in for it where the action uses the fact up.
	consumingWeight = 0.48
	// valueLossWeight is for leaving something with no value, or two, where it always had one.
	valueLossWeight = 1.0
	addWeight       = 0.5
	removalWeight   = 0.5
	// purposeWeight is for leaving an action nothing to do but use up its own precondition.
	purposeWeight = 2.0
	// repurposingWeight is for adding a fact that so far only recorded something else, which gives it a second meaning.
	repurposingWeight = 2.5
	// balancingBonus is for a modification that mends an action which deletes what
	// it does not require, or keeps what others consume. Such slips are the commonest.
	balancingBonus = 0.5
	// The sibling bonuses are for a modification that a similar action already has.
	siblingGuardBonus, siblingEffectBonus = 0.2, 0.45
	// forgivenShare of what a balancing precondition or a sibling's effect refuses is
	// not held against it: most such steps were possible only through the slip.
	forgivenShare = 0.5
	// foreignWeight is for each mention of an object that other problems would gain as a constant.
	foreignWeight   = 0.5
	objectiveWeight = 1.0
	// guessWeight is for each of a comparison's Guesses, and fluentWeight for each fluent in it.
	guessWeight, fluentWeight = 0.4, 0.01
	// lateCheckWeight is for a condition at end, which lets an action start that cannot finish.
	lateCheckWeight = 1.0
	// watchingWeight is for a condition over all, which asks more of an executor than one at the start.
	watchingWeight = 0.05

	// What a repair forbids: each weight is for all of one schema's steps or instances, or all facts.
	refusalWeight = 1.8
	// distortionWeight is for an edit of effects that also changes what safe steps do.
	distortionWeight = 1.0
	// permanenceWeight comes on top where a refused step can never run later either.
	permanenceWeight = 1.8
	lostActionWeight = 1.0
	lostFactWeight   = 1.0
	// lostFutureWeight is for all states losing a kept goal that they could still get to.
	lostFutureWeight = 2.5
	// earlyWeight is for guards that only keep the system away from a gap, and leave the gap open.
	earlyWeight = 1.8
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
	// uncoveredTrapWeight stands in for it where the way out of a trap was mostly the slip that a repair mends.
	uncoveredTrapWeight = 1.0
	// deadEndWeight is for stopping a flaw so late that nothing else is left to do.
	deadEndWeight   = 1.8
	otherPlanWeight = 2.5
	// recastPlanWeight stands in for it where the same actions do the job with other objects.
	recastPlanWeight = 0.6
	// longerPlanWeight is for a kept plan that only gains steps, as it does under most good guards.
	longerPlanWeight = 0.25
	returnWeight     = 4.0
	// doubtfulReturnWeight is for a larger or varied world that may not be one that the user would write.
	doubtfulReturnWeight = 1.5

	// Failures with borrowed goals or in larger worlds, which lower the rank but are not reported.
	borrowedFlawWeight = 0.7
	// generalFlawWeight stands in for it where the flaw names no object, and so is meant for every problem.
	generalFlawWeight = 3.0
	softLossWeight    = 1.0
	softStuckWeight   = 0.7
	// bystanderWeight is for a guard that blocks a kept goal as soon as there is one more object.
	bystanderWeight = 2.0
)

// basisWeights holds what each basis adds to the form of a comparison.
var basisWeights = [...]float64{modify.Regressed: -0.3, modify.Foreseen: -0.1, modify.Repeated: 0.25, modify.Composed: 0.9, modify.Tuned: 1.8}

// rivalGap is how much higher a repair may score and still show that a side effect of another can be avoided.
const rivalGap = 2.0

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
