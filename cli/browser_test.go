//go:build browser

package cli_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/lop/lop/internal/base/textual"
)

const oddName = `<img src=x>"&'$(x)5%`

func runLop(t *testing.T, args ...string) {
	t.Helper()
	if out, err := exec.Command("lop", args...).CombinedOutput(); err != nil {
		t.Fatalf("lop %v: %v\n%s", args, err, out)
	}
}

// A view is what the browser makes of a file.
type view struct {
	Texts     []string // of the figures
	Cells     []string
	Figures   int
	Verdict   string
	Active    int // elements that run or fetch something
	Clipped   []string
	Overlaps  []string
	Scrolling bool // sideways
}

const inspect = `(() => {
	const all = (selector, root = document) => [...root.querySelectorAll(selector)];
	const view = {
		Texts: all("svg text").map(e => e.textContent), Cells: all("td").map(e => e.textContent),
		Figures: all("svg").length, Active: all("script, img, link, iframe, parsererror").length, Clipped: [], Overlaps: [],
		Verdict: document.querySelector("#verdict")?.innerText ?? "",
		Scrolling: document.documentElement.scrollWidth > innerWidth,
	};
	for (const svg of all("svg")) {
		const frame = svg.getBoundingClientRect(), texts = all("text", svg), boxes = texts.map(e => e.getBoundingClientRect());
		const inside = (a, b) => Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top);
		boxes.forEach((a, i) => {
			if (Math.min(a.left - frame.left, frame.right - a.right, a.top - frame.top, frame.bottom - a.bottom) < -2)
				view.Clipped.push(texts[i].textContent);
			if (boxes.slice(0, i).some(b => inside(a, b) > 2))
				view.Overlaps.push(texts[i].textContent);
		});
	}
	return view;
})()`

// open shows a file in headless Chromium, which reaches no network.
func open(t *testing.T, path string) view {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.WindowSize(1200, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()
	if _, err := chromedp.Run(ctx, chromedp.Navigate("file://"+path)); err != nil {
		t.Fatal(err)
	}
	v, err := chromedp.Run(ctx, chromedp.Evaluate[view](inspect))
	if err != nil {
		t.Fatal(err)
	}
	if v.Active > 0 || len(v.Clipped) > 0 || len(v.Overlaps) > 0 {
		t.Errorf("%d active elements; cut off: %q; overlapping: %q", v.Active, v.Clipped, v.Overlaps)
	}
	return v
}

func TestBrowserShowsAReadableReport(t *testing.T) {
	const methods = "becker,borda,level,mincut,rborda,becker+ls,borda+ls,rborda+ls"
	set, page := t.TempDir(), filepath.Join(t.TempDir(), "report.html")
	names := []string{oddName}
	for i := range 77 {
		names = append(names, fmt.Sprint("instance_", i))
	}
	for i, name := range names {
		runLop(t, "generate", "io", "-n", fmt.Sprint(25+i%2*5), "--seed", fmt.Sprint(i+1), "-o", filepath.Join(set, name))
	}
	runLop(t, "compare", set, "--methods", methods, "--max-size", "5,10,15", "--target", "0.1%", "-o", page)

	v := open(t, page)
	if v.Figures != 14 || v.Scrolling || !slices.Contains(v.Cells, oddName) {
		t.Errorf("%d figures, scrolling %t, cells %q", v.Figures, v.Scrolling, v.Cells)
	}
	for _, want := range slices.Concat(names, strings.Split(methods, ","), []string{
		"Instance", "Deviation (%)", "Leaf size (items)", "Mean deviation (%)", "Mean time (s, log scale)", "Instances (%)",
		"Time (s, log scale)", "Runs on target (%)", "Mean rank on 78 instances",
	}) {
		if !slices.Contains(v.Texts, want) {
			t.Errorf("no figure shows %q", want)
		}
	}
}

func TestBrowserShowsAReadableResult(t *testing.T) {
	labels := []string{oddName, "</svg><script>alert(1)</script>", "東京", strings.Repeat("W", 150)}
	var games strings.Builder
	writer := csv.NewWriter(&games)
	if err := writer.WriteAll([][]string{{"winner", "loser"}, labels[:2], labels[1:3], {labels[2], labels[0]}, labels[2:]}); err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	input, page := filepath.Join(folder, oddName), filepath.Join(folder, "result.html")
	if err := os.WriteFile(input, []byte(games.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	runLop(t, "solve", input, "--resample", "50", "-o", page)

	v := open(t, page)
	if v.Figures != 2 || v.Scrolling || !strings.Contains(v.Verdict, "first place is tied") || !strings.Contains(v.Verdict, labels[1]) {
		t.Errorf("%d figures, scrolling %t, and the verdict %q", v.Figures, v.Scrolling, v.Verdict)
	}
	for _, label := range labels {
		if !slices.Contains(v.Cells, label) || !slices.Contains(v.Texts, textual.Shorten(label, 30)) {
			t.Errorf("the tables or the figures lack %q", label)
		}
	}
}

func TestBrowserShowsLargeResults(t *testing.T) {
	for _, instance := range [][]string{{"io", "-n", "130"}, {"graph", "-n", "3000", "--arcs", "9000"}} {
		input, page := filepath.Join(t.TempDir(), "input"), filepath.Join(t.TempDir(), "result.html")
		runLop(t, slices.Concat([]string{"generate"}, instance, []string{"-o", input})...)
		runLop(t, "solve", input, "--method", "borda", "-o", page)
		if v := open(t, page); v.Figures != 1 || v.Scrolling || len(v.Texts) < 4*79 {
			t.Errorf("%s: %d figures with %d texts, scrolling %t", instance, v.Figures, len(v.Texts), v.Scrolling)
		}
	}
}
