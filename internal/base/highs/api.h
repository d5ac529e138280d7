// The part of HiGHS's C API that lop uses, declared here so that lop builds
// without HiGHS. HighsInt is int32_t: a library built otherwise is refused.
#include <stdint.h>

// The layout of the callback's data differs between releases. So its output is
// read through Highs_getCallbackDataOutItem, and of its input only the first
// field, user_interrupt, is touched.
typedef void (*highs_callback)(int, const char *, const void *, int *, void *);

// Each entry is a function's result, its name after "Highs_", its parameters and
// their names. A library may lack the optional ones, which are deprecated or which
// no solve needs. A call to a missing one does nothing, and returns HiGHS's error status.
#define HIGHS_FUNCTIONS(F) REQUIRED_FUNCTIONS(F) OPTIONAL_FUNCTIONS(F)
#define OPTIONAL_FUNCTIONS(F) \
	F(void, resetGlobalScheduler, (API, int32_t blocking), (blocking)) \
	F(int32_t, readModel, (API, void *h, const char *path), (h, path))
#define REQUIRED_FUNCTIONS(F) \
	F(void *, create, (API), ()) \
	F(void, destroy, (API, void *h), (h)) \
	F(const char *, version, (API), ()) \
	F(int32_t, getSizeofHighsInt, (API, const void *h), (h)) \
	F(int32_t, setBoolOptionValue, (API, void *h, const char *name, int32_t v), (h, name, v)) \
	F(int32_t, setIntOptionValue, (API, void *h, const char *name, int32_t v), (h, name, v)) \
	F(int32_t, setDoubleOptionValue, (API, void *h, const char *name, double v), (h, name, v)) \
	F(int32_t, setStringOptionValue, (API, void *h, const char *name, const char *v), (h, name, v)) \
	F(int32_t, addCols, \
	  (API, void *h, int32_t n, const double *cost, const double *lower, const double *upper, \
	   int32_t entries, const int32_t *start, const int32_t *index, const double *value), \
	  (h, n, cost, lower, upper, entries, start, index, value)) \
	F(int32_t, addRows, \
	  (API, void *h, int32_t n, const double *lower, const double *upper, \
	   int32_t entries, const int32_t *start, const int32_t *index, const double *value), \
	  (h, n, lower, upper, entries, start, index, value)) \
	F(int32_t, changeObjectiveOffset, (API, void *h, double offset), (h, offset)) \
	F(int32_t, changeColsIntegralityByRange, \
	  (API, void *h, int32_t first, int32_t last, const int32_t *kind), (h, first, last, kind)) \
	F(int32_t, setSolution, \
	  (API, void *h, const double *x, const double *rows, const double *x_dual, const double *row_dual), \
	  (h, x, rows, x_dual, row_dual)) \
	F(int32_t, setCallback, (API, void *h, highs_callback call, void *data), (h, call, data)) \
	F(int32_t, startCallback, (API, void *h, int kind), (h, kind)) \
	F(const void *, getCallbackDataOutItem, (API, const void *out, const char *name), (out, name)) \
	F(int32_t, zeroAllClocks, (API, const void *h), (h)) \
	F(int32_t, run, (API, void *h), (h)) \
	F(int32_t, getModelStatus, (API, const void *h), (h)) \
	F(int32_t, getNumCol, (API, const void *h), (h)) \
	F(double, getObjectiveValue, (API, const void *h), (h)) \
	F(int32_t, getIntInfoValue, (API, const void *h, const char *name, int32_t *v), (h, name, v)) \
	F(int32_t, getInt64InfoValue, (API, const void *h, const char *name, int64_t *v), (h, name, v)) \
	F(int32_t, getDoubleInfoValue, (API, const void *h, const char *name, double *v), (h, name, v)) \
	F(int32_t, getSolution, \
	  (API, const void *h, double *x, double *x_dual, double *rows, double *row_dual), \
	  (h, x, x_dual, rows, row_dual))

// A highs_api is a loaded library. Go cannot call through a function pointer, so
// each Highs_name has a lop_name that takes the library first.
typedef struct highs_api highs_api;

#define API const highs_api *api
#define DECLARE(result, name, parameters, arguments) result lop_##name parameters;
HIGHS_FUNCTIONS(DECLARE)

// lop_open loads a library. If it cannot, it writes why and returns NULL.
highs_api *lop_open(const char *path, char *why, int size);
void lop_close(highs_api *api);

// A highs_watch tells a running solver when to stop. See Limits in solver.go.
typedef struct {
	const highs_api *api;
	int cancelled;
	int64_t steps;
	uintptr_t enough; // a handle of the Go function, or 0
} highs_watch;

// lop_watch makes the solver h consult watch, which must outlive it.
int32_t lop_watch(void *h, highs_watch *watch);

// lop_cancel may be called from any thread.
void lop_cancel(highs_watch *watch);
