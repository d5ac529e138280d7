// Package complete writes the scripts that complete lop's command lines in a shell.
package complete

// A Program is all that may be typed. Its names and words must need no quoting in
// a shell. Usages may hold any text.
type Program struct {
	Flags    []Flag // those that stand in place of a command
	Commands []Command
}

// A Command is the first word of a line, and what may follow it.
type Command struct {
	Name, Usage string
	Flags       []Flag
	Operands    Value
}

// A Flag is one spelling of a flag.
type Flag struct {
	Name, Usage string // the name has its dashes
	Value       *Value // nil for a switch
}

// A Value says what to offer for a word. The zero Value offers nothing, as suits a number.
type Value struct {
	Words          []string
	List           bool // several words may be joined by commas
	Files, Folders bool
}
