package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/internal/install"
)

func (a *app) installCommand() *cobra.Command {
	var in inputs
	var flags buildFlags
	var place sourceFlags
	var check, details bool
	cmd := &cobra.Command{
		Use:   "install NAME|FILE...",
		Short: "Download and build full catalogs, or install a file of your own",
		Long: `Install downloads a source and builds its catalog; "catalog list" names the sources.
"recommended" stands for coconut, mcule-instock and surechembl, one of each kind.
A run that was stopped goes on from what it had fetched. A .sieve or .bloom file is
checked and copied.`,
		Example: `  molsieve catalog install recommended
  molsieve catalog install coconut --from coconut_csv_lite-12-2026.zip --similarity
  molsieve catalog install surechembl --details
  molsieve catalog install stock.sieve`,
		Args: cobra.MinimumNArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			names := []string{"recommended"}
			for _, s := range install.Sources(nil) {
				names = append(names, s.Name)
			}
			return names, cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			o, err := flags.parse()
			if err != nil {
				return err
			}
			sources, err := a.sourcesToInstall(args, o, place.from)
			if err != nil {
				return err
			}
			if err := checkRecordFlags(cmd, sources, &flags, details); err != nil {
				return err
			}
			return a.reading(&in, false, func() (failures error) {
				for i := 0; i < len(sources) && cmd.Context().Err() == nil; i++ {
					s, options := a.installOptions(sources[i], place, &in)
					options.Build, options.Keep, options.Details = o, flags.keep, details && install.HasPatents(s)
					options.NoRecords, options.NoParents = declined(cmd, "records"), declined(cmd, "parents")
					if options.Details {
						s.Size += "; for the details, " + install.DetailsSize
					}
					if check {
						failures = errors.Join(failures, a.checkSource(cmd.Context(), s, options))
					} else {
						failures = errors.Join(failures, a.install(cmd.Context(), s, options))
					}
				}
				return failures
			})
		},
	}
	in.addRejectFlags(cmd)
	flags.add(cmd)
	place.add(cmd)
	cmd.Flags().BoolVar(&check, "check", false, "only try the address and the first rows")
	cmd.Flags().BoolVar(&details, "details", false, "add first_patent, first_date, patents and in_claims "+
		"to each compound of surechembl or surechembl-claims")
	cmd.Flag("records").Usage += " (default: on for up to 50 million molecules; --records=false saves disk)"
	cmd.Flag("parents").Usage += " (default: on)"
	return cmd
}

// declined reports whether a flag was set to false.
func declined(cmd *cobra.Command, name string) bool {
	return cmd.Flag(name).Changed && cmd.Flag(name).Value.String() == "false"
}

// checkRecordFlags refuses flags that ask for records where there can be none.
func checkRecordFlags(cmd *cobra.Command, sources []configs.Source, flags *buildFlags, details bool) error {
	o := flags.options
	needed := details || o.Similarity || len(flags.keep) > 0 || o.IDURL != ""
	switch finished := slices.IndexFunc(sources, func(s configs.Source) bool { return s.Layout == "filter" }); {
	case details && !slices.ContainsFunc(sources, install.HasPatents):
		return usagef("--details is for surechembl and surechembl-claims")
	case needed && declined(cmd, "records"):
		return usagef("--details, --similarity, --keep and --id-url need records")
	case finished >= 0 && (o.Records || len(flags.keep) > 0 || o.IDURL != ""):
		return usagef("%s is a finished filter, so no records can be made of it", sources[finished].Name)
	}
	return nil
}

// sourceFlags say how a source is reached.
type sourceFlags struct{ from, userAgent string }

func (s *sourceFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&s.from, "from", "", "take the source from this `PLACE`: a mirror's address, "+
		"a folder or a file")
	cmd.Flags().StringVar(&s.userAgent, "user-agent", "", "the `TEXT` to send as User-Agent, "+
		"if a host refuses molsieve's")
}

