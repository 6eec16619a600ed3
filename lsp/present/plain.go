package present

import "strings"

// Message makes text fit for a notification, in which editors turn [label](target) into a link.
func Message(text string) string { return strings.ReplaceAll(text, "](", "] (") }

// Plain takes the markup out of the Markdown that the server writes.
func Plain(text string) string {
	var b strings.Builder
	for text != "" {
		switch rest := strings.TrimLeft(text, "`"); {
		case rest != text:
			fence := text[:len(text)-len(rest)]
			var code string
			code, text, _ = strings.Cut(rest, fence)
			if _, block, isBlock := strings.Cut(code, "\n"); isBlock {
				code = block
			}
			b.WriteString(strings.TrimSpace(code))
		case strings.HasPrefix(text, "**"):
			text = text[2:]
		case text[0] == '\\' && len(text) > 1:
			b.WriteByte(text[1])
			text = text[2:]
		default:
			b.WriteByte(text[0])
			text = text[1:]
		}
	}
	return b.String()
}
