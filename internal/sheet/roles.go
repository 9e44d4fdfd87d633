package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"cglab/internal/sheet/grid"
	"cglab/internal/text/names"
	"cglab/internal/text/textio"
)

// A role is what a column holds. Its text is the name that users give it.
type role string

const (
	unknown role = ""
	ignored role = "ignore"

	// Labels, which together name a problem.
	problemRole role = "problem"
	funcRole    role = "func"
	sizeRole    role = "n"
	startRole   role = "x0"
	groupRole   role = "suite"
	serialRole  role = "serial"

	methodRole  role = "method"
	settingRole role = "setting" // a part of the method's name

	iterationsRole role = "iterations"
	evalsRole      role = "evals"
	fEvalsRole     role = "f-evals"
	gEvalsRole     role = "g-evals"
	secondsRole    role = "seconds"
	costRole       role = "cost" // of no stated kind

	statusRole role = "status" // words such as converged
	solvedRole role = "solved" // true or 1 for a success
	failedRole role = "failed" // true or 1 for a failure

	detailRole role = "detail" // a figure that no study ranks by
	factRole   role = "fact"   // a figure that is often about the problem, or about all the methods
	codeRole   role = "code"   // often tells how a run ended
	noteRole   role = "note"

	// These say how a column is written, beside any other role.
	decimalPoint role = "decimal-point"
	decimalComma role = "decimal-comma"
)

func (r role) is(any ...role) bool { return slices.Contains(any, r) }

func (r role) isAmong(list []role) bool { return r.is(list...) }

func (r role) isLabel() bool {
	return r.is(problemRole, funcRole, sizeRole, startRole, groupRole, serialRole)
}
func (r role) headsRows() bool { return r.isLabel() || r == methodRole }
func (r role) isCount() bool   { return r.is(iterationsRole, evalsRole, fEvalsRole, gEvalsRole) }
func (r role) isCost() bool    { return r.isCount() || r.is(secondsRole, costRole) }
func (r role) isOutcome() bool { return r.is(statusRole, solvedRole, failedRole) }
func (r role) isMeasure() bool { return r.isCost() || r.isOutcome() || r == detailRole }

// RoleNames lists the roles that a user can give, for help and completion.
func RoleNames() []string {
	return strings.Fields("problem func n x0 method setting iterations evals f-evals g-evals seconds cost status solved failed ignore decimal-point decimal-comma")
}

// A heading only suggests a role; the column's values must bear it out.
var suggested = sync.OnceValue(func() map[string]role {
	byHead := map[string]role{}
	for r, heads := range map[role]string{
		groupRole:   "suite set testset group paper category collection",
		serialRole:  "no nr num number id index idx sno sn row unnamed0 problemno probno problemid problemnumber",
		problemRole: "problem problems prob name problemname testproblem testproblems instance case testcase label",
		funcRole: "func funcs function functions fn fun fct funcname functionname testfunction testfunctions " +
			"objective objectivefunction formula funktion fonction función",
		sizeRole: "n dim dims dimension dimensions size nvar nvars numvars problemsize taille vars variables ndim dimn dimensionn numberofvariables noofvariables",
		startRole: "x0 xo start starts startpoint startingpoint startingpoints init initial initialpoint initialpoints " +
			"initialguess initialvalue initialvalues startingvalue startingvalues startvalue xinit xstart startpunkt pointinitial startx0 initialpointx0 startingpointx0",
		iterationsRole: "it its ni noi nit",
		evalsRole:      "nfg fgcnt fgev fgevals",
		fEvalsRole:     "nf nof nfe nfev nfun nfunc fe",
		gEvalsRole:     "ng nog nge ngev njev ngrad ge grads",
		secondsRole: "seconds secs sec time times cpu cpus cputime cputimes tcpu runtime walltime elapsed elapsedtime " +
			"timesec timeseconds cpusec cpuseconds",
		costRole:   "cost",
		methodRole: "method methods methode méthode metodo método solver algorithm algo alg optimizer rule",
		statusRole: "status statut stato outcome exit exitstatus termination flag exitflag",
		solvedRole: "solved success converged ok",
		failedRole: "failed failure",
		detailRole: "restarts nrs irs f fx fval fmin fopt gnorm normg gradnorm violations worstratio error residual",
		factRole: "m nnz nonzeros year seed tol tolerance weight residuals terms equations constraints ratio gap diff difference speedup rank " +
			"f0 fx0 change improvement reduction kappa cond condition density optimum best winner total sum average avg mean median min max",
		codeRole: "info code retcode returncode exitcode errorcode statuscode rc ret ierr ier ifail iflag istop inform err conv " +
			"diverged fail result state message msg reason stop stopreason end done finished aborted timeout timedout " +
			"issolved issuccess isconverged hasconverged ergebnis resultat résultat resultado estado état",
		noteRole: "note notes comment comments remark remarks description source reference ref partial",
	} {
		for head := range strings.FieldsSeq(heads) {
			byHead[head] = r
		}
	}
	return byHead
})

