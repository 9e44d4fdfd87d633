package funcs

import "math"

// Each kernel has its own loop: a call through a function value for each pair
// would cost more than most of these terms do.

func rosenbrock(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := b-a*a, 1-a
		f += 100*u*u + v*v
		if g != nil {
			g[i-1], g[i] = -400*a*u-2*v, 200*u
		}
	}
	return f
}

func whiteHolst(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := b-a*a*a, 1-a
		f += 100*u*u + v*v
		if g != nil {
			g[i-1], g[i] = -600*a*a*u-2*v, 200*u
		}
	}
	return f
}

func shallow(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := a*a-b, 1-a
		f += u*u + v*v
		if g != nil {
			g[i-1], g[i] = 4*a*u-2*v, -2*u
		}
	}
	return f
}

func beale(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		p, q, r := 1-b, 1-b*b, 1-b*b*b
		u, v, w := 1.5-a*p, 2.25-a*q, 2.625-a*r
		f += u*u + v*v + w*w
		if g != nil {
			g[i-1], g[i] = -2*(u*p+v*q+w*r), 2*a*(u+b*(2*v+3*b*w))
		}
	}
	return f
}

func freudensteinRoth(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := -13+a+((5-b)*b-2)*b, -29+a+((b+1)*b-14)*b
		f += u*u + v*v
		if g != nil {
			g[i-1], g[i] = 2*(u+v), 2*(u*((10-3*b)*b-2)+v*((3*b+2)*b-14))
		}
	}
	return f
}

func himmelblau(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := a*a+b-11, a+b*b-7
		f += u*u + v*v
		if g != nil {
			g[i-1], g[i] = 4*a*u+2*v, 2*u+4*b*v
		}
	}
	return f
}

func tridiagonal1(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := a+b-3, a-b+1
		cube := v * v * v
		f += u*u + cube*v
		if g != nil {
			g[i-1], g[i] = 2*u+4*cube, 2*u-4*cube
		}
	}
	return f
}

func diagonal4(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		f += (a*a + 100*b*b) / 2
		if g != nil {
			g[i-1], g[i] = a, 100*b
		}
	}
	return f
}

func denschnb(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := a-2, b+1
		f += u*u*(1+b*b) + v*v
		if g != nil {
			g[i-1], g[i] = 2*u*(1+b*b), 2*(u*u*b+v)
		}
	}
	return f
}

func maratos(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u := a*a + b*b - 1
		f += a + 100*u*u
		if g != nil {
			g[i-1], g[i] = 1+400*a*u, 400*b*u
		}
	}
	return f
}

func bd1(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		e := math.Exp(a - 1)
		u, v := a*a+b*b-2, e-b
		f += u*u + v*v
		if g != nil {
			g[i-1], g[i] = 4*a*u+2*v*e, 4*b*u-2*v
		}
	}
	return f
}

func psc1(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u := a*a + b*b + a*b
		sinA, cosA := math.Sincos(a)
		sinB, cosB := math.Sincos(b)
		f += u*u + sinA*sinA + cosB*cosB
		if g != nil {
			g[i-1], g[i] = 2*(u*(2*a+b)+sinA*cosA), 2*(u*(2*b+a)-sinB*cosB)
		}
	}
	return f
}

func hiebert(x, g []float64) (f float64) {
	for i := 1; i < len(x); i += 2 {
		a, b := x[i-1], x[i]
		u, v := a-10, a*b-50000
		f += u*u + v*v
		if g != nil {
			g[i-1], g[i] = 2*(u+v*b), 2*v*a
		}
	}
	return f
}

func wood(x, g []float64) (f float64) {
	for i := 3; i < len(x); i += 4 {
		a, b, c, d := x[i-3], x[i-2], x[i-1], x[i]
		u, v := a*a-b, c*c-d
		f += 100*u*u + (a-1)*(a-1) + 90*v*v + (1-c)*(1-c) + 10.1*((b-1)*(b-1)+(d-1)*(d-1)) + 19.8*(b-1)*(d-1)
		if g != nil {
			g[i-3], g[i-2] = 400*a*u+2*(a-1), -200*u+20.2*(b-1)+19.8*(d-1)
			g[i-1], g[i] = 360*c*v+2*(c-1), -180*v+20.2*(d-1)+19.8*(b-1)
		}
	}
	return f
}

func powell(x, g []float64) (f float64) {
	for i := 3; i < len(x); i += 4 {
		a, b, c, d := x[i-3], x[i-2], x[i-1], x[i]
		t, u, v, w := a+10*b, c-d, b-2*c, a-d
		v3, w3 := v*v*v, w*w*w
		f += t*t + 5*u*u + v3*v + 10*w3*w
		if g != nil {
			g[i-3], g[i-2], g[i-1], g[i] = 2*t+40*w3, 20*t+4*v3, 10*u-8*v3, -10*u-40*w3
		}
	}
	return f
}
