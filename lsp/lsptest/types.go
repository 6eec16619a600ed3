package lsptest

// Position is as in the protocol.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// Range is as in the protocol.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Location is as in the protocol.
type Location struct {
	URI   string `json:"uri"`
	Range Range  `json:"range"`
}

// Diagnostic is as in the protocol.
type Diagnostic struct {
	Range    Range  `json:"range"`
	Severity int    `json:"severity"`
	Code     string `json:"code"`
	Source   string `json:"source"`
	Message  string `json:"message"`
	Related  []struct {
		Location Location `json:"location"`
		Message  string   `json:"message"`
	} `json:"relatedInformation"`
}

// TextEdit is as in the protocol.
type TextEdit struct {
	Range   Range  `json:"range"`
	NewText string `json:"newText"`
}

// WorkspaceEdit is as in the protocol; a null version reads as 0.
type WorkspaceEdit struct {
	Changes         map[string][]TextEdit `json:"changes"`
	DocumentChanges []struct {
		TextDocument struct {
			URI     string `json:"uri"`
			Version int    `json:"version"`
		} `json:"textDocument"`
		Edits []TextEdit `json:"edits"`
	} `json:"documentChanges"`
}

// Action is a code action or a bare command.
type Action struct {
	Title       string         `json:"title"`
	Kind        string         `json:"kind,omitempty"`
	IsPreferred bool           `json:"isPreferred,omitempty"`
	Disabled    Object         `json:"disabled,omitempty"`
	Edit        *WorkspaceEdit `json:"edit,omitempty"`
	Data        any            `json:"data,omitempty"`
	Command     any            `json:"command,omitempty"`
	Arguments   []any          `json:"arguments,omitempty"`
}

// Status is the server's word on a file.
type Status struct {
	State string `json:"state"`
	Text  string `json:"text"`
	Busy  bool   `json:"busy"`
}
