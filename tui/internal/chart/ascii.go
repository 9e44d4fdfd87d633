package chart

import "unicode"

// asciiWords spells characters in running text.
var asciiWords = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'η': "eta", 'θ': "theta", 'μ': "mu", 'µ': "u", 'π': "pi",
	'ρ': "rho", 'σ': "sigma", 'τ': "tau", 'φ': "phi", 'Σ': "sum", 'Δ': "d", '√': "sqrt ", '∞': "inf", '°': " deg",
	'≤': "<=", '≥': ">=", '≠': "!=", '±': "+-", '½': "1/2", '¼': "1/4", '²': "^2", '³': "^3", '⁶': "^6", '…': "...",
	'←': "left", '→': "right", '↑': "up", '↓': "down", '‖': "||", '·': "*", 'ₖ': "_k", 'κ': "kappa", 'λ': "lambda", '∇': "grad ",
}

// asciiRunes stands in for characters that must keep to one cell.
var asciiRunes = map[rune]rune{
	'‖': '|', 'ᵀ': '\'', '′': '\'', '’': '\'', '−': '-', '–': '-', '—': '-', '·': '.', '×': 'x', '…': '~', '₀': '0', '₁': '1', '₂': '2',
	'₋': '-', '₊': '+', '⁻': '-', '¹': '1', 'é': 'e', 'í': 'i', 'è': 'e', '“': '"', '”': '"', '≈': '~',
	'─': '-', '━': '=', '┄': '-', '╌': '-', '│': '|', '┊': ':', '┤': '+', '└': '+', '┬': '+', '┴': '+', '╵': '\'', '█': '#', '░': '.', '▏': '|',
	'●': '*', '■': '#', '▲': '^', '▼': 'v', '★': '&', '✚': '%', '♣': '$', '♥': '@', '○': 'o', '◆': 'X', '◉': 'O', '•': '*',
	'▁': '_', '▂': '_', '▃': '.', '▄': '-', '▅': '-', '▆': '=', '▇': '#',
	'▸': '>', '◂': '<', '▶': '>', '▴': '^', '▾': 'v', '‹': '<', '›': '>', '✓': '+', '✗': '!', '↻': 'r',
	'←': '<', '→': '>', '↑': '^', '↓': 'v', '↖': '\\', '↗': '/', '↘': '\\', '↙': '/',
}

func asciiWord(r rune) string {
	if word, ok := asciiWords[r]; ok {
		return word
	}
	return string(asciiRune(r))
}

func asciiRune(r rune) rune {
	if r < unicode.MaxASCII {
		return r
	}
	if plain, ok := asciiRunes[r]; ok {
		return plain
	}
	if r>>8 != 0x28 {
		return '?'
	}
	// A braille pattern becomes the mark that sits where its dots do.
	switch upper, lower := r&0x1b != 0, r&0xe4 != 0; {
	case upper && lower:
		return ':'
	case upper:
		return '\''
	}
	return '.'
}
