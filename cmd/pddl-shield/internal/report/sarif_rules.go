package report

import (
	"strings"

	"github.com/pddl-shield/pddl-shield/analysis"
)

// ruleText says what a diagnostic code means, and what to do about it.
type ruleText struct{ meaning, help string }

// ruleTexts holds the codes that are not about the language itself.
var ruleTexts = map[string]ruleText{
	analysis.CodeFlawReachable: {
		"A state that must never occur can be reached. The code flow is a witness: a plan that reaches it.",
		"Follow the witness to find the step that should not be possible. Run pddl-shield repair for verified edits that block it.",
	},
	analysis.CodeGoalLost: {
		"A goal that must stay possible is proved to have no plan, or one of its pinned plans fails. For a live goal the code flow is a trap: a plan after which it is lost.",
		"Look for a precondition or a delete effect that is too strict, or a fact that the problem's initial state lacks.",
	},
	analysis.CodePinnedPlan: {
		"A plan file that a problem pins cannot be read, or has a step that is no action of the model, so the problem was not checked.",
		"Correct the file's name, which is relative to the problem's file, or the step that the message names.",
	},
	analysis.CodeUndecided: {
		"The check ended with neither a plan nor a proof, so the model is not known to be safe.",
		"Raise the limit that the message names, or rewrite the construct that is not supported.",
	},
	analysis.CodeUnusableAction: {
		"An action can run in none of the problems, so a flaw may be unreachable only by mistake.",
		"Compare the action's precondition with the initial states and with the effects of the other actions.",
	},
	analysis.CodeVacuousFlaw: {
		"A flaw's goal needs a fact that nothing adds and no problem sets, so its proof says little.",
		"Check that the goal names the right fact, and that no action lacks an effect.",
	},
	analysis.CodeMissingDomain: {
		"No file was found that defines the problem's domain, so the problem was not checked.",
		"Name the domain's file on the command line, or correct the name in (:domain ...).",
	},
	analysis.CodeAmbiguousDomain: {
		"Several files define the problem's domain, so the problem was not checked.",
		"Name only the domain that is meant on the command line.",
	},
	analysis.CodeUnreadable: {"A file or folder could not be read.", "Check its path, its permissions and its size."},
	analysis.CodeEmptyFile:  {"A named file defines no domain and no problem.", "Check that the right file was named."},
}

// sarifRule describes a code with all three texts that GitHub requires.
func sarifRule(code string) object {
	name := strings.ReplaceAll(code, "-", " ")
	text, isListed := ruleTexts[code]
	if !isListed {
		text = ruleText{
			"Reading the model found a fault or a doubtful construct of the kind: " + name + ".",
			"Change the text as the message says. A model with errors gets no verdict, since a slip can make a flaw look unreachable.",
		}
	}
	return object{"id": code, "shortDescription": object{"text": name}, "fullDescription": object{"text": text.meaning}, "help": object{"text": text.help}}
}
