package methods

import "math"

// formula gives β or θ from the state and the rule's own parameter, if it has one.
type formula func(s *State, param float64) float64

// tmr1 removes from ‖g‖² the part of p along g, whatever its sign (Alkhouli et al., eq. 6):
//
//	β = (‖g‖² − m·|gᵀp|) / dᵀy
func tmr1(s *State, _ float64) float64 { return absDamped(s) / s.DY }

// amro damps both halves of MHS by m = ‖g‖/‖p‖ (Abdelrahman Abdalla et al., eq. 5):
//
//	β = gᵀ(g − m·p) / dᵀ(d − m·g)
func amro(s *State, _ float64) float64 { return damped(s) / (s.DD - s.m()*s.GD) }

// mhs keeps the numerator of HS over a new denominator (Rivaie et al., eq. 9):
//
//	β = gᵀy / dᵀ(d − g)
func mhs(s *State, _ float64) float64 { return s.GY / (s.DD - s.GD) }

// zmm is zmmFixed with δ_k chosen for conjugacy (Abdullah, eq. 20):
//
//	β = (gᵀy/dᵀy)(1 − gᵀs/D)
func zmm(s *State, _ float64) float64 { return s.GY / s.DY * (1 - s.gs()/s.drop()) }

// zmmFixed corrects HY as Andrei corrects DY (Abdullah, eq. 9):
//
//	β = α(‖g‖²/D − δ·gᵀs‖g‖²/D²)
func zmmFixed(s *State, delta float64) float64 {
	d := s.drop()
	return s.Alpha * s.GG / d * (1 - delta*s.gs()/d)
}

// hz is the rule of CG_DESCENT, with its lower bound (Hager and Zhang):
//
//	β = max(gᵀy/dᵀy − 2‖y‖²·gᵀd/(dᵀy)², −1/(‖d‖·min(0.01, ‖p‖)))
func hz(s *State, _ float64) float64 {
	return max((s.GY-2*s.YY*(s.GD/s.DY))/s.DY, -1/(math.Sqrt(s.DD)*min(0.01, math.Sqrt(s.PP))))
}

// dk is the direction nearest to memoryless BFGS, with its lower bound (Dai and Kou):
//
//	β = max(gᵀy/dᵀy − ‖y‖²·gᵀd/(dᵀy)², 0.5·gᵀd/‖d‖²)
func dk(s *State, _ float64) float64 { return max((s.GY-s.YY*(s.GD/s.DY))/s.DY, 0.5*s.GD/s.DD) }

// damped and absDamped are the numerators of the Wei–Yao–Liu family.
func damped(s *State) float64    { return s.GG - s.m()*s.GP }
func absDamped(s *State) float64 { return s.GG - s.m()*math.Abs(s.GP) }

func sd(*State, float64) float64          { return 0 }
func fr(s *State, _ float64) float64      { return s.GG / s.PP }
func prp(s *State, _ float64) float64     { return s.GY / s.PP }
func hs(s *State, _ float64) float64      { return s.GY / s.DY }
func cd(s *State, _ float64) float64      { return -s.GG / s.PD }
func ls(s *State, _ float64) float64      { return -s.GY / s.PD }
func dy(s *State, _ float64) float64      { return s.GG / s.DY }
func hy(s *State, _ float64) float64      { return s.GG / s.drop() }
func rmil(s *State, _ float64) float64    { return s.GY / s.DD }
func nrmi(s *State, _ float64) float64    { return s.GY / (s.GP - s.PD) }
func wyl(s *State, _ float64) float64     { return damped(s) / s.PP }
func mrm(s *State, _ float64) float64     { return damped(s) / (s.PP + math.Abs(s.GD)) }
func nprp(s *State, _ float64) float64    { return absDamped(s) / s.PP }
func prpPlus(s *State, _ float64) float64 { return max(prp(s, 0), 0) }
func hsPlus(s *State, _ float64) float64  { return max(hs(s, 0), 0) }
func hsDY(s *State, _ float64) float64    { return max(0, min(hs(s, 0), dy(s, 0))) }
func frPRP(s *State, _ float64) float64   { return max(-fr(s, 0), min(prp(s, 0), fr(s, 0))) }

func andrei(s *State, delta float64) float64 { return s.GG / s.DY * (1 - delta*s.GD/s.DY) }
func daiEta(s *State, eta float64) float64   { return eta * s.GG / (s.GD - eta*s.PD) }
func dprp(s *State, mu float64) float64      { return absDamped(s) / (mu*math.Abs(s.GD) + s.PP) }
func daiLiao(s *State, t float64) float64    { return (s.GY - t*s.gs()) / s.DY }

// Each θ cancels β·gᵀd in gᵀd_k when β has the same denominator.
func thetaHS(s *State, _ float64) float64   { return -s.GD / s.DY }
func thetaPRP(s *State, _ float64) float64  { return -s.GD / s.PP }
func thetaRMIL(s *State, _ float64) float64 { return -s.GD / s.DD }
