package build

import (
	"github.com/molsieve/molsieve/catalog/internal/safefile"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
	"github.com/molsieve/molsieve/catalog/internal/sieve"
)

// Output is a .sieve file that is being written. Nobody sees it until [Output.Commit].
type Output struct {
	*sieve.Writer
	Path   string
	Scheme *scheme.Scheme
	file   *safefile.File

	// These are set by [Output.Finish].
	Meta sieve.Meta
	Size int64
}

// NewOutput starts a file beside path. Call [Output.Discard] in the end.
func NewOutput(path string, format uint32, keys *scheme.Scheme) (*Output, error) {
	file, err := safefile.Create(path)
	if err != nil {
		return nil, err
	}
	return &Output{Writer: sieve.NewWriterOf(format, file, keys), Path: path, Scheme: keys, file: file}, nil
}

// Finish ends the file with its description.
func (o *Output) Finish(m sieve.Meta) error {
	if err := o.Writer.Finish(m); err != nil {
		return err
	}
	stat, err := o.file.Stat()
	if err == nil {
		o.Meta, o.Size = m, stat.Size()
	}
	return err
}

// Commit puts the file in place.
func (o *Output) Commit() error { return o.file.Commit() }

// Discard drops the file, unless it was committed.
func (o *Output) Discard() { o.file.Discard() }
