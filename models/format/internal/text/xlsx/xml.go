package xlsx

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/faults"
	"github.com/lop/lop/models/format/internal/text/raw"
	"github.com/lop/lop/models/format/internal/text/xmlscan"
)

// An element's name has no namespace, so that the strict and the transitional schemas read alike.
type element = xmlscan.Element

// walk visits the elements within the root of a part, as [xmlscan.Walk] does.
func (b *Book) walk(ctx context.Context, part string, visit func(*element)) error {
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
func walkFile(ctx context.Context, file *zip.File, visit func(*element)) error {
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
	keeper, rooted := &faults.Keeper{}, false
	xmlscan.Walk(text, keeper, func(root *element) {
		rooted = true
		root.Within(visit)
	})
	if !rooted {
		keeper.Check(errors.New("it is cut short"))
	}
	return keeper.Fault
}

// richText is the content of a string that may be in several runs, and have a guide to its
// pronunciation, which is no part of it.
func richText(e *element, out []byte) []byte {
	e.Within(func(e *element) {
		switch e.Name() {
		case "t":
			out = e.Content(out)
		case "rPh":
			e.Content(nil)
		}
	})
	return unescape(out)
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
