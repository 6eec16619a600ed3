// Package pddl is the lowest layer: the lossless syntax tree, the typed model and
// its checks, grounding, and modifications as text edits. It knows nothing of
// files, search or editors.
//
// Its packages may change in any release. Only the module's root package is an
// offered Go API.
package pddl
