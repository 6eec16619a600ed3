package analysis

import (
	"slices"

	"github.com/pddl-shield/pddl-shield/pddl/model"
)

// DomainsFor returns the documents that define a domain which another document
// defines or names. That one need not be in the snapshot.
func (s *Snapshot) DomainsFor(d *Document) (documents []*Document) {
	s.pair()
	for _, at := range places(d) {
		for _, domain := range s.candidates[at.header().domain] {
			if !slices.Contains(documents, domain.document) {
				documents = append(documents, domain.document)
			}
		}
	}
	return documents
}

// Contested returns the documents with a flaw or kept goal that is missing from
// the set only because another domain has as good a claim to it.
func (set *Set) Contested() (documents []*Document) {
	for _, at := range set.snapshot.contested[set.place] {
		_, isPaired := set.snapshot.domainOf[at]
		role, standing := at.header().role, at.document.Standing
		if !isPaired && role != model.Ignore && (standing >= Open || standing == Workspace && role != "") {
			documents = append(documents, at.document)
		}
	}
	return slices.Compact(documents)
}
