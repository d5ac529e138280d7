//go:build !purego

package kernel

// Go runs on no arm64 CPU that lacks NEON.
var vector = true

const vectorName = "neon"
