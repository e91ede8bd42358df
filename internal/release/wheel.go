package main

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

// wheelTags are Python's names for the platforms. The binary is static, so any Linux libc will do.
// Go needs macOS 12.
var wheelTags = map[string]string{
	"linux/amd64":   "manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64",
	"linux/arm64":   "manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64",
	"darwin/amd64":  "macosx_12_0_x86_64",
	"darwin/arm64":  "macosx_12_0_arm64",
	"windows/amd64": "win_amd64",
	"windows/arm64": "win_arm64",
}

const wheelMetadata = `Metadata-Version: 2.4
Name: molsieve
Version: %s
Summary: %s
Project-URL: Source, %s
License-Expression: MIT
Requires-Python: >=3.9
Classifier: Topic :: Scientific/Engineering :: Chemistry
Classifier: Typing :: Typed
Description-Content-Type: text/markdown
`

// wheel packs the Python package in source, with the binary inside it.
func (b *build) wheel(source fs.FS, platformTag string) (file, error) {
	files, err := readFiles(source, "src/molsieve/*.py", "src/molsieve/py.typed")
	if err != nil {
		return file{}, err
	}
	readme, err := fs.ReadFile(source, "README.md")
	if err != nil {
		return file{}, err
	}
	for i := range files {
		files[i].name = strings.TrimPrefix(files[i].name, "src/")
	}
	files = append(files, file{"molsieve/bin/" + b.binary.name, b.binary.mode, b.binary.data})

	version := pythonVersion(b.version)
	info := "molsieve-" + version + ".dist-info/"
	metadata := fmt.Appendf(nil, wheelMetadata, version, summary, repository)
	for _, license := range b.licenses {
		metadata = fmt.Appendf(metadata, "License-File: %s\n", license.name)
		files = append(files, file{info + "licenses/" + license.name, license.mode, license.data})
	}
	format := []byte("Wheel-Version: 1.0\nGenerator: molsieve\nRoot-Is-Purelib: false\n")
	for tag := range strings.SplitSeq(platformTag, ".") {
		format = fmt.Appendf(format, "Tag: py3-none-%s\n", tag)
	}
	files = append(files,
		file{info + "METADATA", 0o644, slices.Concat(metadata, []byte("\n"), readme)},
		file{info + "WHEEL", 0o644, format},
		file{info + "entry_points.txt", 0o644, []byte("[console_scripts]\nmolsieve = molsieve.__main__:main\n")},
	)
	var record []byte
	for _, f := range files {
		sum := sha256.Sum256(f.data)
		record = fmt.Appendf(record, "%s,sha256=%s,%d\n", f.name, base64.RawURLEncoding.EncodeToString(sum[:]), len(f.data))
	}
	files = append(files, file{info + "RECORD", 0o644, append(record, info+"RECORD,,\n"...)})
	return file{name: "molsieve-" + version + "-py3-none-" + platformTag + ".whl", data: packZip(files)}, nil
}

// pythonVersion writes a semantic version as PEP 440 asks.
func pythonVersion(version string) string {
	number, suffix, _ := strings.Cut(strings.ToLower(version), "-")
	if suffix == "" {
		return number
	}
	if parts := regexp.MustCompile(`^(alpha|beta|rc|dev)\.?(\d*)$`).FindStringSubmatch(suffix); parts != nil {
		stage := map[string]string{"alpha": "a", "beta": "b", "rc": "rc", "dev": ".dev"}[parts[1]]
		return number + stage + max(parts[2], "0")
	}
	return number + ".dev0+" + strings.ReplaceAll(suffix, "_", ".")
}
