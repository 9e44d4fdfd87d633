package setup_test

import "testing"

func TestASearchIsTypedInTheEditorAndStaysOnOffer(t *testing.T) {
	const text = "mine: param mu = 0.5; accept f_{k+1} <= f_k - mu*alpha^2"
	d := open(t, 100, 30)
	d.Press("W", "your own", "enter").Sees("Your own line search", "the step on trial")
	d.Press("mine: accept f_{k+2} < 0").Sees("✗", "out of reach").Press("esc", "W", "your own", "enter").Sees("f_{k+2}")
	d.Press("ctrl+u", text).Sees("accept φ(α) ≤ φ(0) − μ·α²").Press("enter").Has("search", text)
	d.Press("W", "zoom", "enter").Has("search", "zoom")
	d.Press("W", "mine", "enter").Has("search", text)
	d.Press("o", "enter").Has("search", text)
}

func TestABuiltInSearchOpensAsItsText(t *testing.T) {
	d := open(t, 100, 30)
	d.Press("W", "fixed", "ctrl+e").Sees("my-fixed: param alpha = 1").Press("/2", "enter").Has("search", "my-fixed: param alpha = 1; first = alpha/2")
	d.Press("W", "first = 0.1", "enter").Has("search", "first = 0.1")
}
