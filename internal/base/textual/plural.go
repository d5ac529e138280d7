package textual

import "fmt"

// Count is a number of things, whose plural ends in s: "1 game", "380 games".
func Count[N int | int64](count N, thing string) string {
	if count == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", count, thing)
}
