package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"cglab/internal/sheet"
	"cglab/methods"
	"cglab/search"
	"cglab/session"
)

// offerSetting completes a set-up flag: a word that it takes, or after a name and a colon, what that name takes.
func offerSetting(c *cobra.Command, field session.Field) {
	_ = c.RegisterFlagCompletionFunc(field.Name, func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		switch heading, _, begun := strings.Cut(typed, "="); {
		case field.Name == "data":
			return nil, cobra.ShellCompDirectiveDefault
		case field.Name == "role" && begun:
			return namesOf(sheet.RoleNames(), func(role string) string { return heading + "=" + role }), cobra.ShellCompDirectiveNoFileComp
		}
		// In a list, complete what follows the last comma.
		done := typed[:strings.LastIndex(typed, ",")+1]
		choices, directive := field.Choices(), cobra.ShellCompDirectiveNoFileComp
		if name, _, varied := strings.Cut(typed[len(done):], ":"); varied && (field.Name == "method" || field.Name == "search") {
			done = typed[:strings.LastIndex(typed, ":")+1]
			choices, directive = keysOf(field.Name, name), directive|cobra.ShellCompDirectiveNoSpace
		}
		return namesOf(choices, func(choice string) string { return done + choice }), directive
	})
}

// keysOf returns what may follow the name of a method or a search: each key, with each word that it takes.
func keysOf(flag, name string) (keys []string) {
	if flag == "search" {
		if s, err := search.Find(name); err == nil {
			if p, has := s.Param(); has {
				keys = append(keys, p.Name+"=")
			}
		}
		return keys
	}
	if m, err := methods.Find(name); err == nil {
		keys = namesOf(m.Params(), func(p methods.Param) string { return p.Name + "=" })
	}
	for _, key := range session.OwnKeys() {
		values := []string{""}
		for _, field := range session.Fields() {
			if field.Name == key && field.Choices() != nil {
				values = field.Choices()
			}
		}
		keys = append(keys, namesOf(values, func(value string) string { return key + "=" + value })...)
	}
	return keys
}
