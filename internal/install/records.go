package install

import (
	"fmt"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/bulk"
)

// mostRecords is the size of source up to which records are kept unasked. It leaves SureChEMBL room to grow.
const mostRecords = 50_000_000

// applyDefaults turns on what an install has unless it is declined.
func (j *job) applyDefaults() {
	b := &j.Build
	b.Records = b.Records || b.Similarity || j.Details || len(j.Keep) > 0 || b.IDURL != "" ||
		!j.NoRecords && j.source.Rows <= mostRecords
	b.Parents = b.Similarity && !j.NoParents
	if b.Records && b.IDURL == "" {
		b.IDURL = j.source.IDURL
	}
}

// newKeeper returns what the records keep of each row, or nil without records.
func (j *job) newKeeper() *bulk.Keeper {
	if !j.Build.Records {
		return nil
	}
	k := new(bulk.Keeper)
	for name := range strings.SplitSeq(j.source.Keep, ",") {
		if name = strings.TrimSpace(name); name != "" {
			k.Optional = append(k.Optional, name) // a provider's new heading must not cost the catalog
		}
	}
	for _, name := range slices.Concat(k.Optional, j.Keep) {
		if !slices.Contains(k.Columns, name) {
			k.Columns = append(k.Columns, name)
		}
	}
	k.Amend = func(e *bulk.Entry) (err error) {
		for i, cell := range e.Cells {
			if cell == "NA" {
				e.Cells[i] = ""
			}
		}
		if j.Details {
			e.More, err = j.patents.appendDetails(e.More, e.ID)
		}
		e.ID = providerID(&j.source, e.ID)
		return err
	}
	return k
}

// providerID returns an id as its provider shows it, where the file has a bare number or a link.
func providerID(s *configs.Source, id string) string {
	if id == "NA" {
		return ""
	}
	if page, after, found := strings.Cut(s.IDURL, "{id}"); found && isURL(id) {
		_, page, _ = strings.Cut(page, "://")
		_, link, _ := strings.Cut(id, "://")
		if short, isPage := strings.CutPrefix(link, page); isPage {
			return strings.TrimSuffix(short, after)
		}
	}
	if id == "" || strings.Trim(id, "0123456789") != "" {
		return id
	}
	return s.IDPrefix + strings.Repeat("0", max(0, s.IDDigits-len(id))) + id
}

func (j *job) noteMissingColumns() {
	for _, name := range j.keeper.Missing() {
		j.Notice(fmt.Sprintf("warning: %s has no column %q, so its records lack that", j.source.Name, name))
	}
}