func roleOf(head string) role {
	const longest = 80
	switch {
	case len(head) > longest:
		return unknown
	case strings.HasSuffix(strings.TrimRight(head, ")}"), "*") && slices.Contains([]string{"f", "x", "fx"}, fold(head)):
		return factRole // the known minimum
	case head == "#" || head == "№":
		return serialRole
	case head == "#f" || head == "#g":
		return roleOf("n" + head[1:])
	}
	if rest, seconds := timeUnitIn(head); seconds > 0 && roleOf(rest) == secondsRole {
		return secondsRole
	}
	name, _, _ := strings.Cut(head, "(")
	if r := suggested()[fold(name)]; r.isLabel() { // "Dimension (required)"
		return cmp.Or(suggested()[fold(head)], r)
	}
	r := cmp.Or(suggested()[fold(head)], countRole(fold(head)))
	if word := fold(head); r == unknown && (strings.HasPrefix(word, "converg") || strings.HasPrefix(word, "konverg")) && !strings.Contains(head, " ") {
		return codeRole
	}
	return r
}

// timeUnitIn takes the unit from a heading such as "FR (ms)" or time_ms, and gives its length in seconds, or 0.
func timeUnitIn(head string) (rest string, seconds float64) {
	bare := strings.TrimRight(head, ")]")
	at := strings.LastIndexAny(bare, "([_/ ")
	if at <= 0 || grid.SecondsIn(bare[at+1:]) == 0 {
		return head, 0
	}
	return strings.TrimSuffix(textio.Trim(bare[:at]), " in"), grid.SecondsIn(bare[at+1:])
}

// countForm is how counts are headed: by what is counted, before or after a word for counting.
var countForm = textio.Pattern(`^(?:n|num|noof|numberof|total)?(?:(it[eé]?r(?:s|a[tcçz]i?[oóõ]n?(?:e[ns]?|[is])?)?)|` +
	`(?:(f|fn|func?|function|obj)|(g|gr|grad|gradient|jac))(?:eval(?:uation)?|call|count)s?|` +
	`(?:eval|call|count)s?(?:(f|fn|func?|function|obj)|(g|gr|grad|gradient|jac))|(eval(?:uation)?s?))$`)

func countRole(word string) role {
	byGroup := []role{iterationsRole, fEvalsRole, gEvalsRole, fEvalsRole, gEvalsRole, evalsRole}
	if m := countForm().FindStringSubmatch(word); m != nil {
		return byGroup[slices.IndexFunc(m[1:], func(group string) bool { return group != "" })]
	}
	return unknown
}

// fold keeps only letters and digits, in lower case, so that "Start point", start_point and "No." match their keys.
func fold(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '₀' || r == '⁰':
			return '0'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}

// roles is what the user has said of some columns and rows.
type roles []*givenRole

type givenRole struct {
	name  string
	parts []role   // one for each figure in a cell
	marks []string // the cells that mean solved, or failed
	used  bool
}

// parseRoles reads texts such as m=ignore, flag=solved:0,1 and FR=iterations/evals/seconds. Before the = stands
// a column's heading, its number after a #, or a row's label.
func parseRoles(texts []string) (given roles, err error) {
	for _, text := range texts {
		m := roleForm().FindStringSubmatch(text)
		if m == nil {
			return nil, fmt.Errorf("%s is not HEADING=ROLE; the roles are %s", textio.Quote(text), strings.Join(RoleNames(), ", "))
		}
		g := &givenRole{name: textio.Trim(m[1])}
		for part := range strings.SplitSeq(m[2], "/") {
			name, err := names.Choose("role", part, RoleNames()...)
			if err != nil {
				return nil, err
			}
			g.parts = append(g.parts, role(name))
		}
		if m[3] != "" {
			if !g.parts[0].is(solvedRole, failedRole) {
				return nil, fmt.Errorf("in %s, only solved and failed take values, as in flag=solved:0", textio.Quote(text))
			}
			g.marks = strings.Split(m[3][1:], ",")
		}
		given = append(given, g)
	}
	return given, nil
}

var roleForm = textio.Pattern(`(?s)^(.+?)=([\w /-]+)(:.*)?$`)

// find prefers a name in the same case, since n and N may be two columns.
func (r roles) find(name string, others []string, isMark bool) *givenRole {
	for _, g := range slices.Backward(r) {
		named := g.name == name || strings.EqualFold(g.name, name) && !slices.Contains(others, g.name)
		if named && g.parts[0].is(decimalPoint, decimalComma) == isMark {
			g.used = true
			return g
		}
	}
	return nil
}

func position(at int) string { return "#" + strconv.Itoa(at+1) }

// column returns the role, or the decimal mark, that a column was given by its number or its heading, or nil.
func (r roles) column(at int, heads []string, isMark bool) *givenRole {
	return cmp.Or(r.find(position(at), nil, isMark), r.find(heads[at], heads, isMark))
}

// CheckUsed refuses a role that named nothing in the tables read.
func (q Query) CheckUsed() error {
	for _, g := range q.given {
		if !g.used {
			return fmt.Errorf("--role: no column or row is called %s; give its heading, or its number as in #3", textio.Quote(g.name))
		}
	}
	return nil
}

// flag writes the flag that gives a column or row its role.
func flag(name string, r role) string { return textio.ShellFlag("role", name+"="+string(r)) }
