package format_test

import (
	"testing"

	"github.com/lop/lop/models/format"
)

func TestAnEdgeListIsTheSameHoweverItIsSaved(t *testing.T) {
	checkReadings(t, alike("a: 0 3 0 / b: 1 0 1 / c: 0 0 0",
		"a b 2\nb a\na b\nb c\nc c 9\n",
		"# a comment\na\tb\t3\n\nb\ta\t1\nb\tc\t1\n",
		"from,to,weight\na,b,3\nb,a,1\nb,c,1\n",
		"Results of 2020\n\nLoser;Year;Winner;Count\nb;2020;a;2,5\nb;2020;a;0,5\na;2020;b;1\nc;2020;b;1\n\nSource: invented\n",
		"winner,loser\na,b\na,b\nA, b\nb,a\nb,c,\n",
		"one,other,strength\na,b,3\nb,a,1\nb,c,1\nb,c,0\n",
		"a -> b 3 # heavy\nb -> a\nb -> c\n",
	)...)
}

func TestOddGraphsAreRead(t *testing.T) {
	checkReadings(t,
		reading{text: "from,to\n", want: ""},
		reading{text: "x x\n", want: "x: 0"},
		reading{text: "0 7\n7 1000000\n7 07\n", want: "0: 0 1 0 0 / 7: 0 0 1 1 / 1000000: 0 0 0 0 / 07: 0 0 0 0"},
		reading{text: "a b\nA b\nb b", opt: format.Options{KeepCase: true}, want: "a: 0 1 0 / b: 0 0 0 / A: 0 1 0"},
		reading{text: "a b\nA b\nb b", want: "a: 0 2 / b: 0 0", notice: "--keep-case"},
	)
}

func TestABadArcIsRefusedAtItsCell(t *testing.T) {
	checkReadings(t,
		reading{text: "a,b,1\nb,c,x\nc,a,1\na,c,1", want: `f:2: column 3: "x" is not a number`},
		reading{text: "a b 1\nb c 1\nc a 1\nd e inf", want: `f:4: column 3: "inf" is not a number`},
		reading{text: "a,b\nb,c\nz\nc,a\n", want: `f:3: column 2: "z" is alone`},
		reading{text: "a,b\nb,c\nc,a\nb", want: `f:4: column 2: "b" is alone`},
		reading{text: "a,b\nb,c\nc,a,1,2\na,c", want: `f:3: column 4: "2" is surplus`},
		reading{text: "from,to\na,b\n,c\n", want: "f:3: column 1: the arc has no first item"},
		reading{text: "a b 9e18\nb a 1\nb a 1\na b 9e18", want: "f:1: column 3: weights would overflow"},
	)
}
