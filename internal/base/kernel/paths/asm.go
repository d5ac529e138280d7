//go:build (amd64 || arm64) && !purego

package paths

//go:noescape
func shortenVector(item *Distances, table []Distances, darts []Dart, toll int32) bool
