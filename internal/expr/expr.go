// Package expr gives the names of package rule to the files that do not import it yet.
package expr

import "cglab/internal/formula/rule"

type (
	Claim   = rule.Claim
	Machine = rule.Machine
	Margin  = rule.Margin
	Rule    = rule.Rule
	State   = rule.State
)

const (
	MaxParams   = rule.MaxParams
	AnySearch   = rule.AnySearch
	Wolfe       = rule.Wolfe
	StrongWolfe = rule.StrongWolfe
	Exact       = rule.Exact
)

var ParseRule = rule.Parse
