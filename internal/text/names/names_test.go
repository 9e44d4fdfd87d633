package names

import "testing"

func TestFindForgivesSpellingAndOffersNearNames(t *testing.T) {
	ix := NewIndex("function", "see the list", [][]string{
		{"ext-white-holst", "White & Holst"}, {"booth"}, {"prp"}, {"prp+"},
	}, func(e []string) []string { return e })
	for typed, want := range map[string]string{
		"EXT_white holst": "ext-white-holst",
		"white–holst":     "ext-white-holst",
		"prp+":            "prp+",
		"boht":            `unknown function "boht"; did you mean booth?`,
		"white":           `unknown function "white"; did you mean ext-white-holst?`,
		"zzzzzz":          `unknown function "zzzzzz"; see the list`,
	} {
		var got string
		if e, err := ix.Find(typed); err != nil {
			got = err.Error()
		} else {
			got = e[0]
		}
		if got != want {
			t.Errorf("Find(%q) = %s, want %s", typed, got, want)
		}
	}
}
