package main

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenseName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// readLicenses returns molsieve's licence and notice, and those of all that is linked into this
// build. That differs by platform.
func (b *build) readLicenses() ([]file, error) {
	files, err := readFiles(os.DirFS("."), "LICENSE", "NOTICE")
	if err != nil {
		return nil, err
	}
	const format = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}\n{{end}}{{end}}"
	modules, err := b.goCommand("list", "-deps", "-f", format, "./cmd/molsieve").Output()
	if err != nil {
		return nil, err
	}
	var all []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(modules)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		text, err := licenseIn(dir)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", module, err)
		}
		all = fmt.Appendf(all, "==== %s ====\n\n%s", module, text)
	}
	root, err := b.goCommand("env", "GOROOT").Output()
	// Some distributions move Go's licence out of its folder. The golang.org/x modules have the same one.
	if text, absent := licenseIn(strings.TrimSpace(string(root))); absent == nil {
		all = fmt.Appendf(all, "==== Go ====\n\n%s", text)
	}
	return append(files, file{"THIRD_PARTY_LICENSES", 0o644, all}), err
}

func licenseIn(dir string) (all []byte, err error) {
	entries, err := os.ReadDir(dir)
	for i := 0; i < len(entries) && err == nil; i++ {
		if name := entries[i].Name(); licenseName.MatchString(name) && !entries[i].IsDir() {
			var text []byte
			text, err = os.ReadFile(filepath.Join(dir, name))
			all = append(append(all, text...), '\n')
		}
	}
	if err == nil && len(all) == 0 {
		err = fmt.Errorf("there is no licence in %s", dir)
	}
	return all, err
}

// readFiles returns the files that fit the patterns, each of which must fit something.
func readFiles(root fs.FS, patterns ...string) (files []file, err error) {
	for _, pattern := range patterns {
		names, _ := fs.Glob(root, pattern) // the patterns are well formed
		if len(names) == 0 {
			return nil, fmt.Errorf("there is no %s; run this from the project's root", pattern)
		}
		for _, name := range names {
			data, err := fs.ReadFile(root, name)
			if err != nil {
				return nil, err
			}
			files = append(files, file{name, 0o644, data})
		}
	}
	return files, nil
}

// withManual adds the README, the docs and the settings that they link to.
func withManual(root fs.FS, files []file) ([]file, error) {
	manual, err := readFiles(root,
		"configs/config.example.yaml", "configs/clients/*", "README.md", "docs/*.md", "docs/img/*")
	if err != nil {
		return nil, err
	}
	files = slices.Concat(files, manual, []file{{"config.example.yaml", 0o644, manual[0].data}})
	for i, f := range files {
		if path.Ext(f.name) == ".md" {
			files[i].data = withoutDeadLinks(f, files)
		}
	}
	return files, nil
}

// localLink is a Markdown link to a path: its text, and the path less any #section.
var localLink = regexp.MustCompile(`!?\[([^\[\]]*)\]\(((?:\.\./)*[\w.-]*[./][\w./-]+)(?:#[\w-]*)?\)`)

// withoutDeadLinks leaves only the text of a link to what is not among the files, such as source code.
func withoutDeadLinks(page file, files []file) []byte {
	return localLink.ReplaceAllFunc(page.data, func(link []byte) []byte {
		parts := localLink.FindSubmatch(link)
		target := path.Join(path.Dir(page.name), string(parts[2]))
		if slices.ContainsFunc(files, func(f file) bool { return strings.HasPrefix(f.name+"/", target+"/") }) {
			return link
		}
		return parts[1]
	})
}
