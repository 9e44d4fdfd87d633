package rule

import (
	"math"

	"cglab/internal/formula/arith"
)

// State is what a rule may know about a step.
// Another package converts pointers to an identical struct, so the fields keep this order.
type State struct {
	GG, GP, GD, GY, PP, PD, DD, DY, YY float64 // inner products of g, p, d, y
	Alpha, F, FPrev                    float64
	K, N                               float64
	Delta, Sigma                       float64
}

// A register holds one number of a compiled rule. The state's fields come first, then the parameters.
type register int32

const (
	regGG register = iota
	regGP
	regGD
	regGY
	regPP
	regPD
	regDD
	regDY
	regYY
	regAlpha
	regF
	regFPrev
	regK
	regN
	regDelta
	regSigma
	regParams
)

func (s *State) store(to []float64) {
	v := (*[regParams]float64)(to)
	v[regGG], v[regGP], v[regGD], v[regGY] = s.GG, s.GP, s.GD, s.GY
	v[regPP], v[regPD], v[regDD], v[regDY], v[regYY] = s.PP, s.PD, s.DD, s.DY, s.YY
	v[regAlpha], v[regF], v[regFPrev] = s.Alpha, s.F, s.FPrev
	v[regK], v[regN], v[regDelta], v[regSigma] = s.K, s.N, s.Delta, s.Sigma
}

type opcode uint8

const (
	codeAdd opcode = iota
	codeSub
	codeMul
	codeTerm // a·b, but 0 if a is, which keeps an absent vector out even if its product has overflowed
	codeDiv
	codeNeg
	codeMin
	codeMax
	codeSqrt
	codeChoose // b if the test a holds, else c
	codeApply  // op(a, b)
)

// An instruction computes one register from earlier ones.
type instruction struct {
	code         opcode
	out, a, b, c register
	op           *arith.Op
}

// Direction is −Scale·g + Beta·d + Theta·y.
type Direction struct{ Scale, Beta, Theta float64 }

// A heading is a Direction in registers.
type heading struct{ scale, beta, theta register }

func (h heading) in(v []float64) Direction { return Direction{v[h.scale], v[h.beta], v[h.theta]} }

// A Machine evaluates one rule, with its parameters set, in one state after another.
// It serves one goroutine, and allocates nothing once it is made.
type Machine struct {
	code   *code
	values []float64
	errors []float64 // bounds on how far rounding has moved the values; nil if nothing is claimed
}

// NewMachine returns a machine for the rule, given a value for each of its Params.
func (r *Rule) NewMachine(params []float64) Machine {
	c := r.code()
	m := Machine{code: c, values: c.evaluate(nil, nil, &State{}, params)}
	if len(c.claims) == 0 {
		return m
	}
	m.errors = make([]float64, len(m.values))
	for i, v := range m.values {
		if v != math.Trunc(v) { // a decimal such as 0.1 was rounded when it was read
			m.errors[i] = roundoff * math.Abs(v)
		}
	}
	return m
}

// evaluate returns the registers after those instructions, in one state. They are kept in room if they fit.
func (c *code) evaluate(room []float64, instructions []instruction, s *State, params []float64) []float64 {
	values := append(room, c.initial...)
	copy(values[regParams:], params)
	s.store(values)
	execute(instructions, values)
	return values
}

// Direction returns the formula's own direction in one state. It suits a single call, from any goroutine.
func (r *Rule) Direction(s *State, params []float64) Direction {
	c := r.code()
	var room [128]float64
	return c.direction.in(c.evaluate(room[:0], c.instructions[:c.eachStep], s, params))
}

// Run evaluates the rule in state s, and returns the formula's own direction.
func (m *Machine) Run(s *State) Direction {
	s.store(m.values)
	execute(m.code.instructions[:m.code.eachStep], m.values)
	return m.code.direction.in(m.values)
}

// Restart returns the direction of the first restart clause whose test held in the last Run.
// If a test had no value, nor has that direction.
func (m *Machine) Restart() (to Direction, due bool) {
	for _, r := range m.code.restarts {
		switch test := m.values[r.test]; {
		case test == 1:
			return r.to.in(m.values), true
		case test != 0:
			return Direction{test, test, test}, true
		}
	}
	return Direction{}, false
}

func execute(instructions []instruction, v []float64) {
	for i := range instructions {
		in := &instructions[i]
		a, b := v[in.a], v[in.b]
		switch in.code {
		case codeAdd:
			a += b
		case codeSub:
			a -= b
		case codeMul:
			a *= b
		case codeTerm:
			if a != 0 {
				a *= b
			}
		case codeDiv:
			a /= b
		case codeNeg:
			a = -a
		case codeMin:
			a = min(a, b)
		case codeMax:
			a = max(a, b)
		case codeSqrt:
			a = math.Sqrt(a)
		case codeChoose:
			a = arith.Choose(a, b, v[in.c])
		case codeApply:
			a = in.op.Value(a, b)
		}
		v[in.out] = a
	}
}
