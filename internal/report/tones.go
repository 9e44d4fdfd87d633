package report

import (
	"cglab/internal/report/table"
	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
)

var verdictTones = map[string]table.Tone{
	string(study.Holds): table.Good, methods.OK.String(): table.Good,
	string(study.Partly): table.Doubtful, string(study.Depends): table.Doubtful, string(study.Unfinished): table.Doubtful,
	string(study.Fails): table.Bad, methods.Violated.String(): table.Bad, "refuted": table.Bad,
}

// toneOf colours statuses and verdicts as the explorer does. A verdict is known by its words, in any column.
func toneOf(key, text string) table.Tone {
	switch {
	case key == "status" && text == string(session.Converged):
		return table.Good
	case key == "status", key == "violations" && text != "0":
		return table.Bad
	case key == "point" && text != string(session.Minimum):
		return table.Doubtful
	case key == "method", key == "problem":
		return table.Plain
	}
	return verdictTones[text]
}
