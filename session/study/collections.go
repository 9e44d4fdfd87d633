package study

import (
	"cglab/funcs"
	"cglab/session"
)

// collections is the built-in suites that come from no one paper.
var collections = []listedSuite{
	listCollection("mgh", "the problems of Moré, Garbow and Hillstrom"),
	listCollection("cutest", "problems of the CUTEst collection, with about 1000 variables"),
	listCollection("andrei", "the problems of Andrei's collection that are bounded below, with 1200 variables"),
}

// listCollection makes a suite of one of funcs.Collections, each function at its own n and start.
// It leaves out those that have no minimum to find.
func listCollection(name, about string) listedSuite {
	return listSuite(name, about, func() (problems []session.Problem) {
		for _, c := range funcs.Collections() {
			for _, f := range c.Funcs {
				if c.Name == name && !f.Unbounded {
					problems = append(problems, session.Problem{Func: f, N: f.DefaultN})
				}
			}
		}
		return problems
	})
}
