package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pddl-shield/pddl-shield/analysis"
	"github.com/pddl-shield/pddl-shield/lsp/jobs"
	"github.com/pddl-shield/pddl-shield/lsp/present"
)

const commandPrefix = "pddlShield.server."

var commands = map[string]func(*request, *arguments) (any, error){
	commandPrefix + "check":       onFile((*request).check),
	commandPrefix + "status":      onFile((*request).currentStatus),
	commandPrefix + "repair":      onFile((*request).repair),
	commandPrefix + "repairs":     onFile((*request).knownRepairs),
	commandPrefix + "shield":      onFile((*request).shield),
	commandPrefix + "witness":     onFile((*request).witness),
	commandPrefix + "showWitness": onFile((*request).showWitness),
	commandPrefix + "exportPlan":  onFile((*request).exportPlan),
	commandPrefix + "applyRepair": (*request).applyRepair,
	commandPrefix + "cancel":      (*request).cancel,
}

// arguments is the union of what the commands take.
type arguments struct {
	URI     string `json:"uri,omitempty"`
	Problem string `json:"problem,omitempty"`
	Method  string `json:"method,omitempty"`
	Level   string `json:"level,omitempty"`
	ID      string `json:"id,omitempty"`
	Folded  bool   `json:"folded,omitzero"`

	progressToken any
}

func command(title, name string, args arguments) protocol.Command {
	encoded, _ := json.Marshal(args) // Strings always encode.
	return protocol.Command{Title: title, Command: name, Arguments: []protocol.LSPAny{encoded}}
}

func (r *request) executeCommand(data []byte) (any, error) {
	params, err := decode[struct {
		Command       string
		Arguments     []json.RawMessage
		WorkDoneToken any
	}](data)
	if err != nil {
		return nil, err
	}
	run, args := commands[params.Command], &arguments{}
	if run == nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "unknown command %q", params.Command)
	}
	// Lua writes an empty object as an empty array.
	if len(params.Arguments) > 0 && string(params.Arguments[0]) != "[]" {
		if args, err = decode[arguments](params.Arguments[0]); err != nil {
			return nil, err
		}
	}
	args.progressToken = params.WorkDoneToken
	return run(r, args)
}

func onFile(run func(*request, *arguments) (any, error)) func(*request, *arguments) (any, error) {
	return func(r *request, args *arguments) (any, error) {
		r.catchUp(nil)
		r.file = r.view.Find(uri.URI(args.URI))
		if r.file == nil {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the command needs the uri of an open PDDL file, not %q", args.URI)
		}
		return run(r, args)
	}
}

func (r *request) check(args *arguments) (any, error) {
	r.rescanAll()
	for _, job := range r.jobs() {
		stop := context.AfterFunc(r.ctx, job.Cancel)
		job.Check(r.ctx)
		stop()
	}
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	return r.currentStatus(args)
}

// currentStatus answers after the diagnostics that go with the status have been sent.
func (r *request) currentStatus(*arguments) (any, error) {
	isScanned := r.isScanned.Load()
	r.view = r.workspace.View()
	if r.view.Files[r.file.Path] == nil {
		return nil, jobs.ErrChanged
	}
	now := r.status(r.file, setsOf(r.jobs()), isScanned)
	r.publish()
	return now, nil
}

func (r *request) cancel(*arguments) (any, error) {
	for _, job := range r.scheduler.Sync(r.view) {
		job.Cancel()
	}
	return nil, nil
}

// repairable returns the first of the file's jobs that has a flaw problem, a live goal or a kept goal that is lost.
func (r *request) repairable() (*jobs.Job, error) {
	r.rescanAll()
	for _, job := range r.jobs() {
		if job.HasFlawOrLiveGoal() || slices.ContainsFunc(job.Set.Problems, job.Results().NeedsRepair) {
			return job, nil
		}
	}
	return nil, errors.New(`there is no flaw to repair: open a problem with its domain, or mark one with "; shield: flaw"`)
}

