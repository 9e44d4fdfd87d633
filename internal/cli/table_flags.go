package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"cglab/internal/sheet"
	"cglab/session"
)

// addTableFlags gives a command that has no set-up the flags that say how to read a table.
func addTableFlags(c *cobra.Command) *session.TableOptions {
	help := map[string]string{}
	for _, field := range session.Fields() {
		help[field.Name] = field.Help
	}
	o := &session.TableOptions{}
	c.Flags().StringArrayVar(&o.Roles, "role", nil, help["role"])
	c.Flags().StringArrayVar(&o.Failed, "failed", nil, help["failed"])
	c.Flags().BoolVar(&o.Transpose, "transpose", false, help["transpose"])
	offerRoles(c)
	return o
}

func offerRoles(c *cobra.Command) {
	_ = c.RegisterFlagCompletionFunc("role", func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		heading, _, begun := strings.Cut(typed, "=")
		if !begun {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return namesOf(sheet.RoleNames(), func(role string) string { return heading + "=" + role }), cobra.ShellCompDirectiveNoFileComp
	})
}
