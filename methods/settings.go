package methods

// Own is what a method asks of a solver, whatever the set-up says: its own search or restart, say.
// Package session makes and reads the values. They are comparable, as a Method is.
type Own interface {
	// String writes the settings as they follow a method's name, as in "search=bisection:sigma=0.4".
	String() string
}

// Own returns the method's own settings, or nil if it was given none.
func (m Method) Own() Own { return m.settings }

// WithOwn returns m with those settings in place of any that it had.
func (m Method) WithOwn(settings Own) Method {
	m.settings = settings
	return m
}

// Name is the rule's name, followed by any parameters that differ from their defaults and by the method's own settings.
func (m Method) Name() string {
	if m.settings == nil {
		return m.name
	}
	return m.name + ":" + m.settings.String()
}

// Settings returns the method's own settings as text, or "".
func (m Method) Settings() string {
	if m.settings == nil {
		return ""
	}
	return m.settings.String()
}

// WithSettings is WithOwn for settings that are still text. Package session reads them when the method is used.
func (m Method) WithSettings(settings string) Method {
	if settings == "" {
		return m.WithOwn(nil)
	}
	return m.WithOwn(unread(settings))
}

type unread string

func (text unread) String() string { return string(text) }
