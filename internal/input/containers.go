package input

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/molsieve/molsieve/internal/interrupt"
)

// RandomAccess is a source that need not be read from the start, such as a file.
type RandomAccess interface {
	io.ReaderAt
	Size() int64
}

type reader struct {
	Options
	yield func(*Record) error
	meter *meter
}

// located is an error that already names its file, or that came from the caller.
type located struct{ error }

func (e located) Unwrap() error { return e.error }

// ReadFile reads the file at a path.
func ReadFile(path string, o Options, yield func(*Record) error) error {
	// Opening a named pipe waits for its writer.
	file, err := interrupt.Call(o.context(), func() (*os.File, error) { return os.Open(path) })
	if err != nil {
		return err
	}
	defer file.Close()
	switch stat, err := file.Stat(); {
	case err != nil:
		return err
	case stat.IsDir():
		pattern := strings.TrimRight(path, `/\`) + string(os.PathSeparator) + "*"
		return fmt.Errorf("%s is a folder; name the files in it, as in %s", path, pattern)
	case stat.Mode().IsRegular() && stat.Size() > 0:
		return Read(path, io.NewSectionReader(file, 0, stat.Size()), o, yield)
	}
	return Read(path, interrupt.Reader(o.context(), file), o, yield)
}

// Read passes each record of a stream to yield, which must copy what it keeps. A bad record is
// passed too, and [Record.Structure] says why; an error means that the rest could not be read.
// If source is also [RandomAccess], only the needed parts of a zip or Parquet file are read.
func Read(name string, source io.Reader, o Options, yield func(*Record) error) error {
	r := reader{o, func(record *Record) error {
		if err := yield(record); err != nil {
			return located{err}
		}
		return nil
	}, &meter{ctx: o.context()}}
	if o.Reactions {
		r.yield = splitReactions(r.yield)
	}
	return r.read(name, source, 0)
}

func (r *reader) read(name string, source io.Reader, depth int) error {
	err := r.open(name, source, depth)
	switch {
	case err == nil || errors.As(err, new(located)):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return located{fmt.Errorf("%s is cut off: %w", name, err)}
	}
	return located{fmt.Errorf("%s: %w", name, err)}
}

// sticky repeats a reader's first error, which a peek would otherwise use up.
type sticky struct {
	io.Reader
	err error
}

func (s *sticky) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.Reader.Read(p)
	}
	return n, s.err
}

func (r *reader) open(name string, source io.Reader, depth int) error {
	if depth > maxNesting {
		return fmt.Errorf("archives are nested more than %d deep", maxNesting)
	}
	// Each layer of a nested archive counts, so that the time spent stays in proportion too.
	in := bufio.NewReaderSize(&sticky{Reader: metered{source, r.meter, depth == 0}}, chunkSize)
	head, _ := in.Peek(512)
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case starts("\x1f\x8b"):
		unpacked, err := gzip.NewReader(in)
		if err != nil {
			return err
		}
		return r.read(name, unpacked, depth+1)
	case starts("BZh") && len(head) > 4 && (head[4] == '1' || head[4] == 0x17):
		return r.read(name, bzip2.NewReader(in), depth+1)
	case starts("\x28\xb5\x2f\xfd"), len(head) > 4 && head[0]>>4 == 5 && string(head[1:4]) == "\x2a\x4d\x18":
		unpacked, err := zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		if err != nil {
			return err
		}
		defer unpacked.Close()
		return r.read(name, unpacked, depth+1)
	case starts("\xfd7zXZ\x00"):
		if xzWindow(head) > maxWindow {
			return errWindow
		}
		unpacked, err := xz.NewReader(in)
		if err != nil {
			return err
		}
		return r.read(name, unpacked, depth+1)
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return r.withRandomAccess(source, in, func(file RandomAccess) error { return r.readZip(name, file, depth) })
	case starts("PAR1") && len(head) > 4 && head[4] < ' ' && head[4] != '\t' && head[4] != '\n' && head[4] != '\r':
		return r.withRandomAccess(source, in, func(file RandomAccess) error { return r.readParquet(name, file) })
	case len(head) > 262 && string(head[257:262]) == "ustar" && bytes.IndexByte(head[:257], 0) >= 0:
		return r.readTar(name, in, depth)
	}
	if err := refuseBinary(head); err != nil {
		return err
	}
	return r.readText(name, in)
}

// xzWindow returns the dictionary size that an xz file's first block asks for, which the library allocates unseen.
func xzWindow(head []byte) int64 {
	const blockAt, lzma2 = 12, "\x21\x01"
	if len(head) <= blockAt {
		return 0
	}
	block := head[blockAt:min(len(head), blockAt+4*int(head[blockAt]))]
	i := bytes.LastIndex(block, []byte(lzma2))
	if i < 0 || i+2 >= len(block) {
		return 0
	}
	bits := min(block[i+2], 40)
	return int64(2|bits&1) << (bits/2 + 11)
}

func (r *reader) withRandomAccess(source, stream io.Reader, use func(RandomAccess) error) error {
	if file, ok := source.(RandomAccess); ok {
		r.meter.packed = max(r.meter.packed, file.Size())
		return use(file)
	}
	temporary, err := os.CreateTemp(r.TempDir, "molsieve-")
	if err != nil {
		return err
	}
	_ = os.Remove(temporary.Name()) // where the system allows it, so that a kill leaves nothing
	defer os.Remove(temporary.Name())
	defer temporary.Close()
	size, err := io.Copy(temporary, stream)
	if err != nil {
		return err
	}
	return use(io.NewSectionReader(temporary, 0, size))
}

// wanted reports whether an archive's member should hold molecules.
func (r *reader) wanted(archive, member string) bool {
	base := path.Base(member)
	if r.Members != "" {
		ok, _ := path.Match(r.Members, base)
		return ok
	}
	if strings.HasPrefix(base, ".") || strings.HasPrefix(member, "__MACOSX/") {
		return false
	}
	base = strings.ToLower(base)
	paperwork := slices.Contains([]string{".md", ".pdf", ".html", ".png", ".jpg", ".doc", ".docx", ".md5", ".sha256"},
		path.Ext(base))
	for _, prefix := range []string{"readme", "license", "licence", "copying", "changelog", "notice", "thumbs.db",
		"desktop.ini"} {
		paperwork = paperwork || strings.HasPrefix(base, prefix)
	}
	if paperwork {
		r.noticef("%s: skipped %s", archive, member)
	}
	return !paperwork
}

var errNoMembers = errors.New("the archive holds no file of molecules")

func (r *reader) readZip(name string, file RandomAccess, depth int) error {
	archive, err := zip.NewReader(file, file.Size())
	if errors.Is(err, zip.ErrFormat) {
		return errors.New("the zip file has no table of contents; is it cut off?")
	}
	if err != nil {
		return err
	}
	for _, member := range archive.File {
		if member.Name == "xl/workbook.xml" || member.Name == `xl\workbook.xml` {
			return r.readWorkbook(name, archive)
		}
		if err := refuseZipped(member.Name); err != nil {
			return err
		}
	}
	result := errNoMembers
	for _, member := range archive.File {
		if member.FileInfo().IsDir() || !r.wanted(name, member.Name) {
			continue
		}
		contents, err := member.Open()
		if err != nil {
			return err
		}
		if result = r.read(name+"/"+member.Name, contents, depth+1); result != nil {
			break
		}
	}
	return result
}

func (r *reader) readTar(name string, in io.Reader, depth int) error {
	counted := &counter{Reader: in}
	archive, result := tar.NewReader(counted), errNoMembers
	for {
		if _, err := io.Copy(io.Discard, archive); err != nil {
			return err
		}
		before := counted.bytes
		member, err := archive.Next()
		if err == io.EOF {
			// A whole archive ends in blocks of zeros, and an outer layer's checksum comes last.
			if _, err := io.Copy(io.Discard, counted); err != nil || counted.bytes-before >= 512 {
				return errors.Join(err, result)
			}
			return io.ErrUnexpectedEOF
		}
		if err != nil {
			return err
		}
		if member.Typeflag == tar.TypeReg && r.wanted(name, member.Name) {
			if result = r.read(name+"/"+member.Name, archive, depth+1); result != nil {
				return result
			}
		}
	}
}

type counter struct {
	io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.bytes += int64(n)
	return n, err
}
