package kernel

// UseTwins switches to the Go twins until the returned function is called.
func UseTwins() (restore func()) {
	was := vector
	vector = false
	return func() { vector = was }
}
