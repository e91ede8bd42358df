package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed tools.py
var pythonTools string

const opsinJar = "opsin-cli-2.10.0-jar-with-dependencies.jar"

// tools runs the programs that are not Go. Their answers are kept in the cache folder.
type tools struct {
	cache string
	files files
}

func python(job string) *exec.Cmd { return exec.Command("python3", "-c", pythonTools, job) }

func output(command *exec.Cmd, input []byte) ([]byte, error) {
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", command.Path, err, complaints.Bytes()[max(0, complaints.Len()-500):])
	}
	return out, nil
}

// inchiKeys maps each SMILES to its InChIKey by RDKit, or to "".
func (t tools) inchiKeys(smiles []string) (map[string]string, error) {
	return t.answers("inchikeys.tsv", python("inchikeys"), smiles)
}

// enantiomers maps each SMILES with one stereocentre to its R and S forms, with a space between them.
func (t tools) enantiomers(smiles []string) (map[string]string, error) {
	return t.answers("enantiomers.tsv", python("enantiomers"), smiles)
}

// systematic maps each name to the SMILES that OPSIN derives from it, or to "".
func (t tools) systematic(names []string) (map[string]string, error) {
	jar := filepath.Join(t.cache, opsinJar)
	if err := os.WriteFile(jar, t.files[opsinJar], 0o666); err != nil {
		return nil, err
	}
	return t.answers("opsin.tsv", exec.Command("java", "-jar", jar, "-osmi"), names)
}

// answers runs a command that answers line by line, on the questions that the cache lacks.
func (t tools) answers(cacheFile string, command *exec.Cmd, questions []string) (map[string]string, error) {
	path := filepath.Join(t.cache, cacheFile)
	kept, _ := os.ReadFile(path) // there is none at first
	known := map[string]string{}
	for line := range strings.Lines(string(kept)) {
		question, answer, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		known[question] = answer
	}
	questions = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(questions))), func(q string) bool {
		_, ok := known[q]
		return ok
	})
	if len(questions) == 0 {
		return known, nil
	}
	out, err := output(command, []byte(strings.Join(questions, "\n")+"\n"))
	if err != nil {
		return nil, err
	}
	answers := slices.Collect(strings.Lines(string(out)))
	if len(answers) != len(questions) {
		return nil, fmt.Errorf("%s gave %d answers to %d questions", command.Path, len(answers), len(questions))
	}
	for i, question := range questions {
		known[question] = strings.TrimSpace(answers[i])
		kept = fmt.Appendf(kept, "%s\t%s\n", question, known[question])
	}
	return known, os.WriteFile(path, kept, 0o666)
}
