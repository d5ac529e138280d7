package xmlscan

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func theirs(text string) (tokens string) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if err != nil {
			return tokens + err.Error()
		}
		switch t := token.(type) {
		case xml.StartElement:
			tokens += fmt.Sprintf("%d <%q>", line, t)
		case xml.EndElement:
			tokens += fmt.Sprintf("%d </%q>", line, t.Name)
		case xml.CharData:
			tokens += fmt.Sprintf("%d %q", line, t)
		}
	}
}

func ours(r io.Reader) (tokens string) {
	for s := New(r); ; {
		if err := s.Next(); err != nil {
			return tokens + err.Error()
		}
		switch s.Kind {
		case Start:
			tokens += fmt.Sprintf("%d <%q>", s.Line, s.Tag)
		case End:
			tokens += fmt.Sprintf("%d </%q>", s.Line, s.Tag.Name)
		case Text:
			tokens += fmt.Sprintf("%d %q", s.Line, s.Text)
		case Other:
		}
	}
}

func FuzzTokensAreThoseOfEncodingXML(f *testing.F) {
	for _, text := range []string{
		"<?xml version='1.0' encoding='latin1'?>\r\n<!DOCTYPE g [<!ENTITY a 'b'>]>\n<g>\n<n id='é'/><n\nid=\"a&amp;b\" />x &lt; y</g>\n",
		"<a:b c.d='1'><![CDATA[<x>]]><!-- c --><e f='/'>t</e ></a:b>end",
		"<a b=c>", "<a>\n&x;</a>", "<a b='<'/>", "<a>]]></a>", "<a>\xff</a>", "</a b='c'>", "<a", "<a ='b'/>", "<a b='c'd='e'/> ",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, want := ours(r), theirs(text); got != want {
				t.Errorf("%q gives\n%s, want\n%s", text, got, want)
			}
		}
	})
}
