package textual

import "testing"

func TestAPatternIsCompiledOnce(t *testing.T) {
	digits := LazyRegexp(`^\d+$`)
	if first := digits(); first != digits() || !first.MatchString("50") || first.MatchString("5x") {
		t.Errorf("got %v, then %v", first, digits())
	}
}

func TestAFaultyPatternFailsATestThatNeverUsesIt(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it was accepted")
		}
	}()
	LazyRegexp(`(`)
}
