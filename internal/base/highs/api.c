//go:build cgo && (linux || darwin)

#include "api.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

// WITHOUT_API turns the parameters of a lop_ function into those of HiGHS's own.
#define WITHOUT_API(api, ...) (__VA_ARGS__)

struct highs_api {
	void *handle;
#define FIELD(result, name, parameters, arguments) result(*name) WITHOUT_API parameters;
	HIGHS_FUNCTIONS(FIELD)
};

#define FORWARD(result, name, parameters, arguments) \
	result lop_##name parameters { return api->name ? api->name arguments : (result)-1; }
HIGHS_FUNCTIONS(FORWARD)

highs_api *lop_open(const char *path, char *why, int size) {
	highs_api *api = calloc(1, sizeof *api);
	if (!api || !(api->handle = dlopen(path, RTLD_NOW | RTLD_LOCAL))) {
		snprintf(why, size, "%s", api ? dlerror() : "out of memory");
		free(api);
		return NULL;
	}
#define RESOLVE(result, name, ...) api->name = dlsym(api->handle, "Highs_" #name);
#define REQUIRE(result, name, ...) \
	if (!api->name) { \
		snprintf(why, size, "it has no function Highs_" #name); \
		lop_close(api); \
		return NULL; \
	}
	HIGHS_FUNCTIONS(RESOLVE)
	REQUIRED_FUNCTIONS(REQUIRE)
	return api;
}

void lop_close(highs_api *api) {
	dlclose(api->handle);
	free(api);
}

enum { SIMPLEX_INTERRUPT = 1, MIP_INTERRUPT = 6 };

#define ITEM(type, name) (*(const type *)watch->api->getCallbackDataOutItem(out, name))

_Bool lopEnough(uintptr_t enough, double objective, double bound); // in handle.go

static int reached_limit(const highs_watch *watch, int kind, const void *out) {
	if (kind == SIMPLEX_INTERRUPT)
		return ITEM(int32_t, "simplex_iteration_count") >= watch->steps;
	return ITEM(int64_t, "mip_total_lp_iterations") + ITEM(int64_t, "mip_node_count") >= watch->steps ||
	       (watch->enough && lopEnough(watch->enough, ITEM(double, "mip_primal_bound"), ITEM(double, "mip_dual_bound")));
}

// poll is in C because HiGHS calls it at every iteration. It always writes its
// answer, since HiGHS keeps the last one from run to run.
static void poll(int kind, const char *message, const void *out, int *interrupt, void *data) {
	highs_watch *watch = data;
	if (kind == SIMPLEX_INTERRUPT || kind == MIP_INTERRUPT)
		*interrupt = __atomic_load_n(&watch->cancelled, __ATOMIC_RELAXED) || reached_limit(watch, kind, out);
}

int32_t lop_watch(void *h, highs_watch *watch) {
	const highs_api *api = watch->api;
	if (api->setCallback(h, poll, watch) < 0 || api->startCallback(h, SIMPLEX_INTERRUPT) < 0)
		return -1;
	return api->startCallback(h, MIP_INTERRUPT);
}

void lop_cancel(highs_watch *watch) { __atomic_store_n(&watch->cancelled, 1, __ATOMIC_RELAXED); }
