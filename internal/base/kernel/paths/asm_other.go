//go:build !(amd64 || arm64) || purego

package paths

// Without assembly the twin stands in, so that callers need no build tags.
var shortenVector = shortenGo
