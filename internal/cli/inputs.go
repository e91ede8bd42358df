package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/interrupt"
	"github.com/molsieve/molsieve/internal/output"
)

// inputs are the flags of every command that reads molecules.
type inputs struct {
	input.Options
	molecules   []string // from the command line
	files       []string
	rejectsFile string
	rejects     bulk.Rejects
}

func (in *inputs) addFileFlag(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&in.files, "input", "i", nil,
		"read molecules from this `FILE`, or - for standard input; may be repeated")
	in.addReadingFlags(cmd)
}

func (in *inputs) addReadingFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&in.Column, "column", "",
		"the `NAME` of the column of molecules, or its number from 1 (default: found by header or content)")
	flags.StringVar(&in.IDColumn, "id-column", "", "the id column's `NAME` or number")
	flags.StringVar(&in.Sheet, "sheet", "",
		"read only the workbook's sheet with this `NAME` or number (default: all with molecules)")
	flags.Func("encoding", "the `NAME` of a legacy code page, such as gbk or shift_jis (default: "+
		"Unicode, or else windows-1252)", func(name string) (err error) {
		in.Encoding, err = input.ParseEncoding(name)
		return err
	})
	flags.BoolVar(&in.Reactions, "reactions", false, "split reaction SMILES into their molecules")
	in.addRejectFlags(cmd)
}

func (in *inputs) addRejectFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&in.rejectsFile, "rejects", "", "write every unreadable record to this TSV `FILE`")
	cmd.Flags().BoolVar(&in.rejects.Strict, "strict", false, "stop at the first unreadable record")
}

var argumentTable = &input.Table{Name: "argument", IDColumn: -1}

func (a *app) source(in *inputs) input.Source {
	var announced string // so that a run of files that are alike gets one line
	in.Notice, in.Context = a.notice, a.context()
	in.Chosen = func(t *input.Table) {
		if choice := t.Choice(); choice != "" && (choice != announced || t.Format == input.Workbook) {
			a.notef("%s: %s", t.Name, choice)
			announced = choice
		}
	}
	return func(yield func(*input.Record) error) (err error) {
		for i := 0; i < len(in.molecules) && err == nil; i++ {
			err = yield(&input.Record{Table: argumentTable, Line: i + 1, Text: in.molecules[i]})
		}
		for i := 0; i < len(in.files) && err == nil; i++ {
			if in.files[i] == "-" {
				err = input.Read("stdin", interrupt.Reader(a.context(), a.stdin), in.Options, yield)
			} else {
				err = input.ReadFile(in.files[i], in.Options, yield)
			}
		}
		return err
	}
}

// expandFiles finds the files before any work is done. It expands patterns, which Windows leaves to programs.
func (in *inputs) expandFiles() error {
	var files []string
	for _, name := range in.files {
		if _, err := os.Stat(name); err == nil || name == "-" {
			files = append(files, name)
		} else if matches, _ := filepath.Glob(name); len(matches) > 0 {
			files = append(files, matches...)
		} else {
			return fmt.Errorf("cannot read %s: %w", name, errors.Unwrap(err))
		}
	}
	in.files = files
	return nil
}

// refuseOverwrite fails if path is one of the input files.
func (in *inputs) refuseOverwrite(path string) error {
	target, err := os.Stat(path)
	if err == nil && target.Mode().IsRegular() && slices.ContainsFunc(in.files, func(name string) bool {
		source, _ := os.Stat(name)
		return os.SameFile(source, target)
	}) {
		return usagef("%s is an input, and would be overwritten; choose another name", path)
	}
	return nil
}

// checkOutputs finds the input files, and fails if an output would replace one of them or another output.
// An empty path, or -, is no file.
func (in *inputs) checkOutputs(paths ...string) error {
	if err := in.expandFiles(); err != nil {
		return err
	}
	paths = slices.DeleteFunc(append(paths, in.rejectsFile), func(path string) bool {
		return path == "" || path == "-"
	})
	for i, path := range paths {
		if slices.ContainsFunc(paths[:i], func(other string) bool { return output.SameFile(path, other) }) {
			return usagef("two outputs would be written to %s; give each a file of its own", path)
		}
		if err := in.refuseOverwrite(path); err != nil {
			return err
		}
	}
	return nil
}

// reading runs read, and accounts for its bad records. With inline, the results show them already.
func (a *app) reading(in *inputs, inline bool, read func() error) error {
	if err := in.checkOutputs(); err != nil {
		return err
	}
	if !inline || len(in.files) > 0 {
		in.rejects.Notice = a.notice
	}
	var log *output.File
	if in.rejectsFile != "" {
		var err error
		if log, err = output.CreateContext(a.context(), in.rejectsFile); err != nil {
			return err
		}
		defer log.Discard()
		_, _ = log.WriteString(bulk.LogHeader) // Commit reports any error
		in.rejects.Log = log
	}
	// An interrupt may end the program that feeds this one first, and look like the input's end.
	err := cmp.Or(read(), a.context().Err())
	if a.context().Err() != nil {
		return a.context().Err()
	}
	where := "--rejects FILE lists them all"
	if log != nil {
		err, where = errors.Join(err, log.Commit()), "all are in "+in.rejectsFile
	}
	switch {
	case err == nil && in.rejects.Records == 0 && inline:
		a.notef("the input holds no molecules")
	case in.rejects.Bad > 0 && in.rejects.Notice != nil && !in.rejects.Strict:
		a.notef("%s of %s could not be read; %s", thousands(in.rejects.Bad), count(in.rejects.Records, "record"), where)
	}
	if doubt := in.rejects.Doubt(); doubt != "" && !in.rejects.Strict {
		a.notef("most rows failed, so %s", doubt)
	}
	if in.rejects.Warned > 0 && in.rejects.Notice != nil {
		a.notef("%s had a warning; `molsieve check --json` gives each", count(in.rejects.Warned, "record"))
	}
	return err
}

// takeMolecules takes a command's arguments as molecules.
func (a *app) takeMolecules(in *inputs, args []string) error {
	in.molecules, in.Names = args, true
	if len(args)+len(in.files) == 0 {
		return usagef("give molecules as arguments, or a file with -i; -i - reads standard input")
	}
	for _, arg := range args {
		if strings.Contains(arg, ".") {
			if stat, err := os.Stat(arg); err == nil && stat.Mode().IsRegular() {
				a.notef("%s is taken as a molecule; to read the file, write -i %[1]s", arg)
			}
		}
	}
	return nil
}
