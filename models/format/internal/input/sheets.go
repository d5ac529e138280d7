package input

// Sheets names the sheets of a workbook, and is nil for text.
func (s *Source) Sheets() []string {
	if s.Book == nil {
		return nil
	}
	return s.Book.file.GetSheetList()
}

// SheetRecords streams one of [Source.Sheets].
func (s *Source) SheetRecords(sheet string) Records {
	other := *s.Book
	other.src, other.sheet = s.Quiet(), sheet
	return other.records()
}
