package lsp

import "testing"

// AddPanickingRequest adds a method that has a bug, for the length of a test.
func AddPanickingRequest(t *testing.T, method string) {
	requests[method] = func(*request, []byte) (any, error) { panic("a bug") }
	t.Cleanup(func() { delete(requests, method) })
}