type runResult struct {
	Status               analysis.Status `json:"status"`
	Reason               string          `json:"reason,omitempty"`
	Method               string          `json:"method"`
	Level                string          `json:"level"`
	LowerBound           int             `json:"lowerBound"`
	Solver               string          `json:"solver,omitempty"`
	SolverNote           string          `json:"solverNote,omitempty"`
	Plans                int             `json:"plans,omitzero"`
	NotShortestFirst     bool            `json:"notShortestFirst,omitzero"`
	AlternativesCutShort bool            `json:"alternativesCutShort,omitzero"`
	Repairs              []repairResult  `json:"repairs"`
}

func (r *request) repair(args *arguments) (any, error) {
	method, level := cmp.Or(args.Method, r.view.Settings.Method), cmp.Or(args.Level, r.view.Settings.Level)
	if err := cmp.Or(analysis.OneOf("method", method, analysis.Methods), analysis.OneOf("level", level, analysis.Levels)); err != nil {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, err.Error())
	}
	job, err := r.repairable()
	if err != nil {
		return nil, err
	}
	run, err := job.Repair(r.ctx, method, level, func(title string, cancel func()) jobs.Progress {
		return r.beginProgress(args.progressToken, title, cancel)
	})
	if err = cmp.Or(r.ctx.Err(), err); err != nil {
		return nil, err
	}
	var repairs []*analysis.Repair
	for _, repair := range run.Repairs {
		if len(repair.Changes) > 0 {
			repairs = append(repairs, repair)
		}
	}
	described, err := r.describeRepairs(job, repairs, run.AlternativesCutShort)
	return runResult{
		Status: run.Status, Reason: run.Reason, Method: method, Level: level, LowerBound: run.LowerBound,
		Solver: run.Solver, SolverNote: run.SolverNote, Plans: run.Plans, NotShortestFirst: run.NotShortestFirst,
		AlternativesCutShort: run.AlternativesCutShort, Repairs: described,
	}, err
}

func (r *request) knownRepairs(*arguments) (any, error) {
	all := []repairResult{}
	r.rescanAll()
	for _, job := range r.jobs() {
		job.AwaitRepairs(r.ctx)
		results := job.Results()
		described, err := r.describeRepairs(job, results.Repairs(), results.AreCutShort())
		if err != nil {
			return nil, err
		}
		all = append(all, described...)
	}
	return all, nil
}

func (r *request) applyRepair(args *arguments) (any, error) {
	return nil, r.apply(r.offers.find(args.ID))
}

// shield lets a client without a plugin choose a repair from a message.
func (r *request) shield(*arguments) (any, error) {
	job, err := r.repairable()
	if err != nil {
		return nil, err
	}
	job.Start()
	job.AwaitRepairs(r.ctx)
	set := present.Set{Job: job, Results: job.Results()}
	reason, repairs := set.NoRepair(r.view), set.Shortlist()
	if len(repairs) == 0 {
		if reason == "" && set.IsBusy {
			reason = "no repair is known yet; the search goes on"
		}
		r.say(protocol.MessageTypeInfo, cmp.Or(reason, "no flaw is known to be reachable, so there is nothing to repair"))
		return nil, nil
	}
	choices := convert(repairs, func(repair *analysis.Repair) protocol.MessageActionItem {
		return protocol.MessageActionItem{Title: r.repairOffer(job, repair, repairs[0]).title}
	})
	if !r.client.appliesEdits() {
		r.say(protocol.MessageTypeInfo, choices[0].Title+"\n"+errNoApplyEdit.Error())
		return nil, nil
	}
	question := present.Message(cmp.Or(reason, "Choose a repair for domain "+job.Set.Domain.Name))
	var choice protocol.LSPAny
	if err := r.call(r.ctx, protocol.MethodWindowShowMessageRequest, &protocol.ShowMessageRequestParams{Type: protocol.MessageTypeInfo, Message: question, Actions: choices}, &choice); err != nil {
		return nil, err
	}
	var chosen protocol.MessageActionItem
	_ = json.Unmarshal(choice, &chosen) // Anything else is no choice.
	if at := slices.Index(choices, chosen); at >= 0 {
		return nil, r.apply(new(r.repairOffer(job, repairs[at], repairs[0])))
	}
	return nil, nil
}
