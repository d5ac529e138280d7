package published

import "testing"

func TestAPublishedValueIsNotTakenForASize(t *testing.T) {
	const items, value = 31, 285 // of pal31
	if !hasSize(items) || hasSize(value) {
		t.Error("only instances of a published size may be hashed")
	}
}
