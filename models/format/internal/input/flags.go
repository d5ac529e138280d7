package input

// Flags, Working and Advice serve the table readers until they propose readings.
type Flags []string

func (s *Source) Working(...Flags) []Flags { return nil }
func (s *Source) Advice(...Flags) string   { return "" }
