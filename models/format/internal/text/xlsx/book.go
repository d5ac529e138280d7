// Package xlsx reads the cells of a workbook, as ECMA-376 lays them out.
//
// It walks the XML itself, because the row iterator of excelize drops syntax errors,
// shared strings that are missing, and the type of each cell. Only a formula that was
// saved without its value goes to excelize.
package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// maxSize is the most that a workbook may be, packed or unpacked.
const maxSize = 256 << 20

// A Book is an open workbook.
type Book struct {
	Tabs []Tab

	packed     []byte
	parts      map[string]*zip.File // by partName
	text       []byte               // of the shared strings and the cells, end to end
	shared     []span
	displays   []display // by style
	calculator *Calculator
	// from1904 is the epoch of dates. recalculate asks whoever opens the book to do so.
	from1904, recalculate bool
}

// A Tab names a sheet.
type Tab struct {
	Name   string
	Hidden bool
	part   string
}

// A span is a piece of [Book.text].
type span struct{ start, end uint32 }

func (b *Book) keep(text []byte) span {
	start := len(b.text)
	b.text = append(b.text, text...)
	return span{uint32(start), uint32(len(b.text))}
}

// Open reads all but the sheets. A book that it returns has at least one. The
// calculator must have served no other file.
func Open(ctx context.Context, r io.Reader, calculator *Calculator) (*Book, error) {
	packed, err := io.ReadAll(io.LimitReader(r, maxSize+1))
	if err != nil {
		return nil, err
	}
	tooLarge := fmt.Errorf("it unpacks to over the limit of %d MiB for a workbook: save it as CSV", maxSize>>20)
	if len(packed) > maxSize {
		return nil, tooLarge
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, damaged(err)
	}
	b := &Book{packed: packed, calculator: calculator, parts: map[string]*zip.File{}}
	room := uint64(maxSize)
	for _, file := range archive.File {
		if file.UncompressedSize64 > room { // the zip reader holds a file to its stated size
			return nil, tooLarge
		}
		b.parts[partName(file.Name)], room = file, room-file.UncompressedSize64
	}
	switch {
	case b.parts["content.xml"] != nil:
		return nil, errors.New("it is an OpenDocument file: save it as .xlsx or .csv")
	case b.parts["xl/workbook.bin"] != nil:
		return nil, errors.New("it is a binary .xlsb workbook: save it as .xlsx or .csv")
	case b.parts["_rels/.rels"] == nil && b.parts[usualIndex] == nil:
		return nil, errors.New("it is a zip archive, but not a workbook: unpack it first")
	}
	if err := b.readIndex(ctx); err != nil {
		return nil, cmp.Or(ctx.Err(), damaged(err))
	}
	if len(b.Tabs) == 0 {
		return nil, errors.New("it is not a workbook with a sheet")
	}
	return b, nil
}

func damaged(err error) error { return fmt.Errorf("it is not a readable .xlsx workbook: %w", err) }

// partName is the same for the spellings of a part's name that writers use.
func partName(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/"))[1:])
}

const usualIndex = "xl/workbook.xml"

// readIndex lists the sheets, and reads the strings and styles that they share.
func (b *Book) readIndex(ctx context.Context) error {
	root, rootErr := b.links(ctx, "")
	index := cmp.Or(root.byType["officeDocument"], usualIndex)
	linked, linksErr := b.links(ctx, index)
	err := b.walk(ctx, index, func(e *element) {
		switch e.Name() {
		case "sheet":
			hidden := strings.HasSuffix(strings.ToLower(e.Attr("state")), "hidden")
			b.Tabs = append(b.Tabs, Tab{e.Attr("name"), hidden, linked.byID[e.Attr("id")]})
		case "workbookPr":
			b.from1904 = b.from1904 || flag(e, "date1904")
		case "calcPr":
			b.recalculate = flag(e, "fullCalcOnLoad")
		}
	})
	err = cmp.Or(rootErr, linksErr, err)
	// Either may be absent. A cell that needs a string then says so.
	part := cmp.Or(linked.byType["sharedStrings"], "xl/sharedstrings.xml")
	if err == nil && b.parts[part] != nil {
		err = b.walk(ctx, part, b.readString)
	}
	if part := cmp.Or(linked.byType["styles"], "xl/styles.xml"); err == nil && b.parts[part] != nil {
		err = b.readStyles(ctx, part)
	}
	return err
}

func (b *Book) readString(e *element) {
	if e.Name() == "si" {
		b.shared = append(b.shared, b.keep(richText(e, nil)))
	}
}

// links are the parts to which a part refers.
type links struct{ byID, byType map[string]string }

func (b *Book) links(ctx context.Context, from string) (links, error) {
	folder, file := path.Split(from)
	l := links{map[string]string{}, map[string]string{}}
	part := folder + "_rels/" + file + ".rels"
	if b.parts[part] == nil {
		return l, nil
	}
	return l, b.walk(ctx, part, func(e *element) {
		target := e.Attr("Target")
		if e.Name() == "Relationship" {
			if !strings.HasPrefix(target, "/") {
				target = folder + target
			}
			l.byID[e.Attr("Id")], l.byType[path.Base(e.Attr("Type"))] = partName(target), partName(target)
		}
	})
}
