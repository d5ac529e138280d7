//go:build cgo && linux

package testkit

// #include <malloc.h>
// static size_t in_use(void) {
// #if defined __GLIBC__ && __GLIBC_MINOR__ >= 33
// 	struct mallinfo2 info = mallinfo2();
// 	return info.uordblks + info.hblkhd;
// #else
// 	return 0;
// #endif
// }
import "C"

// CMemory is the bytes that malloc has handed out, or 0 where it does not tell.
func CMemory() int { return int(C.in_use()) }
