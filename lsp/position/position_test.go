package position

import (
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestPositionsEqualThoseCountedWhileWriting(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		dialect := Dialect{rapid.SampledFrom([]protocol.PositionEncodingKind{"utf-8", "utf-16", "utf-32"}).Draw(t, "encoding"), rapid.Bool().Draw(t, "keepsCR")}
		mark := rapid.SampledFrom([]string{"", Mark}).Draw(t, "mark")
		text, line, row := "", mark, 0
		var offsets []int
		var want []protocol.Position
		for _, piece := range append(rapid.SliceOf(rapid.SampledFrom([]string{"a", "é", "€", "🙂", "\n", "\r\n", "\r"})).Draw(t, "pieces"), "") {
			if piece == "\n" && strings.HasSuffix(text, "\r") {
				continue
			}
			width := map[protocol.PositionEncodingKind]int{"utf-8": len(line), "utf-16": len(utf16.Encode([]rune(line))), "utf-32": len([]rune(line))}
			offsets, want = append(offsets, len(text)), append(want, protocol.Position{Line: uint32(row), Character: uint32(width[dialect.Encoding])})
			if text, line = text+piece, line+piece; strings.HasSuffix(piece, "\n") || piece == "\r" && !dialect.KeepsCR {
				line, row = "", row+1
			}
		}
		mapper := dialect.IndexPastMark(mark + text).Mapper()
		for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(offsets)-1), 10, 30).Draw(t, "order") {
			if at, offset := mapper.Position(offsets[i]), mapper.Offset(want[i]); at != want[i] || offset != offsets[i] {
				t.Fatalf("offset %d and position %v gave %v and %d", offsets[i], want[i], at, offset)
			}
		}
	})
}

func TestPositionsOutsideTheTextAreClamped(t *testing.T) {
	index := Dialect{Encoding: "utf-16"}.Index("a🙂\r\nb")
	for at, want := range map[protocol.Position]int{{Character: 2}: 1, {Character: 99}: 5, {Line: 9}: 8} {
		if got := index.Offset(at); got != want {
			t.Errorf("%v gave %d, not %d", at, got, want)
		}
	}
}
