package milp

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/internal/base/highs"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models"
)

// "make differential" runs this on 100,000 instances. Each goes to every engine by
// every route, and is also stopped early. A third have constraints, and a tenth have
// extreme weights, which need not be proved.
func TestEveryEngineAgreesWithTheDynamicProgram(t *testing.T) {
	t.Parallel()
	engines := []Engine{Builtin, Auto}
	t.Run("with HiGHS", func(t *testing.T) { testkit.NeedHiGHS(t) })
	if _, err := highs.Find(); err == nil {
		engines = append(engines, HiGHS)
	}
	testkit.Check(t, func(t *rapid.T) {
		lot := rapid.Uint64().Draw(t, "lot") * 0x9e3779b97f4a7c15 >> 32
		draw, limit := testkit.Draw, int64(0)
		if lot%10 == 1 {
			draw, limit = testkit.DrawExtreme, 2_000_000
		}
		in := draw(t, 0, 14)
		var constraints []models.Constraint
		if lot%3 == 1 {
			constraints = testkit.DrawConstraints(t, in.N(), 15)
		}
		m, ceiling, err := in.Constrain(constraints)
		if err != nil {
			t.Fatal(err)
		}
		least := ceiling - testkit.Optimum(in, constraints...)
		try := func(opt Options, routing routing) {
			res := solveRouted(t.Context(), t, m, opt, routing)
			requireTrue(t, m, res, least)
			if opt.WorkLimit == 0 && !res.Proved() || !testkit.Obeys(res.Order, constraints) {
				t.Fatalf("%+v gives %+v", opt, res)
			}
		}
		opt := Options{Start: testkit.DrawOrder(t, in.N()), Threads: rapid.IntRange(1, 3).Draw(t, "threads"), WorkLimit: limit}
		for _, opt.Engine = range engines {
			try(opt, noShortcuts)
			if opt.Engine != HiGHS {
				try(opt, measuredRouting)
			} else if in.N() <= 8 {
				try(Options{Engine: HiGHS, Formulation: Full, WorkLimit: limit}, measuredRouting)
			}
			early := opt
			early.WorkLimit = 1 << (10 + lot/30%12)
			try(early, noShortcuts)
		}
	})
}
