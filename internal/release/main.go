// Release builds an archive, a Claude Desktop bundle and a Python wheel for each platform, and the
// MCP registry's server.json. It publishes nothing. Run it from the project's root.
//
//	go run ./internal/release -version 1.0.0 [-out dist] [-targets linux/amd64,...]
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

const (
	repository = "https://github.com/molsieve/molsieve"
	summary    = "Tells whether molecules can be bought, appear in patents or are natural products, offline."
	allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

type file struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	version := flag.String("version", "", "the version, such as 1.0.0")
	out := flag.String("out", "dist", "the folder to write to")
	targets := flag.String("targets", allTargets, "the platforms")
	localTag := flag.String("local-wheel", "", "write only a wheel for this machine, with this platform `tag`")
	flag.Parse()
	log.SetFlags(0)
	if !regexp.MustCompile(`^\d+\.\d+\.\d+(-[\w.]+)?$`).MatchString(*version) {
		log.Fatal("-version must be like 1.0.0")
	}
	err := os.MkdirAll(*out, 0o777)
	if err == nil && *localTag != "" {
		err = localWheel(*version, *out, *localTag)
	} else if err == nil {
		err = release(*version, *out, strings.Split(*targets, ","))
	}
	if err != nil {
		log.Fatal(err)
	}
}

// build is molsieve for one platform.
type build struct {
	version, system, processor string

	binary   file
	licenses []file
}

func (b *build) goCommand(args ...string) *exec.Cmd {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+b.system, "GOARCH="+b.processor), os.Stderr
	return cmd
}

func newBuild(version, target, out string) (b *build, err error) {
	b = &build{version: version, binary: file{name: "molsieve", mode: 0o755}}
	if b.system, b.processor, _ = strings.Cut(target, "/"); b.system == "windows" {
		b.binary.name += ".exe"
	}
	path := filepath.Join(out, ".binary")
	defer os.Remove(path)
	flags := "-s -w -X github.com/molsieve/molsieve/internal/cli.version=" + version
	if err := b.goCommand("build", "-trimpath", "-o", path, "-ldflags", flags, "./cmd/molsieve").Run(); err != nil {
		return nil, err
	}
	if b.binary.data, err = os.ReadFile(path); err != nil {
		return nil, err
	}
	b.licenses, err = b.readLicenses()
	return b, err
}

// packages returns the files to hand out. A platform that Python's wheels have no tag for gets none.
func (b *build) packages() ([]file, error) {
	files, err := withManual(os.DirFS("."), append(slices.Clone(b.licenses), b.binary))
	if err != nil {
		return nil, err
	}
	name := fmt.Sprintf("molsieve-%s-%s-%s", b.version, b.system, b.processor)
	packages := []file{{name: name + ".mcpb", data: packZip(append(slices.Clone(files), b.manifest()))}}
	if b.system == "windows" {
		packages = append(packages, file{name: name + ".zip", data: packZip(files)})
	} else {
		packages = append(packages, file{name: name + ".tar.gz", data: packTar(files)})
	}
	if tag := wheelTags[b.system+"/"+b.processor]; tag != "" {
		wheel, err := b.wheel(os.DirFS("python"), tag)
		return append(packages, wheel), err
	}
	return packages, nil
}

func release(version, out string, targets []string) error {
	var sums []byte
	write := func(f file) error {
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(f.data), f.name)
		log.Print(f.name)
		return os.WriteFile(filepath.Join(out, f.name), f.data, 0o666)
	}
	listing := listing{version: version}
	for _, target := range targets {
		b, err := newBuild(version, target, out)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		packages, err := b.packages()
		for i := 0; i < len(packages) && err == nil; i++ {
			listing.add(packages[i])
			err = write(packages[i])
		}
		if err != nil {
			return err
		}
	}
	if err := write(listing.file()); err != nil {
		return err
	}
	log.Printf("Nothing was published. server.json holds only once the wheels are on PyPI, "+
		"and the bundles in the release v%s at %s.", version, repository)
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// localWheel serves pip, and prints the wheel's name for it.
func localWheel(version, out, tag string) error {
	b, err := newBuild(version, runtime.GOOS+"/"+runtime.GOARCH, out)
	if err != nil {
		return err
	}
	wheel, err := b.wheel(os.DirFS("python"), tag)
	if err != nil {
		return err
	}
	fmt.Println(wheel.name)
	return os.WriteFile(filepath.Join(out, wheel.name), wheel.data, 0o666)
}
