package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"cglab/internal/text/files"
	"cglab/session"
	"cglab/tui"
)

// The files in the state folder, which hold what the explorer last had.
const (
	lastSetupFile = "last.toml"
	typedFile     = "typed.json"
)

// mostTyped is how many functions, and how many rules, are kept.
const mostTyped = 50

// stateFolder returns cglab's part of the folder in which this system's programs keep their state.
func stateFolder() (string, error) {
	base, err := os.Getenv("XDG_STATE_HOME"), error(nil)
	switch {
	case filepath.IsAbs(base):
	case runtime.GOOS == "windows":
		base, err = os.UserCacheDir()
	case runtime.GOOS == "darwin":
		base, err = os.UserConfigDir()
	default:
		base, err = os.UserHomeDir()
		base = filepath.Join(base, ".local", "state")
	}
	return filepath.Join(base, "cglab"), err
}

// recall returns the path of the last set-up, and the formulas that have been typed.
func recall() (setupPath string, typed tui.Typed, err error) {
	folder, err := stateFolder()
	if err != nil {
		return "", typed, fmt.Errorf("there is no folder in which to keep the set-up (%w); set XDG_STATE_HOME to name one", err)
	}
	setupPath = filepath.Join(folder, lastSetupFile)
	if _, err := os.Stat(setupPath); err != nil {
		return "", typed, fmt.Errorf("no set-up has been kept in %s yet; the explorer keeps one each time you leave it", folder)
	}
	return setupPath, readTyped(folder), nil
}

// readTyped returns nothing for a file that is missing or broken, which must not keep the set-up from opening.
func readTyped(folder string) (typed tui.Typed) {
	path := filepath.Join(folder, typedFile)
	data, err := os.ReadFile(path)
	if err == nil && json.Unmarshal(data, &typed) != nil {
		files.Note(path, "the file is damaged, so the formulas in it are left out")
		return tui.Typed{}
	}
	return typed
}

// keep stores what the explorer has. Formulas from earlier sittings stay, so that a short look at something else loses none.
func keep(explorer *tui.Explorer, offered tui.Typed) error {
	folder, err := stateFolder()
	if err == nil {
		err = os.MkdirAll(folder, 0o700)
	}
	if err != nil {
		return err
	}
	file, typed := explorer.Work()
	earlier := readTyped(folder)
	typed.Funcs, typed.Rules = latest(earlier.Funcs, typed.Funcs), latest(earlier.Rules, typed.Rules)
	typed.Searches = latest(earlier.Searches, typed.Searches)
	if typed.SearchDraft == "" && offered.SearchDraft == "" {
		typed.SearchDraft = earlier.SearchDraft
	}
	if typed.FuncDraft == "" && offered.FuncDraft == "" {
		typed.FuncDraft = earlier.FuncDraft
	}
	if typed.RuleDraft == "" && offered.RuleDraft == "" {
		typed.RuleDraft = earlier.RuleDraft
	}
	return errors.Join(
		session.Save(filepath.Join(folder, lastSetupFile), file.Setup, file.View),
		files.WriteFile(filepath.Join(folder, typedFile), func(w io.Writer) error {
			encoder := json.NewEncoder(w)
			encoder.SetEscapeHTML(false)
			encoder.SetIndent("", "  ")
			return encoder.Encode(typed)
		}))
}

func latest(earlier, now []string) []string {
	all := append(slices.DeleteFunc(earlier, func(text string) bool { return slices.Contains(now, text) }), now...)
	return all[max(0, len(all)-mostTyped):]
}
