package cli

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/install"
)

func (a *app) printInfosAsJSON(infos []catalog.Info) (err error) {
	for _, info := range infos {
		err = cmp.Or(err, json.NewEncoder(a.stdout).Encode(struct {
			catalog.Info
			Path    string   `json:"path,omitempty"`
			Unread  uint64   `json:"unread,omitempty"`
			Scheme  int      `json:"key_scheme,omitempty"`
			Records bool     `json:"records,omitempty"`
			Notes   []string `json:"notes,omitempty"`
		}{info, info.Path, info.Unread, info.Scheme, info.HasRecords, ageOf(info)}))
	}
	return err
}

// ageOf says in what ways a catalog is out of date. The starter set is renewed only with molsieve.
func ageOf(info catalog.Info) (notes []string) {
	if info.Path != "" && install.IsOld(info, time.Now()) {
		notes = append(notes, "old")
	}
	if info.Path != "" && info.HasOlderScheme() {
		notes = append(notes, "older key scheme")
	}
	return notes
}

func (a *app) pointOutUpdates(set *catalog.Set, sources []configs.Source) {
	for _, info := range set.Infos() {
		// A source with a fixed date never gets a newer release.
		s, known := install.SourceOf(sources, info)
		if known && (info.HasOlderScheme() || s.Date == "" && install.IsOld(info, time.Now())) {
			a.notef("`molsieve catalog update %s` renews that catalog", info.Name)
		}
	}
}

func coverage(info catalog.Info) string {
	if info.Sample {
		return "sample"
	}
	if info.Subset {
		return "subset"
	}
	return "complete"
}

func (a *app) listCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the catalogs in use, and those that can be installed",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			set := a.store().Set()
			if err := set.Err(); err != nil {
				a.notef("not usable: %v", err)
			}
			defer a.pointOutMolbloomCache(set)
			if asJSON {
				return a.printInfosAsJSON(set.Infos())
			}
			var rows, offers [][]string
			sources := install.Sources(a.settings.Sources)
			defer a.pointOutUpdates(set, sources)
			for _, info := range set.Infos() {
				notes := ageOf(info)
				if info.Unread > 0 {
					notes = append(notes, thousands(info.Unread)+" unread")
				}
				rows = append(rows, []string{
					info.Name, string(cmp.Or(info.Kind, "-")), thousands(info.Count), coverage(info),
					cmp.Or(info.Date, "-"), fmt.Sprintf("%.2g", info.Rate), byteSize(info.Size), thousands(info.Indexed),
					strings.Join(notes, ", "),
				})
			}
			for _, s := range sources {
				if _, err := set.Named(s.Name); err != nil {
					offers = append(offers, []string{s.Name, cmp.Or(s.Kind, "-"), s.Size})
				}
			}
			header := []string{"NAME", "KIND", "MOLECULES", "COVERAGE", "DATE", "RATE", "SIZE", "SEARCHABLE", "NOTE"}
			err := (&columns{out: a.stdout, header: header}).write(rows)
			fmt.Fprintln(a.stdout)
			header = []string{"TO INSTALL", "KIND", "DOWNLOAD"}
			return cmp.Or(err, (&columns{out: a.stdout, header: header}).write(offers))
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines, of the catalogs in use")
	return cmd
}

// pointOutMolbloomCache names the filters that molbloom has downloaded already.
func (a *app) pointOutMolbloomCache(set *catalog.Set) {
	home, _ := os.UserHomeDir()
	dir := filepath.Join(home, ".cache", "molbloom")
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name, isFilter := strings.CutSuffix(entry.Name(), ".bloom")
		if _, missing := set.Named("molbloom-" + name); !isFilter || missing == nil {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		if _, known := install.Find(install.Sources(nil), "molbloom-"+name); known {
			a.notef("molbloom's cache holds %s; to use it: molsieve catalog install molbloom-%[1]s --from %s",
				name, path)
		} else {
			a.notef("molbloom's cache holds %s; to use it: molsieve catalog install %s", name, path)
		}
	}
}

func (a *app) infoCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info NAME|FILE...",
		Short: "Describe catalogs",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			set, err := a.store().Find(args...)
			if err != nil {
				return err
			}
			if asJSON {
				return a.printInfosAsJSON(set.Infos())
			}
			var rows [][]string
			for _, c := range set.Catalogs() {
				rows = append(append(rows, infoRows(c)...), []string{""})
			}
			return (&columns{out: a.stdout}).write(rows[:len(rows)-1])
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	return cmd
}

// describeRecords says what a catalog keeps of each molecule.
func describeRecords(c *catalog.Catalog) string {
	if !c.Info().HasRecords {
		return "none"
	}
	return strings.Join(append([]string{"structure", "id"}, c.Columns()...), ", ")
}

func infoRows(c *catalog.Catalog) [][]string {
	info, o := c.Info(), c.BuildOptions()
	index := count(info.Indexed, "molecule")
	if o.Parents {
		index += ", as parents"
	}
	keys := fmt.Sprint(info.Scheme)
	if info.Filter == catalog.Molbloom {
		keys = "molbloom's"
	}
	return [][]string{
		{"name", info.Name},
		{"kind", string(cmp.Or(info.Kind, "none"))},
		{"molecules", thousands(info.Count)},
		{"unread records", cmp.Or(strings.TrimPrefix(thousands(info.Unread), "0"), "none recorded")},
		{"coverage", coverage(info)},
		{"source", cmp.Or(info.Source, "not stated")},
		{"date", cmp.Or(info.Date, "not stated")},
		{"license", cmp.Or(info.License, "not stated")},
		{"false-positive rate", fmt.Sprint(info.Rate)},
		{"levels", strings.Trim(fmt.Sprint(info.Levels), "[]")},
		{"key scheme", keys},
		{"filter", string(info.Filter)},
		{"records", describeRecords(c)},
		{"links", cmp.Or(o.IDURL, "none")},
		{"similarity index", index},
		{"size", byteSize(info.Size)},
		{"file", cmp.Or(info.Path, "built in")},
	}
}

func (a *app) verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "verify [NAME|FILE...]",
		Short: "Check every byte of catalogs against its checksum (default: all in use)",
		RunE: func(_ *cobra.Command, args []string) (failures error) {
			verify := func(set *catalog.Set, err error) {
				if failures = errors.Join(failures, err); set == nil {
					return
				}
				for _, c := range set.Catalogs() {
					switch err := c.Verify(); {
					case err != nil:
						failures = errors.Join(failures, err)
					case c.Info().Filter == catalog.Molbloom:
						fmt.Fprintf(a.stdout, "%s: its length and fill are right; a .bloom file has no checksum\n",
							printable(c.Info().Name))
					default:
						fmt.Fprintf(a.stdout, "%s: ok\n", printable(c.Info().Name))
					}
				}
			}
			if len(args) == 0 {
				set := a.store().Set()
				verify(set, set.Err())
			}
			for _, name := range args {
				verify(a.store().Find(name))
			}
			return failures
		},
	}
}
