package install

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"

	"github.com/molsieve/molsieve/configs"
)

// listing reads a provider's JSON description of its files.
func (c *client) listing(address, what string, into any) error {
	text, err := c.page(address)
	if err != nil {
		return absent(err)
	}
	if json.Unmarshal(text, into) != nil {
		return fmt.Errorf("%s answered with %s, and not with %s", address, http.DetectContentType(text), what)
	}
	return nil
}

// resolveLink returns the address of a link in a listing. With stay, it never leads to another
// host: a mirror's copy of a listing still names the provider.
func resolveLink(listing, link string, stay bool) (string, error) {
	base, err := url.Parse(listing)
	if err != nil {
		return "", err
	}
	target, err := base.Parse(link)
	if err != nil {
		return "", err
	}
	if stay && target.Hostname() != base.Hostname() {
		target.Scheme, target.Host, target.User = base.Scheme, base.Host, base.User
	}
	if !isURL(target.String()) { // or a listing could name a file of this machine
		return "", fmt.Errorf("%s links to %q, which is no web address", listing, link)
	}
	return target.String(), nil
}

func (c *client) zenodoRecord(s configs.Source) (release, error) {
	var record struct {
		Metadata struct {
			Date string `json:"publication_date"`
		}
		Files []struct {
			Key, Checksum string
			Links         struct{ Self string }
		}
	}
	if err := c.listing(s.URL, "a Zenodo record", &record); err != nil {
		return release{}, err
	}
	r := release{date: record.Metadata.Date}
	for _, file := range record.Files {
		if wanted, _ := path.Match(s.File, file.Key); !wanted {
			continue
		}
		link, err := resolveLink(s.URL, file.Links.Self, true)
		if err != nil {
			return release{}, err
		}
		sum, isMD5 := strings.CutPrefix(file.Checksum, "md5:")
		if !isMD5 {
			sum = ""
		}
		r.parts = append(r.parts, part{address: link, md5: sum})
	}
	if len(r.parts) == 0 {
		return r, fmt.Errorf("%s lists no file named like %s", s.URL, s.File)
	}
	return r, nil
}

func (c *client) mculeEntry(s configs.Source, mirror bool) (release, error) {
	var list struct {
		Results []struct {
			Name    string
			Rows    uint64 `json:"entry_count"`
			Updated string `json:"last_updated"`
			Files   []struct {
				Type   string `json:"file_type"`
				URL    string `json:"download_url"`
				SHA256 string `json:"sha256_checksum"`
			}
		}
	}
	if err := c.listing(s.URL, "Mcule's list of databases", &list); err != nil {
		return release{}, err
	}
	for _, entry := range list.Results {
		for _, file := range entry.Files {
			if strings.EqualFold(entry.Name, s.Entry) && file.Type == "smi.gz" {
				link, err := resolveLink(s.URL, file.URL, mirror)
				date := dateIn(entry.Updated[:min(len(entry.Updated), len(time.DateOnly))])
				return release{date: date, rows: entry.Rows, parts: []part{{address: link, sha256: file.SHA256}}}, err
			}
		}
	}
	return release{}, fmt.Errorf("%s lists no smi.gz file of %q", s.URL, s.Entry)
}
