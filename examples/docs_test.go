package examples_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// snippets returns a page's blocks of Go. The Python package's tests run the blocks of Python.
func snippets(t *testing.T, page string) (blocks []string) {
	text, err := os.ReadFile(filepath.Join("..", "docs", page))
	for _, block := range regexp.MustCompile("(?s)```go\r?\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		blocks = append(blocks, block[1])
	}
	if err != nil || len(blocks) == 0 {
		t.Fatalf("%s has no Go: %v", page, err)
	}
	return blocks
}

// run runs the files of a package main, with this module's dependencies, and returns its output.
func run(t *testing.T, files ...string) string {
	dir, args := t.TempDir(), []string{"run", "-ldflags=-s -w"}
	for i, source := range files {
		args = append(args, filepath.Join(dir, fmt.Sprintf("file%d.go", i)))
		if err := os.WriteFile(args[len(args)-1], []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.Command("go", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return string(out)
}

func TestTheAgentsInTheDocs(t *testing.T) {
	caller, err := os.ReadFile("testdata/agents.go")
	if err != nil {
		t.Fatal(err)
	}
	files := []string{string(caller)}
	for _, block := range snippets(t, "agents.md") {
		files = append(files, "package main\n"+block)
	}
	if out := run(t, files...); strings.Count(out, "it is sold <nil>") != 2 {
		t.Error(out)
	}
}

// Each snippet is statements, and a comment after a Println says what it prints.
func TestTheLibraryInTheDocs(t *testing.T) {
	for _, block := range snippets(t, "library.md") {
		source := "package main\nimport \"fmt\"\n"
		for _, name := range []string{"bloom", "canon", "catalog", "depict", "similar"} {
			if strings.Contains(block, name+".") {
				source += fmt.Sprintf("import %q\n", "github.com/molsieve/molsieve/"+name)
			}
		}
		var want string
		for _, promise := range regexp.MustCompile(`fmt\.Println\(.*\) +// (.*)`).FindAllStringSubmatch(block, -1) {
			want += strings.TrimSpace(promise[1]) + "\n"
		}
		got := run(t, source+"func main() {\nvar err error\n"+block+"if err != nil { panic(err) }\n}\n")
		if got != want {
			t.Errorf("%s\nprints %s", block, got)
		}
	}
}
