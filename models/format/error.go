package format

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
)

// An Error says what is wrong with a file, and where.
type Error struct {
	File string
	// Line counts from 1, and so does Column, which counts the fields of that
	// line. Each is 0 where the fault has no such place.
	Line, Column int
	// Err is the cause.
	Err error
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

// A place is the Line and Column of an [Error].
type place struct{ line, column int }

func (s *source) errorf(at place, message string, args ...any) error {
	return &Error{File: s.path, Line: at.line, Column: at.column, Err: fmt.Errorf(message, args...)}
}

// unreadable reports an error of the operating system, naming the file once.
func unreadable(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return &Error{File: path, Err: err}
}

// quote makes a piece of a file short and safe enough for a terminal.
func quote(text []byte) string {
	const most = 40
	if runes := []rune(string(text)); len(runes) > most {
		return strconv.Quote(string(runes[:most]) + "…")
	}
	return strconv.Quote(string(text))
}

// quoteAll lists some labels, and counts the rest.
func quoteAll(labels []string) string {
	const most = 12
	var texts []string
	for _, label := range labels[:min(len(labels), most)] {
		texts = append(texts, quote([]byte(label)))
	}
	if len(labels) > most {
		texts = append(texts, fmt.Sprintf("and %d more", len(labels)-most))
	}
	return strings.Join(texts, ", ")
}
