package source

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pddl-shield/pddl-shield/internal/testkit"
)

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		name, data, text string
		isUTF16          bool
	}{
		{"empty", "", "", false},
		{"UTF-8", "(é 𝒷)\r\n", "(é 𝒷)\r\n", false},
		{"UTF-8 with a mark", "\xef\xbb\xbf(é)", "(é)", false},
		{"two marks", "\xef\xbb\xbf\xef\xbb\xbf()", "\ufeff()", false},
		{"UTF-16LE", "\xff\xfe(\x00\x35\xd8\xb7\xdc\r\x00", "(𝒷\r", true},
		{"UTF-16BE", "\xfe\xff\x00(\xd8\x35\xdc\xb7", "(𝒷", true},
		{"UTF-16LE without a mark", "(\x00\xe9\x00", "(é", true},
		{"UTF-16BE without a mark", "\x00(\x00\xe9", "(é", true},
		{"Windows-1252", "; caf\xe9 \x80 \x81\n(a\xa0b)", "; café € \u0081\n(a\u00a0b)", false},
		{"Windows-1252 after a UTF-8 mark", "\xef\xbb\xbf; \xe9", "; é", false},
	} {
		text, form, err := Decode([]byte(c.data))
		if text != c.text || err != nil || form.IsUTF16() != c.isUTF16 {
			t.Errorf("%s: decoded %q, %+v, %v", c.name, text, form, err)
		}
		if data, err := form.Encode(text); string(data) != c.data || err != nil {
			t.Errorf("%s: encoded %q, %v", c.name, data, err)
		}
	}
}

func TestRefusedFiles(t *testing.T) {
	for name, data := range map[string]string{
		"executable":       "\x7fELF\x02\x01\x01\x00\x00",
		"UTF-32":           "\xff\xfe\x00\x00(\x00\x00\x00",
		"half a character": "\xff\xfe(\x00)",
		"lone surrogate":   "\xff\xfe\x35\xd8(\x00",
	} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), "binary file") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	large := bytes.Repeat([]byte(" "), MaxFileSize+1)
	if _, _, err := Decode(large); !errors.Is(err, ErrTooLarge) {
		t.Errorf("past the limit: got %v", err)
	}
	if _, _, err := Decode(large[1:]); err != nil {
		t.Errorf("at the limit: got %v", err)
	}
}

func TestTextThatAnEncodingCannotHoldIsRefused(t *testing.T) {
	_, form, _ := Decode([]byte("; \xe9"))
	if data, err := form.Encode("𝒷"); err == nil {
		t.Errorf("got %q", data)
	}
}

func TestWhateverIsDecodedEncodesToTheSameBytes(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"\xff\xfe", "\xfe\xff", "\xef\xbb\xbf", "(", "\x00", "\xd8", "\xdc", "é", "\x81", "\xfd\xff", "\r"})
	testkit.Check(t, 3000, func(t *rapid.T) {
		data := strings.Join(rapid.SliceOfN(pieces, 0, 6).Draw(t, "pieces"), "")
		if text, form, err := Decode([]byte(data)); err == nil {
			if again, err := form.Encode(text); string(again) != data || err != nil {
				t.Fatalf("%q became %q, %v", data, again, err)
			}
		}
	})
}

func TestLines(t *testing.T) {
	const text = "a\r\n𝒷c\r\rd\n"
	lines := NewLines(text)
	var got []string
	for line := range lines.Count() {
		got = append(got, text[lines.Span(line).Start:lines.Span(line).End])
	}
	if want := []string{"a", "𝒷c", "", "d", ""}; !slices.Equal(got, want) {
		t.Errorf("got the lines %q, want %q", got, want)
	}
	if line, column := lines.Position(strings.Index(text, "c")); line != 2 || column != 2 {
		t.Errorf("c is at %d:%d", line, column)
	}
	for _, c := range []struct {
		text   string
		offset int
		want   string
	}{{text, 0, "\r\n"}, {text, 2, "\r\n"}, {text, 3, "\r"}, {text, len(text), "\n"}, {"a\r\nb", 4, "\r\n"}, {"a", 0, "\n"}} {
		if got := LineEndAt(c.text, c.offset); got != c.want {
			t.Errorf("the line end at %d of %q is %q, want %q", c.offset, c.text, got, c.want)
		}
	}
}

func TestEditsThatMeetKeepTheirOrder(t *testing.T) {
	edits := []Edit{{Span{1, 2}, "B"}, Insert(3, "!"), Insert(1, "1"), Insert(1, "2")}
	if got := Apply("abc", edits); got != "a12Bc!" || len(Normalize(edits)) != 2 {
		t.Errorf("got %q from %v", got, Normalize(edits))
	}
	defer func() {
		if recover() == nil {
			t.Error("overlapping edits were applied")
		}
	}()
	Apply("abc", []Edit{{Span{0, 2}, ""}, {Span{1, 3}, ""}})
}

func TestWarningsNeverCrowdOutAnError(t *testing.T) {
	var ds Diagnostics
	for i := range 2 * maxReported {
		ds.Warnf(Span{i + 1, i + 1}, "code", "warning")
	}
	ds.Errorf(Span{}, "code", "error")
	list := ds.Sorted()
	if len(list) != maxReported+1 || list[0].Severity != Error || !strings.Contains(list[maxReported].Message, "only the first 200") {
		t.Errorf("got %d, from %v to %v", len(list), list[0], list[len(list)-1])
	}
}
