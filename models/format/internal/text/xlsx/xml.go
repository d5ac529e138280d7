package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/xmlscan"
)

// An element's name has no namespace, so that the strict and the transitional schemas read alike.
type element = xmlscan.Element

// walk visits the elements within the root of a part, as [xmlscan.Walk] does.
func (b *Book) walk(ctx context.Context, part string, visit func(*element) error) error {
	file := b.parts[part]
	if file == nil {
		return fmt.Errorf("the part %q is missing", part)
	}
	if err := walkFile(ctx, file, visit); err != nil {
		return fmt.Errorf("%s: %w", file.Name, err)
	}
	return nil
}

// walkFile reads to the end, which compares the checksum.
func walkFile(ctx context.Context, file *zip.File, visit func(*element) error) error {
	packed, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { _ = packed.Close() }()
	head, text, err := raw.Peek(raw.Stoppable(ctx, packed), raw.MagicSize)
	if err == nil {
		text, err = raw.Decode(text, xmlscan.Encoding(head))
	}
	if err != nil {
		return err
	}
	rootless := errors.New("it is cut short")
	err = xmlscan.Walk(text, func(root *element) error {
		rootless = nil
		return root.Within(visit)
	})
	return cmp.Or(err, rootless)
}

// richText is the content of a string that may be in several runs, and have a guide to its
// pronunciation, which is no part of it.
func richText(e *element, out []byte) ([]byte, error) {
	err := e.Within(func(e *element) (err error) {
		switch e.Name() {
		case "t":
			out, err = e.Content(out)
		case "rPh":
			_, err = e.Content(nil)
		}
		return err
	})
	return unescape(out), err
}

var escaped = textual.LazyRegexp(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold, which are written as _x000D_.
func unescape(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	return escaped().ReplaceAllFunc(text, func(code []byte) []byte {
		r, _ := strconv.ParseUint(string(code[2:6]), 16, 16)
		return []byte(string(rune(r)))
	})
}

func flag(e *element, name string) bool {
	value := e.Attr(name)
	return value == "1" || value == "true"
}
