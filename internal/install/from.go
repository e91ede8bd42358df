package install

import (
	"cmp"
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

var dataFile = regexp.MustCompile(`(?i)\.(zip|t?gz|bz2|xz|zst|tar|parquet|[ct]sv|smi|txt|sdf|bloom|sieve)$`)

// locate lists the releases that a source may have, best first: at its own address, or at from,
// which is a file, a folder or a mirror.
func (c *client) locate(s configs.Source, from string) releases {
	switch {
	case from == "" && s.URL == "":
		return only(release{}, fmt.Errorf("%s has no address; give its file, %s, with --from", s.Name, s.File))
	case from == "" && isURL(s.URL):
		return c.releasesAt(s, false)
	case from == "":
		return only(release{parts: partsOf(s.URL)}, nil)
	case !isURL(from):
		return only(findLocal(s, strings.TrimPrefix(from, "file://")))
	}
	u, err := url.Parse(from)
	if err != nil {
		return only(release{}, err)
	}
	if dataFile.MatchString(u.Path) || s.URL == "" {
		return only(singleFile(s, from, dateIn(u.Path)), nil)
	}
	return c.mirrored(s, strings.TrimRight(from, "/"))
}

func singleFile(s configs.Source, address, date string) release {
	r := release{date: date, parts: []part{{address: address}}}
	if hasManyFiles(s) {
		r.lacks = "this is one file of many"
	}
	return r
}

// mirrored tries the mirror as a copy of the whole site, and then of ever deeper folders.
func (c *client) mirrored(s configs.Source, mirror string) releases {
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
	return func(yield func(release, error) bool) {
		for _, p := range paths {
			copied := s
			copied.URL = mirror + "/" + p
			if s.Layout == "dated" && !strings.Contains(p, "{date}") {
				copied.Layout = "files"
			}
			for r, err := range c.releasesAt(copied, true) {
				if !yield(r, err) {
					return
				}
			}
		}
	}
}

var dateForms = regexp.MustCompile(`\b(20\d\d-[01]\d(?:-[0-3]\d)?)\b|\b([01]\d)-(20\d\d)\b|` +
	`(?:\b|_)(2\d)([01]\d)([0-3]\d)[_.]`)

// dateIn returns the last date in a path, from forms such as 2026-12-01, 12-2026 and 230106_.
func dateIn(name string) string {
	dates := dateForms.FindAllStringSubmatch(name, -1)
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
		return singleFile(s, from, dateIn(filepath.Base(from))), nil
	}
	name, _, _ := strings.Cut(s.URL, "?")
	name = path.Base(name)
	pattern := strings.NewReplacer("{abcd}", tranchePattern, "{YYYY}", "????", "{MM}", "??").Replace(name)
	patterns, files := append(expandRange(pattern), s.File), map[string]string{}
	var found []string
	err = fs.WalkDir(os.DirFS(from), ".", func(file string, entry fs.DirEntry, err error) error {
		matches := func(p string) bool { ok, _ := path.Match(p, path.Base(file)); return ok }
		if err == nil && !entry.IsDir() && slices.ContainsFunc(patterns, matches) {
			found, files[entry.Name()] = append(found, file), filepath.Join(from, file)
		}
		return err
	})
	switch {
	case err != nil:
		return release{}, fmt.Errorf("%s: %w", from, err)
	case len(found) == 0:
		return release{}, fmt.Errorf("%s holds no file named like %s", from, cmp.Or(s.File, pattern))
	case !hasManyFiles(s):
		newest := slices.MaxFunc(found, func(a, b string) int { return cmp.Compare(dateIn(a), dateIn(b)) })
		return singleFile(s, filepath.Join(from, newest), dateIn(newest)), nil
	}
	r := release{date: dateIn(found[0])}
	place := func(name string) string { return cmp.Or(files[name], filepath.Join(from, name)) }
	if s.Layout != "tranches" {
		for _, wanted := range expandRange(name) {
			r.parts = append(r.parts, part{address: place(wanted)})
		}
		return r, nil
	}
	for _, folder := range trancheFolders() {
		for _, p := range tranchesIn(folder, name, nil) {
			p.address = place(p.address)
			r.parts = append(r.parts, p)
		}
	}
	return r, nil
}

// IsFolderOrMirror reports whether a place can hold more than one source.
func IsFolderOrMirror(from string) bool {
	if u, err := url.Parse(from); err == nil && isURL(from) {
		return !dataFile.MatchString(u.Path)
	}
	stat, err := os.Stat(strings.TrimPrefix(from, "file://"))
	return err != nil || stat.IsDir()
}
