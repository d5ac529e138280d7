package input

import "bytes"

// Quiet is a copy of the source that tells the user nothing.
func (s *Source) Quiet() *Source {
	quiet := *s
	quiet.Report = &Report{}
	return &quiet
}

// HeadRecords streams the whole lines of the head, which for a wide table are many more
// than the sample's. Of a workbook, it streams the sample.
func (s *Source) HeadRecords() Records {
	if s.Book == nil {
		text := s.Head
		if !s.Complete {
			text = text[:bytes.LastIndexAny(text, "\r\n")+1]
		}
		return splitRecords(s, bytes.NewReader(text))
	}
	return func(yield func(Record, error) bool) {
		for _, r := range s.Sample {
			if !yield(r, nil) {
				return
			}
		}
	}
}

// Sheets names the sheets of a workbook, and is nil for text.
func (s *Source) Sheets() []string {
	if s.Book == nil {
		return nil
	}
	return s.Book.sheetNames()
}

// SheetRecords streams a sheet by its place among [Source.Sheets].
func (s *Source) SheetRecords(sheet int) Records {
	other, tab := *s.Book, s.Book.file.Tabs[sheet]
	var err error
	if other.content, err = other.file.Read(s.Context, tab); err != nil {
		return func(yield func(Record, error) bool) { yield(Record{}, Unreadable(s.Path, err)) }
	}
	other.sheet = tab.Name
	return other.records()
}
