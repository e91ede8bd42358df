package catalog

import (
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// mostShown bounds a molecule's ids in one catalog, and the values of a column: a common sterol has been
// found in thousands of organisms.
const mostShown = 25

// differenceOf returns how a hit's listing differs from the query.
func differenceOf(h *probe.Hit) Difference {
	if h.Level == scheme.Parent {
		return Salt
	}
	return Difference(h.Differs)
}

// appendListings appends the listings behind the hit that a query has just had: one for each id.
func (c *Catalog) appendListings(dst []Listing, q *Query, h *probe.Hit) ([]Listing, error) {
	listing := Listing{Catalog: c.info.Name, Match: matches[h.Level], Differs: differenceOf(h), ID: h.ID}
	if !h.HasRecord {
		return append(dst, listing), nil
	}
	record, start := sieve.Record(q.molecule.Record), len(dst)
	smiles, _ := record.Parts()
	listing.Listed = string(smiles)
	var further [mostShown][]string // for each listing, the details of its other rows
	for row := range record.Rows() {
		if len(row.Details) > 0 && (row.Details[0] != '{' || !json.Valid(row.Details)) {
			return nil, c.nameError(fmt.Errorf("%w: a record's details are unreadable", ErrDamaged))
		}
		template := c.idURL
		if len(row.IDURL) > 0 {
			template = string(row.IDURL)
		}
		listing.ID = string(row.ID)
		listing.URL, listing.Details = linkTo(template, listing.ID), Details{string(row.Details)}
		i := slices.IndexFunc(dst[start:], func(l Listing) bool { return l.ID == listing.ID && l.URL == listing.URL })
		if i >= 0 {
			further[i] = append(further[i], listing.Details.object)
		} else if len(dst)-start < mostShown {
			dst = append(dst, listing)
		}
	}
	for i := range dst[start:] {
		if l := &dst[start+i]; further[i] != nil {
			l.Details = joinDetails(append([]string{l.Details.object}, further[i]...))
		}
	}
	if len(dst) == start {
		dst = append(dst, listing)
	}
	return dst, nil
}

// joinDetails gives each column the distinct values that it has in several rows, with "; " between them.
func joinDetails(objects []string) Details {
	var names []string
	values, seen := map[string][]json.RawMessage{}, map[[2]string]bool{}
	for _, object := range objects {
		for name, value := range members(object) {
			if values[name] == nil {
				names = append(names, name)
			}
			if both := [2]string{name, string(value)}; !seen[both] {
				values[name], seen[both] = append(values[name], value), true
			}
		}
	}
	var object []byte
	for _, name := range names {
		all := values[name]
		if len(all) == 1 {
			object = appendMember(object, name, all[0])
			continue
		}
		var texts []string
		for _, value := range all[:min(len(all), mostShown)] {
			texts = append(texts, plainText(value))
		}
		if len(all) > mostShown {
			texts = append(texts, fmt.Sprintf("and %d more", len(all)-mostShown))
		}
		object = appendMember(object, name, appendQuoted(nil, strings.Join(texts, "; ")))
	}
	return Details{string(object)}
}

// checkIDURL reports what is wrong with the pattern of a record's page.
func checkIDURL(template string) error {
	plain := strings.ReplaceAll(template, "{number}", "{id}")
	before, _, found := strings.Cut(plain, "{id}")
	_, afterScheme, _ := strings.Cut(before, "://")
	u, err := url.Parse(strings.ReplaceAll(plain, "{id}", "0"))
	if !found || !isWebAddress(template) || err != nil || u.Host == "" || !strings.ContainsAny(afterScheme, "/?#") ||
		strings.ContainsAny(template, " \"<>") {
		return fmt.Errorf("%q is no pattern for a record's page: give an http or https address, without spaces, "+
			"that has {id} after its host, as in https://example.org/{id}", template)
	}
	return nil
}

func isWebAddress(text string) bool {
	return strings.HasPrefix(text, "https://") || strings.HasPrefix(text, "http://")
}

// linkTo puts an id into a pattern, encoded so that it stays one part of a path or a query.
// A browser takes dots alone for a step in the path, however they are encoded.
func linkTo(template, id string) string {
	if !isWebAddress(template) || id == "" || id == "." || id == ".." {
		return ""
	}
	if strings.Contains(template, "{number}") {
		number := id[len(strings.TrimRight(id, "0123456789")):]
		if number == "" {
			return ""
		}
		template = strings.ReplaceAll(template, "{number}", number)
	}
	return strings.ReplaceAll(template, "{id}", strings.ReplaceAll(url.QueryEscape(id), "+", "%20"))
}
