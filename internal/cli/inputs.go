package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/internal/bulk"
	"github.com/molsieve/molsieve/internal/input"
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
	cmd.Flags().StringArrayVarP(&in.files, "input", "i", nil, "read molecules from this `FILE`, or - for standard input; may be repeated")
	in.addReadingFlags(cmd)
}

func (in *inputs) addReadingFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&in.Column, "column", "", "the structure column's `NAME`, or its number from 1 (default: found by header or content)")
	flags.StringVar(&in.IDColumn, "id-column", "", "the id column's `NAME` or number")
	flags.Func("encoding", "the `NAME` of a legacy code page, such as gbk or shift_jis (default: Unicode, or else windows-1252)", func(name string) (err error) {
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

var argumentTable = &input.Table{Name: "argument"}

func (a *app) source(in *inputs) input.Source {
	in.Notice = a.notice
	return func(yield func(*input.Record) error) (err error) {
		for i := 0; i < len(in.molecules) && err == nil; i++ {
			err = yield(&input.Record{Table: argumentTable, Line: i + 1, Text: in.molecules[i]})
		}
		for i := 0; i < len(in.files) && err == nil; i++ {
			if in.files[i] == "-" {
				err = input.Read("stdin", struct{ io.Reader }{a.stdin}, in.Options, yield)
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

// reading runs read, and accounts for its bad records. With inline, the results show them already.
func (a *app) reading(in *inputs, inline bool, read func() error) error {
	if err := cmp.Or(in.expandFiles(), in.refuseOverwrite(in.rejectsFile)); err != nil {
		return err
	}
	if !inline || len(in.files) > 0 {
		in.rejects.Notice = a.notice
	}
	var log *output.File
	if in.rejectsFile != "" {
		var err error
		if log, err = output.Create(in.rejectsFile); err != nil {
			return err
		}
		defer log.Discard()
		_, _ = log.WriteString(bulk.LogHeader) // Commit reports any error
		in.rejects.Log = log
	}
	err := read()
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
	return err
}

// takeMolecules takes a command's arguments as molecules.
func (a *app) takeMolecules(in *inputs, args []string) error {
	if in.molecules = args; len(args)+len(in.files) == 0 {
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
