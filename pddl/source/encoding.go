package source

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxFileSize is the largest file, in bytes, that is read.
const MaxFileSize = 64 << 20

// ErrTooLarge refuses a file past MaxFileSize.
var ErrTooLarge = errors.New("the file is larger than the file size limit of 64 MiB")

// Encoding is the form in which a file was saved. The zero value is plain UTF-8.
type Encoding struct {
	charset charset
	mark    string
}

type charset int

const (
	utf8Charset charset = iota
	utf16LittleEndian
	utf16BigEndian
	windows1252
)

// Decode returns a file's text and its form. Encoding the text in that form
// gives the same bytes again; a file for which it would not is refused.
func Decode(data []byte) (string, Encoding, error) {
	if len(data) > MaxFileSize {
		return "", Encoding{}, ErrTooLarge
	}
	form := detect(data)
	text := form.decode(data[len(form.mark):])
	if strings.ContainsRune(text, 0) {
		return "", form, errors.New("this is a binary file, or text in UTF-32; save it as UTF-8")
	}
	if form.charset != utf8Charset {
		if again, err := form.Encode(text); err != nil || !bytes.Equal(again, data) {
			return "", form, errors.New("this is a binary file, or damaged UTF-16; save it as UTF-8")
		}
	}
	return text, form, nil
}

func detect(data []byte) Encoding {
	var form Encoding
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return Encoding{utf16LittleEndian, "\xff\xfe"}
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return Encoding{utf16BigEndian, "\xfe\xff"}
	// PDDL starts with an ASCII character, half of which is zero in UTF-16.
	case len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return Encoding{charset: utf16LittleEndian}
	case len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return Encoding{charset: utf16BigEndian}
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		form.mark = "\xef\xbb\xbf"
	}
	if !utf8.Valid(data) {
		form.charset = windows1252
	}
	return form
}

func (e Encoding) decode(data []byte) string {
	switch e.charset {
	case utf8Charset:
		return string(data)
	case windows1252:
		var b strings.Builder
		for _, c := range data {
			r := charmap.Windows1252.DecodeByte(c)
			if r == utf8.RuneError {
				r = rune(c) // Five bytes are unassigned, and must survive all the same.
			}
			b.WriteRune(r)
		}
		return b.String()
	case utf16LittleEndian, utf16BigEndian:
	}
	text, _ := e.utf16().NewDecoder().Bytes(data) // Decode notices damage when it encodes again.
	return string(text)
}

// Encode returns text as bytes in this form.
func (e Encoding) Encode(text string) ([]byte, error) {
	data := []byte(e.mark)
	switch e.charset {
	case utf8Charset:
		return append(data, text...), nil
	case windows1252:
		for _, r := range text {
			c, ok := charmap.Windows1252.EncodeRune(r)
			if !ok {
				if c = byte(r); r > 0xff || charmap.Windows1252.DecodeByte(c) != utf8.RuneError {
					return nil, fmt.Errorf("%q cannot be written in Windows-1252; save the file as UTF-8", r)
				}
			}
			data = append(data, c)
		}
		return data, nil
	case utf16LittleEndian, utf16BigEndian:
	}
	body, err := e.utf16().NewEncoder().Bytes([]byte(text))
	return append(data, body...), err
}

// IsUTF16 reports whether line-based tools such as patch cannot read the file.
func (e Encoding) IsUTF16() bool {
	return e.charset == utf16LittleEndian || e.charset == utf16BigEndian
}

func (e Encoding) utf16() encoding.Encoding {
	if e.charset == utf16BigEndian {
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}
