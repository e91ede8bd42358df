// Release builds an archive and a Claude Desktop bundle for each platform. Run it from the
// project's root.
//
//	go run ./internal/release -version 1.0.0 [-out dist] [-targets linux/amd64,...]
package main

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/molsieve/molsieve/tools"
)

type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	version := flag.String("version", "", "the version, such as 1.0.0")
	out := flag.String("out", "dist", "the folder to write to")
	targets := flag.String("targets", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64", "the platforms")
	flag.Parse()
	log.SetFlags(0)
	if !regexp.MustCompile(`^\d+\.\d+\.\d+(-[\w.]+)?$`).MatchString(*version) {
		log.Fatal("-version must be like 1.0.0")
	}
	if err := release(*version, *out, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

func release(version, out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	papers, err := readPapers()
	if err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		system, processor, _ := strings.Cut(target, "/")
		binary, err := compile(version, system, processor, out)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		files := append([]file{binary}, papers...)
		packs := []file{
			{name: ".tar.gz", data: packTar(files)},
			{name: ".mcpb", data: packZip(append(files, manifest(version, system, binary.name)))},
		}
		if system == "windows" {
			packs[0] = file{name: ".zip", data: packZip(files)}
		}
		for _, pack := range packs {
			name := fmt.Sprintf("molsieve-%s-%s-%s%s", version, system, processor, pack.name)
			if err := os.WriteFile(filepath.Join(out, name), pack.data, 0o666); err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(pack.data), name)
			log.Print(name)
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// readPapers returns what goes beside the binary, with the licences of the modules linked into it.
func readPapers() (papers []file, err error) {
	for _, name := range []string{"README.md", "LICENSE", "NOTICE", "configs/config.example.yaml"} {
		data, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		papers = append(papers, file{filepath.Base(name), 0o644, data})
	}
	modules, err := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}", "./cmd/molsieve").Output()
	var licenses []byte
	seen := map[string]bool{}
	for line := range strings.Lines(string(modules)) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if !seen[module] && regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`).MatchString(entry.Name()) {
				text, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
				licenses = fmt.Appendf(licenses, "==== %s ====\n\n%s\n", module, text)
			}
		}
		seen[module] = true
	}
	return append(papers, file{"THIRD_PARTY_LICENSES", 0o644, licenses}), err
}

func compile(version, system, processor, out string) (binary file, err error) {
	if binary = (file{name: "molsieve", mode: 0o755}); system == "windows" {
		binary.name += ".exe"
	}
	path := filepath.Join(out, ".binary")
	defer os.Remove(path)
	build := exec.Command("go", "build", "-trimpath", "-o", path,
		"-ldflags", "-s -w -X github.com/molsieve/molsieve/internal/cli.version="+version, "./cmd/molsieve")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
	if err = build.Run(); err == nil {
		binary.data, err = os.ReadFile(path)
	}
	return binary, err
}

func manifest(version, system, binary string) file {
	type object = map[string]any
	var listed []object
	for _, t := range tools.New(nil).Tools() {
		listed = append(listed, object{"name": t.Name, "description": t.Title})
	}
	data, _ := json.MarshalIndent(object{ // strings and lists always encode
		"manifest_version": "0.3", "name": "molsieve", "version": version, "license": "MIT",
		"description": "Tells whether molecules can be bought, appear in patents or are natural products, offline.",
		"author":      object{"name": "The molsieve authors"},
		"server": object{
			"type": "binary", "entry_point": binary,
			"mcp_config": object{"command": "${__dirname}/" + binary, "args": []string{"serve"}},
		},
		"tools":         listed,
		"compatibility": object{"platforms": []string{strings.Replace(system, "windows", "win32", 1)}},
	}, "", "  ")
	return file{"manifest.json", 0o644, data}
}
