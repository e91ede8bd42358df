package install

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/configs"
)

func isURL(address string) bool {
	return strings.HasPrefix(address, "http://") || strings.HasPrefix(address, "https://")
}

func hasManyFiles(s configs.Source) bool {
	return s.Layout == "tranches" || len(expandRange(s.URL)) > 1
}

// locate finds a release at the source's own address, or at from: a file, a folder or a mirror.
func (c *client) locate(s configs.Source, from string) (release, error) {
	switch {
	case from == "" && s.URL == "":
		return release{}, fmt.Errorf("%s has no address; give its file, %s, with --from", s.Name, s.File)
	case from == "" && isURL(s.URL):
		return c.findRelease(s)
	case from == "":
		var r release
		for _, file := range expandRange(s.URL) {
			r.parts = append(r.parts, part{address: file, local: true})
		}
		return r, nil
	case !isURL(from):
		return findLocal(s, strings.TrimPrefix(from, "file://"))
	}
	u, err := url.Parse(from)
	if err != nil {
		return release{}, err
	}
	if regexp.MustCompile(`(?i)\.(zip|t?gz|bz2|zst|tar|parquet|[ct]sv|smi|txt|sdf|bloom|sieve)$`).MatchString(u.Path) || s.URL == "" {
		return release{date: dateIn(u.Path), parts: []part{{address: from}}, partial: hasManyFiles(s)}, nil
	}
	return c.findMirrored(s, strings.TrimRight(from, "/"))
}

// findMirrored tries the mirror as a copy of the whole site, and then of ever deeper folders.
func (c *client) findMirrored(s configs.Source, mirror string) (r release, first error) {
	_, rest, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(s.URL, "https://"), "http://"), "/")
	var paths []string
	for more := true; more; _, rest, more = strings.Cut(rest, "/") {
		if paths = append(paths, rest); strings.HasPrefix(rest, "{date}") {
			paths = append(paths, path.Base(rest))
			break
		}
	}
	if s.Layout == "filter" && s.File != "" {
		paths = append(paths, s.File)
	}
	for _, p := range paths {
		mirrored := s
		if mirrored.URL = mirror + "/" + p; s.Layout == "dated" && !strings.Contains(p, "{date}") {
			mirrored.Layout = "files"
		}
		r, err := c.findRelease(mirrored)
		if !errors.Is(err, errAbsent) {
			return r, err
		}
		first = cmp.Or(first, err)
	}
	return r, first
}

// dateIn returns the last date in a path, from forms such as 2026-12-01, 12-2026 and 230106_.
func dateIn(name string) string {
	dates := regexp.MustCompile(`\b(20\d\d-[01]\d(?:-[0-3]\d)?)\b|\b([01]\d)-(20\d\d)\b|\b(2\d)([01]\d)([0-3]\d)_`).FindAllStringSubmatch(name, -1)
	if len(dates) == 0 {
		return ""
	}
	switch d := dates[len(dates)-1]; {
	case d[1] != "":
		return d[1]
	case d[2] != "":
		return d[3] + "-" + d[2]
	default:
		return "20" + d[4] + "-" + d[5] + "-" + d[6]
	}
}

func findLocal(s configs.Source, from string) (release, error) {
	stat, err := os.Stat(from)
	if err != nil {
		return release{}, err
	}
	if !stat.IsDir() {
		return release{date: dateIn(filepath.Base(from)), parts: []part{{address: from, local: true}}, partial: hasManyFiles(s)}, nil
	}
	name, _, _ := strings.Cut(s.URL, "?")
	name = path.Base(name)
	pattern := strings.NewReplacer("{abcd}", "[A-K][A-K][ABCEGI][AB]", "{YYYY}", "????", "{MM}", "??").Replace(name)
	patterns, files := append(expandRange(pattern), s.File), map[string]string{}
	var found []string
	err = fs.WalkDir(os.DirFS(from), ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && slices.ContainsFunc(patterns, func(p string) bool { ok, _ := path.Match(p, entry.Name()); return ok }) {
			found, files[entry.Name()] = append(found, file), file
		}
		return err
	})
	switch {
	case err != nil:
		return release{}, fmt.Errorf("%s: %w", from, err)
	case len(found) == 0:
		return release{}, fmt.Errorf("%s holds no file named like %s", from, cmp.Or(s.File, pattern))
	case !hasManyFiles(s):
		found = []string{slices.MaxFunc(found, func(a, b string) int { return cmp.Compare(dateIn(a), dateIn(b)) })}
	case s.Layout != "tranches":
		for _, wanted := range expandRange(name) {
			if files[wanted] == "" {
				return release{}, fmt.Errorf("%s lacks %s, so the catalog would be incomplete", from, wanted)
			}
		}
	}
	r := release{date: dateIn(found[0])}
	for _, file := range found {
		r.parts = append(r.parts, part{address: filepath.Join(from, file), local: true})
	}
	return r, nil
}
