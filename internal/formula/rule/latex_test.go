package rule

import "testing"

var latexRules = map[string]string{
	`m\ `: "β = m; d_k = −g + β·d",
	`m,$`: "β = m; d_k = −g + β·d",
	`\theta_k=m; \beta_k^N=m; d_k=-\theta_kg_k+\beta_k^Ns_{k-1}`:                                     "θ = m; β^{N} = m; d_k = −θ·g + β^{N}·s",
	`y_k^*=y_k+s_k; \beta_k=y_k^{*T}g_{k+1}`:                                                         "ystar = y + s; β = ystarᵀg; d_k = −g + β·d",
	`\begin{align*} t &= m, \label{eq:t} \\ d_{k+1} &= -g_{k+1} \\ &+ t d_k. \tag{2.1} \end{align*}`: "t = m; d_k = −g + t·d",
	`\beta=\left\{\begin{array}{ll} m, & \mbox{if } m<1,\\ 0, & \mbox{otherwise,}\end{array}\right.`: "β = if(m < 1, m, 0); d_k = −g + β·d",

	// Braces that only group.
	`\frac{{g_{k}^{T}}y_{k-1}}{d_{k-1}^{T}y_{k-1}}`:                                        "β = gᵀy/(dᵀy); d_k = −g + β·d",
	`\frac{g_k^T}{\|g_{k-1}\|^2}(g_k - g_{k-1}) + ({{-g}^T})d + g_k{}^T s`:                 "β = (g/‖p‖²)ᵀ(g − p) + (−g)ᵀd + gᵀs; d_k = −g + β·d",
	`{{\beta }_{k}}=\frac{{{g}_{k}}^{T}{{y}_{k-1}}}{{{\left\| {{g}_{k-1}} \right\|}^{2}}}`: "β = gᵀy/‖p‖²; d_k = −g + β·d",
	`{\beta_k^{N}} = m; {{d}_{k}}=-{{g}_{k}}+{\beta_k^{N}}{{d}_{k-1}}`:                     "β^{N} = m; d_k = −g + β^{N}·d",

	// Names that are defined after their use.
	`β_k = μ_k g_k'y/d'y, where μ_k = 1/m`:                                                        "μ = 1/m; β = μ·gᵀy/(dᵀy); d_k = −g + β·d",
	`\beta_k = |a| m \text{, where } a = 2b, \ m = 3 \text{ and } b = k`:                          "b = k; a = 2·b; m = 3; β = |a|·m; d_k = −g + β·d",
	`d_k = -\theta_k g_k + \beta_k^{HS} d_{k-1} \\ \theta_k = m \\ \text{with } \beta_k^{HS} = 1`: "θ = m; β^{HS} = 1; d_k = −θ·g + β^{HS}·d",
	`\beta_k = \max(HS, \eta_k), \quad \eta_k = -1/\eta, \quad \eta = 0.01`:                       "η = 0.01; η_k = −1/η; β = max(HS, η_k); d_k = −g + β·d",
	`param eta = 2; beta = eta_k, where eta_k = eta m, and y_{k-1} = g_k - g_{k-1}`:               "param η = 2; η_k = η·m; β = η_k; d_k = −g + β·d",
	`HS; claim g'd_k < -t under wolfe, where t = 0`:                                               "β = HS; d_k = −g + β·d; t = 0; claim gᵀd_k < −t under wolfe",
	`β_k = θ_k·FR + (1 − θ_k)·PRP, where θ_k = m`:                                                 "θ = m; β = θ·FR + (1 − θ)·PRP; d_k = −g + β·d",
	`beta = u + t; param t = 1; param u = 2`:                                                      "param u = 2; param t = 1; β = u + t; d_k = −g + β·d",
	`where = 2; beta = m where; claim g'd_k < 0 under wolfe with sigma = 0.1`:                     "where = 2; β = m·where; d_k = −g + β·d; claim gᵀd_k < 0 under wolfe, σ == 0.1",

	`d_k=\begin{cases}-g_k; & k = 0\\ -g_k+m d_{k-1}; & k\ge 1;\end{cases}`: "d_k = −g + m·d",
	`\begin{cases} m; & m < 1; \\ 1; & \text{otherwise;} \end{cases}`:       "β = if(m < 1, m, 1); d_k = −g + β·d",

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

func TestALineSearchCanDefineANameAfterItsUse(t *testing.T) {
	if _, err := ParseLineSearch(`accept f_{k+1} \le f_k + \mu \alpha {g_k^T}d_k, \text{ where } \mu = 0.1`); err != nil {
		t.Error(err)
	}
}
