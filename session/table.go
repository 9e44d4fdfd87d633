package session

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"cglab/internal/sheet"
)

// TableOptions says how to read a table whose layout or headings need explaining.
type TableOptions struct {
	Roles     []string // each is HEADING=ROLE, as in "IP=x0" or "flag=solved:0"
	Failed    []string // more marks for a failed run, or for a gap in data; "" or "blank" is an empty cell
	Transpose bool     // the table's columns are written as rows
}

// Equal reports whether two sets of options are the same.
func (o TableOptions) Equal(other TableOptions) bool {
	return slices.Equal(o.Roles, other.Roles) && slices.Equal(o.Failed, other.Failed) && o.Transpose == other.Transpose
}

// itemSeparator parts the items of a setting that may be given several times. A comma may stand inside one.
const itemSeparator = "; "

var tableFields = []Field{
	{
		Name: "role", Aliases: []string{"roles"}, form: asItems,
		Help: "what a table's column holds, as `HEADING=ROLE`: m=ignore, flag=solved:0; repeatable. Roles: " + strings.Join(sheet.RoleNames(), ", "),
		get:  func(s *Setup) string { return strings.Join(s.Table.Roles, itemSeparator) },
		set: func(s *Setup, text string) error {
			s.Table.Roles = itemsOf(text)
			if _, err := sheet.NewQuery(sheet.Options(s.Table)); err != nil {
				return err
			}
			return s.readAgain()
		},
	},
	{
		Name: "failed", form: asItems,
		Help: "a `TEXT` that marks a failed run in a table, or a gap in data; \"\" or blank is an empty cell; repeatable",
		get:  func(s *Setup) string { return joinItems(s.Table.Failed) },
		set: func(s *Setup, text string) error {
			s.Table.Failed = itemsOf(text)
			return s.readAgain()
		},
	},
	{
		Name: "transpose", Help: "read a table's rows as its columns, as when the methods run down the side", form: asBare, Switch: true,
		get: func(s *Setup) string { return strconv.FormatBool(s.Table.Transpose) },
		set: func(s *Setup, text string) (err error) {
			s.Table.Transpose, err = readBool(text)
			return cmp.Or(err, s.readAgain())
		},
	},
}

func itemsOf(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(text, itemSeparator)
}

func joinItems(items []string) string {
	items = slices.Clone(items)
	for i, item := range items {
		items[i] = cmp.Or(strings.TrimSpace(item), "blank")
	}
	return strings.Join(items, itemSeparator)
}

// readAgain reads the data under new options.
func (s *Setup) readAgain() (err error) {
	s.data, err = s.loadedData()
	return err
}
