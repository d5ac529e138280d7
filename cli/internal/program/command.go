// Package program runs someone else's solver on an instance. The solver only prints
// orders. This package keeps the clock, scores each order, and ends what the solver started.
package program

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/mattn/go-shellwords"
)

// A Command starts a program.
type Command struct {
	// Fingerprint is a hash of the words, and of the files that they named when they were parsed.
	Fingerprint string
	words       []string
}

// Parse splits a command into words as a shell would. It expands nothing.
func Parse(text string) (*Command, error) {
	var parser shellwords.Parser
	words, err := parser.Parse(text)
	switch {
	case err != nil:
		return nil, errors.New("the command has a quote that is not closed, or a bracket that is not quoted")
	case parser.Position >= 0:
		return nil, errors.New("no shell runs the command, so ; & | < and > must be quoted, or go into a script")
	case len(words) == 0 || words[0] == "":
		return nil, errors.New("the command is empty")
	}
	return &Command{Fingerprint: fingerprint(words), words: words}, nil
}

// uses reports whether a placeholder stands anywhere in the command.
func (c *Command) uses(placeholder string) bool {
	return slices.ContainsFunc(c.words, func(word string) bool { return strings.Contains(word, placeholder) })
}

// fingerprint takes a file from a whole word, from what follows its "=", and from the search path.
func fingerprint(words []string) string {
	executable, _ := exec.LookPath(words[0]) // if it is missing, each run says so
	hash := sha256.New()
	fmt.Fprintln(hash, fileHash(executable))
	for _, word := range words {
		_, value, _ := strings.Cut(word, "=")
		fmt.Fprintf(hash, "%q %s %s\n", word, fileHash(word), fileHash(value))
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// fileHash is empty unless the path leads to a regular file that can be read.
func fileHash(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}
