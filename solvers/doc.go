// Package solvers is the layer that decides reachability and finds repairs, with
// the 0/1 solvers that repair needs. It knows nothing of source positions or editors.
//
// Its packages may change in any release. Only the module's root package is an
// offered Go API.
package solvers
