package install

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/molsieve/molsieve/configs"
)

// release is the files of one version of a source.
type release struct {
	date    string // empty if only the files can tell
	parts   []part
	partial bool // they are known not to be all
}

type part struct {
	address  string // a URL, or with local, a path
	local    bool
	optional bool // it need not exist
	md5      string
}

// errAbsent says that an address has no release, so that a mirror may be tried another way.
var errAbsent = errors.New("no release was found")

func absent(err error) error {
	if hasStatus(err, http.StatusNotFound, http.StatusForbidden, http.StatusGone) {
		return fmt.Errorf("%w: %w", errAbsent, err)
	}
	return err
}

// findRelease fixes the version before any download, so that no catalog spans two.
func (c *client) findRelease(s configs.Source) (release, error) {
	switch s.Layout {
	case "", "files", "filter":
		var r release
		for _, address := range expandRange(s.URL) {
			r.parts = append(r.parts, part{address: address})
		}
		return r, absent(c.probe(r.parts[0].address))
	case "monthly":
		return c.newestMonth(s.URL)
	case "dated":
		return c.newestDate(s.URL)
	case "zenodo":
		return c.zenodoRecord(s)
	case "tranches":
		return c.tranches(s.URL)
	}
	return release{}, fmt.Errorf("%q is no layout; use files, monthly, dated, zenodo, tranches or filter", s.Layout)
}

// expandRange writes out an address with {1..20} in it.
func expandRange(address string) (all []string) {
	found := regexp.MustCompile(`\{(\d{1,5})\.\.(\d{1,5})\}`).FindStringSubmatch(address)
	if found == nil {
		return []string{address}
	}
	first, _ := strconv.Atoi(found[1])
	last, _ := strconv.Atoi(found[2])
	for n := min(first, last); n <= max(first, last); n++ {
		all = append(all, strings.Replace(address, found[0], fmt.Sprintf("%0*d", len(found[1]), n), 1))
	}
	return all
}

func (c *client) newestMonth(pattern string) (r release, err error) {
	const monthsBack = 36
	now := time.Now().UTC()
	for back := range monthsBack {
		month := time.Date(now.Year(), now.Month()-time.Month(back), 1, 0, 0, 0, 0, time.UTC)
		address := strings.NewReplacer("{YYYY}", month.Format("2006"), "{MM}", month.Format("01")).Replace(pattern)
		if err = absent(c.probe(address)); !errors.Is(err, errAbsent) {
			return release{date: month.Format("2006-01"), parts: []part{{address: address}}}, err
		}
	}
	return r, fmt.Errorf("in the last %d months, %w", monthsBack, err)
}

func (c *client) newestDate(pattern string) (release, error) {
	folder, _, _ := strings.Cut(pattern, "{date}")
	index, err := c.page(folder)
	if err = absent(err); err != nil && !errors.Is(err, errAbsent) {
		return release{}, err
	}
	var dates []string
	for _, link := range regexp.MustCompile(`(?m)(\d{4}-\d\d-\d\d)(/|["'<]|$)`).FindAllSubmatch(index, -1) {
		dates = append(dates, string(link[1]))
	}
	slices.Sort(dates)
	// The newest folder may be one that is still being filled.
	for _, date := range slices.Backward(slices.Compact(dates)) {
		address := strings.Replace(pattern, "{date}", date, 1)
		if err := absent(c.probe(address)); !errors.Is(err, errAbsent) {
			return release{date: date, parts: []part{{address: address}}}, err
		}
	}
	latest := strings.Replace(pattern, "{date}", "latest", 1) // its version is checked on each request
	return release{parts: []part{{address: latest}}}, absent(c.probe(latest))
}

func (c *client) zenodoRecord(s configs.Source) (release, error) {
	text, err := c.page(s.URL)
	if err != nil {
		return release{}, absent(err)
	}
	var record struct {
		Metadata struct {
			Date string `json:"publication_date"`
		}
		Files []struct {
			Key, Checksum string
			Links         struct{ Self string }
		}
	}
	if json.Unmarshal(text, &record) != nil {
		return release{}, fmt.Errorf("%s answered with %s, and not with a Zenodo record", s.URL, http.DetectContentType(text))
	}
	r := release{date: record.Metadata.Date}
	base, _ := url.Parse(s.URL) // it was just fetched
	for _, file := range record.Files {
		if wanted, _ := path.Match(s.File, file.Key); wanted {
			link, err := base.Parse(file.Links.Self)
			if err != nil {
				return release{}, err
			}
			link.Scheme, link.Host = base.Scheme, base.Host // a mirror's copy still names Zenodo
			sum, isMD5 := strings.CutPrefix(file.Checksum, "md5:")
			if !isMD5 {
				sum = ""
			}
			r.parts = append(r.parts, part{address: link.String(), md5: sum})
		}
	}
	if len(r.parts) == 0 {
		return r, fmt.Errorf("%s lists no file named like %s", s.URL, s.File)
	}
	return r, nil
}

// tranches lists ZINC's in-stock tranches. Some do not exist, so a 404 is an error only for one
// that its folder's index lists.
func (c *client) tranches(pattern string) (release, error) {
	var r release
	for _, size := range "ABCDEFGHIJK" {
		for _, logP := range "ABCDEFGHIJK" {
			inFolder := strings.ReplaceAll(pattern, "{ab}", string(size)+string(logP))
			index, err := c.page(inFolder[:strings.LastIndex(inFolder, "/")+1])
			if err != nil && !errors.Is(absent(err), errAbsent) {
				return r, err
			}
			for _, reactivity := range "ABCEGI" {
				for _, stock := range "AB" {
					address := strings.ReplaceAll(inFolder, "{abcd}", string([]rune{size, logP, reactivity, stock}))
					listed := regexp.MustCompile(`(?m)` + regexp.QuoteMeta(path.Base(address)) + `(["'<\s]|$)`).Match(index)
					r.parts = append(r.parts, part{address: address, optional: !listed})
				}
			}
		}
	}
	for _, p := range r.parts {
		if err := c.probe(p.address); !hasStatus(err, http.StatusNotFound) {
			return r, err
		}
	}
	return r, fmt.Errorf("%w: no tranche exists at %s", errAbsent, pattern)
}
