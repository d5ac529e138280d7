package input

import "bytes"

// Quiet is a copy of the source that tells the user nothing and tries no flags.
func (s *Source) Quiet() *Source {
	quiet := *s
	quiet.Trial, quiet.told = nil, nil
	quiet.Opt.Notice, quiet.Opt.Summary, quiet.Opt.Detail = nil, nil, nil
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
