package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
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

		`\begin{tabular}{ll} $\cos{x_1} + \sqrt[3]{\mathrm{e}}$ & \makecell[l]{a\\b} \end{tabular}`:                     `1:\cos{x_1} + \sqrt[3]{e}|a b`,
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

// A number in a workbook is never parsed again, and its format can make it a duration or a date.
func TestWorkbookKeepsTypes(t *testing.T) {
	book := excelize.NewFile()
	_ = book.SetSheetRow("Sheet1", "A1", &[]any{1.234, "1.234", 90 * time.Second, time.Date(2024, 11, 4, 0, 0, 0, 0, time.UTC), 0.5, 1.5 / 86400, 7})
	for place, format := range map[string]string{"E1": `0.0 "days";[Red]0.0`, "F1": "[mm]:ss.0"} {
		style, _ := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		_ = book.SetCellStyle("Sheet1", place, place, style)
	}
	_ = book.SetSheetRow("Sheet1", "A2", &[]any{"#SPILL!", true})
	_ = book.MergeCell("Sheet1", "G1", "G2")
	_ = book.SetColVisible("Sheet1", "B", false)
	_ = book.SetRowVisible("Sheet1", 2, false)
	data, _ := book.WriteToBuffer()
	want := []Cell{
		{Text: "1.234", Value: 1.234, Kind: Number}, {Text: "1.234", Value: 1.234, Kind: Number, Spelling: PointOrGroup},
		{Text: "1m30s", Value: 90, Kind: Duration}, {Text: "2024-11-04", Value: 45600, Kind: Date},
		{Text: "0.5", Value: 0.5, Kind: Number}, {Text: "1.5s", Value: 1.5, Kind: Duration}, {Text: "7", Value: 7, Kind: Number},
		{Text: "#SPILL!", Kind: Error}, {Text: "true", Value: 1, Kind: Truth}, {}, {}, {}, {}, {Text: "7", Value: 7, Kind: Number},
	}
	wide := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for form, change := range map[string]func(name, text string) (string, string){
		"as saved": func(name, text string) (string, string) { return name, text },
		"in UTF-16": func(name, text string) (string, string) {
			text, _ = wide.String(strings.Replace(text, "UTF-8", "UTF-16", 1))
			return name, text
		},
		"outside xl": func(name, text string) (string, string) {
			return strings.Replace(name, "xl/", "book/", 1), strings.ReplaceAll(text, "xl/", "book/")
		},
	} {
		cuts, err := Workbook(rezipped(data.Bytes(), change), 1<<20)
		if err != nil {
			t.Fatalf("%s: %v", form, err)
		}
		var got []Cell
		for r := range cuts[0].Rows {
			got = append(got, r.Cells...)
		}
		if !slices.Equal(got, want) || fmt.Sprint(cuts[0].Hidden) != "[column B row 2]" {
			t.Errorf("%s: got %v, with %v hidden", form, got, cuts[0].Hidden)
		}
	}
}

func rezipped(data []byte, change func(name, text string) (string, string)) []byte {
	var out bytes.Buffer
	in, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	archive := zip.NewWriter(&out)
	for _, f := range in.File {
		part, _ := f.Open()
		content, _ := io.ReadAll(part)
		name, text := change(f.Name, string(content))
		w, _ := archive.Create(name)
		_, _ = io.WriteString(w, text)
	}
	archive.Close()
	return out.Bytes()
}

// FuzzWorkbook varies a sheet's XML, since few changes to the archive would get past its checksums.
func FuzzWorkbook(f *testing.F) {
	blank, _ := excelize.NewFile().WriteToBuffer()
	f.Add(`<sheetData><row r="2" hidden="1"><c r="B2" s="1"><f>1/0</f></c><c t="inlineStr"><is><t>a</t></is></c></row></sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		cuts, _ := Workbook(rezipped(blank.Bytes(), func(name, text string) (string, string) {
			if strings.HasSuffix(name, "sheet1.xml") {
				text = "<worksheet>" + sheet + "</worksheet>"
			}
			return name, text
		}), 1<<20)
		for _, cut := range cuts {
			for r := range cut.Rows {
				if r.Line < 1 || r.Extent() == 0 {
					t.Errorf("got %+v", r)
				}
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"1,234 ms", "0:01:30", "2 %", "1.234.567", "2024-03-01T10:00:00Z", "#N/A", "1m30s", "3 ± 1 m/s"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c := Parse(text)
		if c.Text != text || math.IsInf(c.Value, 0) || math.IsNaN(c.Value) && c.Kind != Date || c.Unit() != "" && !IsUnit(c.Unit()) {
			t.Errorf("got %+v", c)
		}
	})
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
