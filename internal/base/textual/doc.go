// Package textual prepares text for people and for other programs: plurals, text that
// is safe on a terminal, in a spreadsheet or in a shell, and patterns to match it with.
package textual
