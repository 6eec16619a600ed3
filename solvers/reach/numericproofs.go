package reach

import "github.com/pddl-shield/pddl-shield/pddl/task"

// numericProofJobs returns the provers that join the race on a simplified task with numbers.
func numericProofJobs(*task.Task) []job { return nil }