func (a *app) sourcesToInstall(args []string, o catalog.BuildOptions, from string) ([]configs.Source, error) {
	var sources []configs.Source
	known := install.Sources(a.settings.Sources)
	var names []string
	for _, arg := range args {
		if strings.EqualFold(arg, "recommended") {
			names = append(names, install.Recommended()...)
		} else {
			names = append(names, arg)
		}
	}
	for _, name := range names {
		s, ok := install.Find(known, name)
		if _, missing := os.Stat(name); !ok && (missing == nil || a.store().PathOf(name) == name) {
			base := filepath.Base(name)
			s = configs.Source{Name: strings.TrimSuffix(base, filepath.Ext(base)), Layout: "filter", URL: name}
		} else if !ok {
			var offered []string
			for _, s := range known {
				offered = append(offered, s.Name)
			}
			return nil, usagef("there is no source named %q; there are recommended, %s",
				name, strings.Join(offered, ", "))
		}
		if s.Layout == "filter" && o.Similarity {
			return nil, usagef("%s is a finished filter, so no similarity index can be made of it", name)
		}
		if earlier, taken := install.Find(sources, s.Name); taken {
			if earlier == s {
				continue
			}
			return nil, usagef("%s and %s would both be installed as %s; install one of them with --name",
				cmp.Or(earlier.URL, s.Name), name, s.Name)
		}
		sources = append(sources, s)
	}
	if len(sources) > 1 && (o.Name != "" || !install.IsFolderOrMirror(from)) {
		return nil, usagef("--name, and --from with a file, suit one catalog at a time")
	}
	return sources, nil
}

func (a *app) installOptions(s configs.Source, place sourceFlags, in *inputs) (configs.Source, install.Options) {
	s.UserAgent = cmp.Or(place.userAgent, s.UserAgent)
	bar := a.newBar(true)
	return s, install.Options{
		Store: a.store(), From: place.from, Threads: a.threads(), Rejects: &in.rejects, Backoff: 500 * time.Millisecond,
		UserAgent: cmp.Or(a.settings.UserAgent, "molsieve/"+buildVersion()+" (+https://github.com/molsieve/molsieve)"),
		Notice:    a.notice,
		Progress:  func(p install.Progress) { bar.show(p.Fraction, func() string { return byteSize(p.Bytes) }) },
	}
}

func (a *app) showTerms(doing string, s configs.Source) {
	a.notef("%s. Download: %s. Terms: %s.", doing, cmp.Or(s.Size, "size not stated"), cmp.Or(s.License, "not stated"))
}

func (a *app) checkSource(ctx context.Context, s configs.Source, o install.Options) error {
	a.showTerms("checking "+s.Name, s)
	trial, err := install.Check(ctx, s, o)
	if err != nil {
		return fmt.Errorf("%s cannot be installed: %w", s.Name, err)
	}
	rows := "it starts as it should"
	if trial.Rows > 0 {
		rows = fmt.Sprintf("%d of the first %s are molecules", trial.Read, count(trial.Rows, "row"))
	}
	line := fmt.Sprintf("%s: ok; %s, dated %s; %s", s.Name, trial.Address, cmp.Or(trial.Date, "unknown"), rows)
	_, err = fmt.Fprintln(a.stdout, printable(line))
	return err
}

func (a *app) install(ctx context.Context, s configs.Source, o install.Options) error {
	a.showTerms("installing "+s.Name, s)
	info, err := install.Install(ctx, s, o)
	if err != nil {
		return fmt.Errorf("%s was not installed: %w", s.Name, err)
	}
	a.notef("installed %s, dated %s: %s; %s", info.Name, cmp.Or(info.Date, "unknown"), describe(info), coverage(info))
	if info.Kind == "" {
		a.notef("it has no kind, so it is consulted only with --catalog %s", info.Name)
	} else if info.Subset {
		a.notef("to ask about it alone, use --catalog %s or --exclude %[1]s", info.Name)
	}
	return nil
}

func (a *app) uninstallCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "uninstall NAME...",
		Short: "Remove installed catalogs, and their unfinished downloads",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, names []string) (failures error) {
			for _, name := range names {
				err := install.Uninstall(a.store(), name)
				if failures = errors.Join(failures, err); err == nil {
					a.notef("removed %s", name)
				}
			}
			return failures
		},
	}
}
