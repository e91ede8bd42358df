// Package examples_test builds the examples and molsieve itself, and runs them.
package examples_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestExamples(t *testing.T) {
	dir := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", dir, "./...", "../cmd/molsieve").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for _, c := range []struct{ command, want []string }{
		{[]string{"library"}, []string{"morphine natural yes"}},
		{[]string{"agent"}, []string{"SCRIPTED", "kept: OC(=O)c1cccnc1", "unverified: OC(=O)c1c(I)"}},
		{
			[]string{"mcpclient", filepath.Join(dir, "molsieve"), "caffeine", "FC1CC1CCCCCCBr", "C1CC"},
			[]string{
				"is_purchasable caffeine yes", "is_patented caffeine yes", "is_natural_product caffeine yes",
				"is_patented FC1CC1CCCCCCBr unknown", "is_natural_product C1CC invalid",
			},
		},
	} {
		program := exec.Command(filepath.Join(dir, c.command[0]), c.command[1:]...)
		program.Env = append(
			os.Environ(),
			"ANTHROPIC_API_KEY=",
			"OPENAI_API_KEY=",
			"MOLSIEVE_CONFIG=",
			"XDG_CONFIG_HOME="+dir,
			"MOLSIEVE_DATA_DIR="+dir,
		)
		out, err := program.CombinedOutput()
		for _, want := range c.want {
			if err != nil || !strings.Contains(string(out), want) {
				t.Errorf("%s: %v, and no %q in\n%s", c.command[0], err, want, out)
			}
		}
	}
}
