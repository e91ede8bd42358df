package install

import (
	"crypto/md5"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"strings"
	"time"
)

// readPart passes file number i of n to use, and then checks that it was whole.
func (j *job) readPart(p part, i, n int, use func(io.Reader) error) error {
	var done, size int64
	advance := func(bytes int64) {
		done, j.bytes = done+bytes, j.bytes+bytes
		fraction := (float64(i) + min(1, float64(done)/float64(max(size, 1)))) / float64(n)
		if size < 0 && n == 1 {
			fraction = -1
		}
		j.Progress(Progress{fraction, j.bytes})
	}
	if p.local {
		file, err := os.Open(p.address)
		if err != nil {
			return err
		}
		defer file.Close()
		stat, err := file.Stat()
		if err != nil {
			return err
		}
		size = stat.Size()
		j.noteTime(stat.ModTime())
		return use(&localFile{io.NewSectionReader(file, 0, size), advance})
	}
	r, err := j.open(p.address, j.cache, advance)
	if err != nil {
		return err
	}
	defer r.close()
	j.noteTime(r.modified)
	if size = r.size; r.ranges && strings.HasSuffix(p.address, ".parquet") {
		file := &ranged{remote: r}
		size = -1 // only some columns will be read
		if err = use(file); file.failure != nil {
			err = file.failure
		}
	} else {
		err = readWhole(r, p, use)
	}
	if err != nil && j.ctx.Err() == nil && (!errors.As(err, new(transferError)) || errors.Is(err, errChanged)) {
		r.close()
		r.forget()
	}
	return err
}

func (j *job) noteTime(modified time.Time) {
	if modified.After(j.modified) {
		j.modified = modified
	}
}

func readWhole(r *remote, p part, use func(io.Reader) error) error {
	sum, unsized := md5.New(), r.size < 0
	var source io.Reader = r
	if p.md5 != "" {
		source = io.TeeReader(r, sum)
	}
	if err := use(source); err != nil {
		return err
	}
	if _, err := io.Copy(io.Discard, source); err != nil {
		return err
	}
	if got := fmt.Sprintf("%x", sum.Sum(nil)); p.md5 != "" && got != p.md5 {
		return fmt.Errorf("%s has the MD5 sum %s, where its record states %s", p.address, got, p.md5)
	}
	// Plain text has no checksum, so where the server stated no length, its last line must be whole.
	last := []byte{'\n'}
	if ext := path.Ext(p.address); unsized && r.have > 0 && strings.Contains(" .smi .txt .csv .tsv ", " "+ext+" ") {
		if _, err := r.kept.ReadAt(last, r.have-1); err != nil || last[0] != '\n' {
			return errors.Join(err, fmt.Errorf("%s is cut off in the middle of a line", p.address))
		}
	}
	return nil
}

type localFile struct {
	*io.SectionReader
	advance func(int64)
}

func (f *localFile) Read(p []byte) (int, error) {
	n, err := f.SectionReader.Read(p)
	f.advance(int64(n))
	return n, err
}

func (f *localFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.SectionReader.ReadAt(p, offset)
	f.advance(int64(n))
	return n, err
}
