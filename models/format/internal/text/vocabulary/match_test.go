package vocabulary

import "testing"

func TestAMeaningIsFoundHoweverItIsSpelled(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		matches func(string) bool
		yes, no []string
	}{
		{Voters.Matches, []string{"Count", "No. of votes", "# voters", "ballotWeight", "N"}, []string{"", "Non", "Votes %", "County"}},
		{Tail.Matches, []string{"source_id", "SourceID", "the winner", "Node 1"}, []string{"resource", "id source"}},
		{AboutVoter.Matches, []string{"#", "voterId", "Start time"}, []string{"Dates", "Madrid"}},
		{Contest.Matches, []string{"Races", "game_id"}, []string{"Grace"}},
		{Choice.Matches, []string{"Erstwahl"}, []string{"name"}},
		{Filler.Fills, []string{"Unnamed: 0", "totalVotes"}, []string{"", "Total Recall"}},
		{Total.Opens, []string{"Grand total", "Total output"}, []string{"TotalEnergies", "Summer"}},
	} {
		for _, text := range c.yes {
			if !c.matches(text) {
				t.Errorf("%q is not matched", text)
			}
		}
		for _, text := range c.no {
			if c.matches(text) {
				t.Errorf("%q is matched", text)
			}
		}
	}
}
