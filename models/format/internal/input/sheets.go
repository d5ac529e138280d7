package input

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
	if other.content, err = other.file.Read(other.ctx, tab); err != nil {
		return func(yield func(Record, error) bool) { yield(Record{}, Unreadable(s.Path, err)) }
	}
	other.sheet = tab.Name
	return other.records()
}
