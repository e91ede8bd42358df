package install

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"time"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
)

// sourceFormat is what an installed catalog records of its source, and sourceName reads it back.
const sourceFormat = "%s: %d rows in %d file(s)"

var sourceName = regexp.MustCompile(`^(.+): \d+ rows in \d+ file\(s\)$`)

// ErrCurrent says that a source has no newer release than the installed one.
var ErrCurrent = errors.New("there is no newer release")

// SourceOf returns the source that a catalog was installed from. A user's own file has none,
// whatever its name.
func SourceOf(sources []configs.Source, info catalog.Info) (configs.Source, bool) {
	if name := sourceName.FindStringSubmatch(info.Source); name != nil {
		return Find(sources, name[1])
	}
	return configs.Source{}, false
}

// IsOld reports whether a catalog's release lies more than a year back. A date such as 2022 or
// 2026-05 is taken at its end.
func IsOld(info catalog.Info, now time.Time) bool {
	for _, layout := range []string{time.DateOnly, "2006-01", "2006"} {
		if _, err := time.Parse(layout, info.Date); err == nil {
			return info.Date < now.AddDate(-1, 0, 0).Format(layout)
		}
	}
	return false
}

// Update installs a catalog's source again, with the options that the catalog was built with.
// It returns [ErrCurrent] if that would change nothing.
func Update(ctx context.Context, source configs.Source, old *catalog.Catalog, o Options) (catalog.Info, error) {
	info := old.Info()
	o.Build = old.BuildOptions()
	o.Build.Date = ""
	// A catalog of an older scheme is from before there was a choice, and gets today's defaults.
	o.NoRecords = !info.HasRecords && !info.HasOlderScheme()
	o.NoParents = !o.Build.Parents && !info.HasOlderScheme()
	o.Keep = old.Columns()
	if o.Details = HasPatents(source) && slices.Contains(o.Keep, inClaims); o.Details {
		o.Keep = slices.DeleteFunc(o.Keep, func(name string) bool { return slices.Contains(patentColumns, name) })
	}
	j := newJob(ctx, source, o)
	if j.mustBeComplete = true; !info.HasOlderScheme() {
		j.newerThan = info.Date
	}
	return j.install()
}
