package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func rowsOf(cut Cut) string {
	var b strings.Builder
	for r := range cut.Rows {
		var texts []string
		for _, c := range r.Cells {
			texts = append(texts, c.Text)
		}
		fmt.Fprintf(&b, "%d:%s ", r.Line, strings.Join(texts, "|"))
	}
	return strings.TrimSpace(b.String())
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"{\"a\": 1, \"x\": [1, 2]}\n{\"b\": true, \"a\": null}":                         "1:a|x|b 1:1|1 2 2:||true",
		"```json\n// runs\n[{\"a\": NaN, \"b\": \"//,]\",},]\n```":                      "3:a|b 3:NaN|//,]",
		"{\"setup\": {\"n\": 2, \"tol\": 1},\n\"runs\": [{\"k\": 1, \"steps\": [{}]}]}": "2:k|steps|n 2:1||2",

		`\begin{tabular*}{\textwidth}{ll} $\frac{1}{2}x_{1}^{2}$ & \shortstack{a\\b} \\ \end{tabular*}`:                 `1:\frac{1}{2}x_{1}^{2}|a b`,
		"\\begin{tabular}{ll} \\begin{tabular}[c]{@{}l@{}}a\\\\b\\end{tabular} & 5\\% \\\\\n-- & $>$9 \\end{tabular}":   "1:a b|5% 2:--|>9",
		"\\begin{tabular}{ll}p & a\\\\ 1 & 2\\end{tabular}\n\\begin{tabular}{ll}p & a\\\\ 3 & 4\\end{tabular}":          "1:p|a 1:1|2 2:p|a 2:3|4",
		"\\begin{tabular}{ll}p & a\\\\ 1 & 2\\end{tabular}\\caption{}\\begin{tabular}{ll}p & a\\\\ 3 & 4\\end{tabular}": "1:p|a 1:1|2",
	} {
		cuts, err := Cuts(text)
		if err != nil || rowsOf(cuts[0]) != want {
			t.Errorf("%s: got %s, %v", text, rowsOf(append(cuts, Cut{Rows: Split("", ",")})[0]), err)
		}
	}
	if _, err := Cuts("[{\"a\": 1},\n{\"a\""); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("got %v", err)
	}
}

func TestWorkbook(t *testing.T) {
	book := excelize.NewFile()
	rounded, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	_ = book.SetSheetRow("Sheet1", "B2", &[]any{" t ", "ok"})
	_ = book.SetSheetRow("Sheet1", "B4", &[]any{0.123456789, true})
	_ = book.SetCellStyle("Sheet1", "B4", "B4", rounded)
	_ = book.SetCellRichText("Sheet1", "AA5", []excelize.RichTextRun{{Text: "PRP"}, {Text: "+", Font: &excelize.Font{Bold: true}}})
	_, _ = book.NewSheet("old")
	_ = book.SetSheetVisible("old", false)
	data, _ := book.WriteToBuffer()
	cuts, err := Workbook(data.Bytes(), 1<<20)
	if err != nil || len(cuts) != 1 || rowsOf(cuts[0]) != "2:|t|ok 4:|0.123456789|true 5:||||||||||||||||||||||||||PRP+" {
		t.Fatalf("got %v, %v", cuts, err)
	}

	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	part, _ := archive.Create("xl/workbook.xml")
	_, _ = part.Write(make([]byte, 2<<20))
	archive.Close()
	for want, data := range map[string][]byte{"limit of 1 MiB": bomb.Bytes(), "damaged": data.Bytes()[:100]} {
		if _, err := Workbook(data, 1<<20); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add(`\begin{tabular}{ll}\multicolumn{2}{c}{a}\\ \frac{1}{\bf 2} & x^{2}\\[1pt]\end{tabular}`)
	f.Add(`{"partial": true, "rows": [{"a": [1, {"b": 2}]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		cuts, _ := Cuts(text)
		for _, cut := range cuts {
			for r := range cut.Rows {
				if r.Line < 1 || r.Line > 1+strings.Count(text, "\n") {
					t.Errorf("got %+v", r)
				}
			}
		}
	})
}
