package input

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/lop/lop/models/format/internal/text/numeral"
)

// An Error is what package format publishes as its own.
type Error struct {
	File         string
	Line, Column int
	Err          error
}

func (e *Error) Error() string {
	where := e.File
	if e.Line > 0 {
		where += ":" + strconv.Itoa(e.Line)
	}
	if e.Column > 0 {
		where += ": column " + strconv.Itoa(e.Column)
	}
	return where + ": " + e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// A Place is the Line and Column of an [Error].
type Place struct{ Line, Column int }

func (s *Source) Errorf(at Place, message string, args ...any) error {
	return &Error{File: s.Path, Line: at.Line, Column: at.Column, Err: fmt.Errorf(message, args...)}
}

// Failf notes a fault, unless there has been one.
func (s *Source) Failf(at Place, message string, args ...any) {
	if s.Fault == nil {
		s.Fault = s.Errorf(at, message, args...)
	}
}

// Refusef is an error of the file as a whole, which has no place in it.
func (s *Source) Refusef(message string, args ...any) error {
	return s.Errorf(Place{}, message, args...)
}

// A Doubt is an error that other readings may be free of.
type Doubt struct {
	error
	// Readings are changes to the one that failed or, if they name a format, to the user's.
	Readings []Reading
}

func (d Doubt) Unwrap() error { return d.error }

// Suggest adds readings to an error. The user is shown those that work.
func Suggest(err error, readings ...Reading) error { return Doubt{err, readings} }

// Unreadable reports an error of the operating system, naming the file once.
func Unreadable(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return &Error{File: path, Err: err}
}

// Quote makes a piece of a file short and safe enough for a terminal.
func Quote(text []byte) string {
	const most = 40
	shown := numeral.Shown(string(text))
	runes := []rune(shown)
	if len(runes) > most {
		return strconv.Quote(string(runes[:most]) + "…")
	}
	if strings.HasSuffix(string(text), TextMark) {
		return "the text " + strconv.Quote(shown)
	}
	return strconv.Quote(shown)
}

// QuoteAll lists some labels, and counts the rest.
func QuoteAll(labels []string) string {
	const most = 12
	var texts []string
	for _, label := range labels[:min(len(labels), most)] {
		texts = append(texts, Quote([]byte(label)))
	}
	if len(labels) > most {
		texts = append(texts, fmt.Sprintf("and %d more", len(labels)-most))
	}
	return strings.Join(texts, ", ")
}

func (s *Source) CheckNumber(c numeral.Cell, text []byte, at Place) error {
	switch c.Kind {
	case numeral.Text:
		return s.Errorf(at, "%s %w", Quote(text), numeral.ErrNotNumber)
	case numeral.TooLarge:
		return s.Errorf(at, "%s %w", Quote(text), numeral.ErrTooLarge)
	}
	return nil
}
