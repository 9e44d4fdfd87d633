package textio

import (
	"os/exec"
	"testing"
)

func TestAShellHandsOnTheValueUnchanged(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	for _, value := range []string{
		"booth", "", "@my  dir/s.txt", "g'y/d'y", "beta = g'y/d'y\nc = 0.5", "-1\n2 % 3", `\frac{a}{b} $x "y" !`, "a\\nb\n\\c!\t1\x1b1", "β*~", "=a",
	} {
		flag := ShellFlag("v", value)
		got, err := exec.Command("sh", "-c", "printf '%s|' "+flag).Output()
		if string(got) != "--v|"+value+"|" || Clean(flag) != flag {
			t.Errorf("%s gave %q, %v", flag, got, err)
		}
	}
}
