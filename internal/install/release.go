package install

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/molsieve/molsieve/configs"
)

// release is the files of one version of a source.
type release struct {
	date  string // empty if only the files can tell
	rows  uint64 // as the provider states them, if it does
	parts []part
	lacks string // why the parts are known not to be all
}

// part is one file of a release.
type part struct {
	address     string // a URL or a path
	md5, sha256 string
	columns     []string // all that is needed of a Parquet file, if that is not the source's own

	folder    string // of a tranche
	optional  bool   // it need not exist
	unindexed bool   // nothing says whether it should
}

// releases are what an address may hold, best first. Only the download shows whether one is
// there, which spares a request for each.
type releases = iter.Seq2[release, error]

func only(r release, err error) releases {
	return func(yield func(release, error) bool) { yield(r, err) }
}

// errAbsent says that a release is missing or empty, so that the next one may be tried.
var errAbsent = errors.New("no release was found")

func isMissing(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || hasStatus(err, http.StatusNotFound, http.StatusGone)
}

// absent counts a 403 as missing too, since that is how S3 answers.
func absent(err error) error {
	if hasStatus(err, http.StatusNotFound, http.StatusForbidden, http.StatusGone) || errors.Is(err, errEmpty) {
		return fmt.Errorf("%w: %w", errAbsent, err)
	}
	return err
}

// releasesAt fixes each version before any download, so that no catalog spans two.
func (c *client) releasesAt(s configs.Source, mirror bool) releases {
	switch s.Layout {
	case "", "files", "filter":
		return only(release{parts: partsOf(s.URL)}, nil)
	case "monthly":
		return months(s.URL)
	case "dated":
		return c.dates(s.URL)
	case "zenodo":
		return only(c.zenodoRecord(s))
	case "mcule":
		return only(c.mculeEntry(s, mirror))
	case "tranches":
		return only(c.tranches(s.URL))
	}
	return only(release{},
		fmt.Errorf("%q is no layout; use files, monthly, dated, zenodo, mcule, tranches or filter", s.Layout))
}

func partsOf(address string) (parts []part) {
	for _, address := range expandRange(address) {
		parts = append(parts, part{address: address})
	}
	return parts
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

func months(pattern string) releases {
	const monthsBack = 36
	return func(yield func(release, error) bool) {
		now := time.Now().UTC()
		for back := range monthsBack {
			month := time.Date(now.Year(), now.Month()-time.Month(back), 1, 0, 0, 0, 0, time.UTC)
			address := strings.NewReplacer("{YYYY}", month.Format("2006"), "{MM}", month.Format("01")).Replace(pattern)
			if !yield(release{date: month.Format("2006-01"), parts: partsOf(address)}, nil) {
				return
			}
		}
	}
}

var datedLink = regexp.MustCompile(`(?m)(\d{4}-\d\d-\d\d)(/|["'<]|$)`)

// dates goes through a folder's index, since the newest release may still be empty.
func (c *client) dates(pattern string) releases {
	folder, _, _ := strings.Cut(pattern, "{date}")
	index, err := c.page(folder)
	if err = absent(err); err != nil && !errors.Is(err, errAbsent) {
		return only(release{}, err)
	}
	var dates []string
	for _, link := range datedLink.FindAllSubmatch(index, -1) {
		dates = append(dates, string(link[1]))
	}
	slices.Sort(dates)
	return func(yield func(release, error) bool) {
		for _, date := range slices.Backward(slices.Compact(dates)) {
			if !yield(release{date: date, parts: partsOf(strings.Replace(pattern, "{date}", date, 1))}, nil) {
				return
			}
		}
		// The version of this one is checked on each request.
		yield(release{parts: partsOf(strings.Replace(pattern, "{date}", "latest", 1))}, nil)
	}
}
