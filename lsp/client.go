package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/pddl-shield/pddl-shield/lsp/position"
	"github.com/pddl-shield/pddl-shield/lsp/present"
	"github.com/pddl-shield/pddl-shield/lsp/settings"
)

// client is what the editor can do and asked for.
type client struct {
	capabilities any
	options      settings.Values
	dialect      position.Dialect
}

// lookup follows a dotted path through JSON objects. It takes any shape, since
// clients written in Lua send an empty object as an empty array.
func lookup(value any, path string) any {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}

func newClient(params any, options settings.Values) client {
	c := client{capabilities: lookup(params, "capabilities"), options: options}
	c.dialect = position.Dialect{Encoding: protocol.PositionEncodingKindUTF16, KeepsCR: lookup(params, "clientInfo.name") == "Neovim"}
	for _, offered := range c.list("general.positionEncodings") {
		if offered == "utf-8" || offered == "utf-16" || offered == "utf-32" {
			c.dialect.Encoding = protocol.PositionEncodingKind(offered.(string))
			break
		}
	}
	return c
}

func (c client) can(path string) bool { return lookup(c.capabilities, path) == true }

func (c client) list(path string) []any {
	items, _ := lookup(c.capabilities, path).([]any)
	return items
}

// lacks reports whether the client describes a feature and leaves out a part of it.
// A client that says nothing of the feature is taken to support all its parts.
func (c client) lacks(feature, part string) bool {
	value := lookup(c.capabilities, feature+"."+part)
	return lookup(c.capabilities, feature) != nil && (value == nil || value == false)
}

// takesVersionedEdits also holds for a client that names only resource operations, which imply them.
func (c client) takesVersionedEdits() bool {
	return c.can("workspace.workspaceEdit.documentChanges") || len(c.list("workspace.workspaceEdit.resourceOperations")) > 0
}

func (c client) resolvesEdits() bool {
	return c.can("textDocument.codeAction.dataSupport") && slices.Contains(c.list("textDocument.codeAction.resolveSupport.properties"), "edit")
}

func (c client) appliesEdits() bool { return !c.lacks("workspace", "applyEdit") }

func (c client) watchesFiles() bool {
	return c.can("workspace.didChangeWatchedFiles.dynamicRegistration")
}

// wants reports whether a language feature is on. The option turns off all of them, or single ones by name.
func (c client) wants(feature string) bool {
	option := c.options["languageFeatures"]
	return option != false && lookup(option, feature) != false
}

// markup returns Markdown as the client takes it, by the formats that it lists at a path.
func (c client) markup(path, text string) *protocol.MarkupContent {
	if formats := c.list(path); len(formats) > 0 && !slices.Contains(formats, "markdown") {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: present.Plain(text)}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: text}
}

func (c client) takesCodeActionLiterals() bool {
	return !c.lacks("textDocument.codeAction", "codeActionLiteralSupport")
}
