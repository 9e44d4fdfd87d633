package rule

import "testing"

var latexRules = map[string]string{
	`m\ `: "β = m; d_k = −g + β·d",
	`m,$`: "β = m; d_k = −g + β·d",
	`\theta_k=m; \beta_k^N=m; d_k=-\theta_kg_k+\beta_k^Ns_{k-1}`:                                     "θ = m; β^{N} = m; d_k = −θ·g + β^{N}·s",
	`y_k^*=y_k+s_k; \beta_k=y_k^{*T}g_{k+1}`:                                                         "ystar = y + s; β = ystarᵀg; d_k = −g + β·d",
	`\begin{align*} t &= m, \label{eq:t} \\ d_{k+1} &= -g_{k+1} \\ &+ t d_k. \tag{2.1} \end{align*}`: "t = m; d_k = −g + t·d",
	`\beta=\left\{\begin{array}{ll} m, & \mbox{if } m<1,\\ 0, & \mbox{otherwise,}\end{array}\right.`: "β = if(m < 1, m, 0); d_k = −g + β·d",

	// The first direction is −g anyway, whatever number the paper gives it.
	`d_k=\begin{cases}-g_k, & k=1,\\ -g_k+\frac{m}{k}d_{k-1}, & k\geq 2.\end{cases}`:        "d_k = −g + m/(k + 1)·d",
	`d_k=\begin{cases}-g_k+k d_{k-1} & \text{for } k>0\\ -g_0 & \text{for } k=0\end{cases}`: "d_k = −g + k·d",
	`d_{k+1}=\begin{cases}-g_{k+1} & k=0\\ -g_{k+1}+m d_k & \text{otherwise}\end{cases}`:    "d_k = −g + m·d",
	`d_k=\begin{cases}-g_k & k=1 \text{ or } m>1\\ -m g_k & \text{else}\end{cases}`:         "d_k = if(k + 1 == 1 or m > 1, −g, −m·g)",
	`\beta_k=\begin{cases}0 & k=1\\ m & m<1\\ 1 & k>1\end{cases}`:                           "β = if(m < 1, m, 1); d_k = −g + β·d",

	`\theta_k^{S} = m^k; d_k = -\theta^{S}_k g_k`:                                      "θ^{S} = m^k; d_k = −θ^{S}·g",
	`\beta_k = \frac{\|g_k\|^2}{d^{T}_{k-1} y_{k-1}}`:                                  "β = ‖g‖²/(dᵀy); d_k = −g + β·d",
	`\frac{\langle g_{k+1}, y_k \rangle}{\mathbf{d}_k^\mathsf{T} {y}_{k}}`:             "β = gᵀy/(dᵀy); d_k = −g + β·d",
	`\beta_k^{\mathrm{N}} = \max\left\{0, \beta_k^{PRP}\right\}.`:                      "β^{N} = max(0, PRP); d_k = −g + β^{N}·d",
	`\bar{y}_k = y_k + s_k; y_k^* = 2\bar y_k; d_{k+1} = -g_{k+1} + \frac{y^{*}_k}{2}`: "ybar = y + s; ystar = 2·ybar; d_k = −g + ystar/2",
	"d_k = \\begin{cases} -g_k & \\text{if}\\ |g_k^T g_{k-1}| \\geq \\lVert g_k \\rVert^2 \\\\\n -g_k + \\beta_k^{FR} d_{k-1} & \\text{else} \\end{cases}": "d_k = if(|gᵀp| ≥ ‖g‖², −g, −g + FR·d)",
}

func TestLatexRules(t *testing.T) {
	for src, want := range latexRules {
		if r, err := Parse(src, classicRules); err != nil {
			t.Errorf("%s: %v", src, err)
		} else if reading(r) != want {
			t.Errorf("%s reads as %s, want %s", src, reading(r), want)
		}
	}
}
