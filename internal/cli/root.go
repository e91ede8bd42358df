// Package cli is molsieve's command line. Each command has a file of its own.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/molsieve/molsieve/configs"
)

// app is what every command shares.
type app struct {
	ctx    context.Context // the run's, for what waits on a terminal or a pipe
	stdin  io.Reader
	stdout io.Writer // results only
	stderr io.Writer
	// settings is loaded after the flags are parsed, before a command's RunE.
	settings configs.Settings

	configFile string
	messages   sync.Mutex
	barShown   bool // a progress bar is on the last line of stderr
	ownProcess bool // whether --threads may limit the whole process
	started    bool // whether the command line was accepted
}

// Main runs the process's command line and returns its exit code. The first
// interrupt cancels the command's context; a second one ends the process.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	// The heap is small and its garbage short-lived, so a floor saves most collections.
	floor := make([]byte, 32<<20)
	defer runtime.KeepAlive(floor)
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, ownProcess: true}
	return a.run(ctx, os.Args[1:])
}

// Run is Main for a caller that has its own arguments and streams.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr}
	return a.run(ctx, args)
}

func (a *app) run(ctx context.Context, args []string) int {
	a.ctx = ctx
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra reads os.Args in place of nil
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case !a.started || errors.As(err, new(usageError)):
		a.notef("%v", err)
		fmt.Fprintf(a.stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	case ctx.Err() != nil && errors.Is(err, context.Canceled):
		a.notef("interrupted")
	default:
		a.notef("%v", err)
	}
	return exitFailed
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "molsieve",
		Short: "Tell whether molecules are purchasable, patented or natural products",
		Long: `molsieve tells whether a molecule can be bought, appears in a patent, or is a
known natural product. It answers from catalogs on this machine: no query leaves it.`,
		Example: `  molsieve check 'CC(=O)Oc1ccccc1C(=O)O' caffeine
  molsieve filter -i candidates.csv --require purchasable -o kept.csv
  molsieve catalog install recommended`,
		Version:           buildVersion(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: a.start,
	}
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetVersionTemplate("molsieve {{.Version}}\n")

	flags := root.PersistentFlags()
	flags.StringVar(&a.configFile, "config", "", "read settings from this `FILE`")
	flags.String("data-dir", "", "the `FOLDER` of installed catalogs (default: the user data folder)")
	flags.Int("threads", 0, "use `N` cores (default: all)")
	bindSetting(flags, "data-dir", "data_dir")
	bindSetting(flags, "threads", "threads")

	root.AddCommand(a.checkCommand(), a.filterCommand(), a.similarCommand(), a.canonCommand(), a.buildCommand(),
		a.drawCommand(), a.catalogCommand(), a.serveCommand())
	return root
}

func (a *app) catalogCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "catalog",
		Short: "List, install, check and change catalogs",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usagef("unknown command %q for %q", args[0], cmd.CommandPath())
			}
			return cmd.Help()
		},
	}
	cmd.AddCommand(a.listCommand(), a.infoCommand(), a.verifyCommand(), a.installCommand(), a.updateCommand(),
		a.uninstallCommand(), a.editCommand(false), a.editCommand(true), a.mergeCommand())
	return cmd
}

const settingAnnotation = "molsieve_setting"

// bindSetting makes a flag, when given, override the setting with this key.
func bindSetting(flags *pflag.FlagSet, flag, key string) {
	if err := flags.SetAnnotation(flag, settingAnnotation, []string{key}); err != nil {
		panic(err) // the flag is not declared
	}
}

// start loads the settings. Whatever fails before it ends is wrong usage,
// except for a config file or variable that cannot be read.
func (a *app) start(cmd *cobra.Command, _ []string) error {
	if err := cmp.Or(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups()); err != nil {
		return err
	}
	bound := map[string]*pflag.Flag{}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		for _, key := range f.Annotations[settingAnnotation] {
			bound[key] = f
		}
	})
	var err error
	if a.settings, err = configs.Load(configs.Options{File: a.configFile, Flags: bound}); err != nil {
		_, withoutFlags := configs.Load(configs.Options{File: a.configFile})
		a.started = withoutFlags != nil
		return err
	}
	if a.ownProcess && a.settings.Threads > 0 {
		runtime.GOMAXPROCS(min(a.settings.Threads, runtime.NumCPU()))
	}
	a.started = true
	return nil
}

func (a *app) context() context.Context { return cmp.Or(a.ctx, context.Background()) }

// threads is the number of workers for a bulk command, at least 1.
func (a *app) threads() int { return cmp.Or(a.settings.Threads, runtime.GOMAXPROCS(0)) }
