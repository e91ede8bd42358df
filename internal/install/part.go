package install

import (
	"crypto/md5"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"strings"
	"time"

	"github.com/molsieve/molsieve/internal/input"
)

// fetcher brings a release's files to this machine, and hands them out in order.
type fetcher struct {
	parts   []part
	columns []string // all that is needed of a Parquet file, if that is known
	remotes []*remote
	ranged  []*ranged // set for a file that is read by ranges
	queue   *queue
	meter   *meter

	modified time.Time // of the newest file that was read
}

// fetch starts on a release's files. Call [queue.stop] in the end.
func (j *job) fetch(parts []part, report func(Progress)) *fetcher {
	f := &fetcher{
		parts: parts, remotes: make([]*remote, len(parts)), ranged: make([]*ranged, len(parts)),
		meter: newMeter(len(parts), report),
	}
	if o := j.reading(); o.Column != "" && !o.AllColumns {
		f.columns = []string{o.Column, o.LikelyID}
	}
	f.queue = startQueue(j.client, len(parts), func(c *client, i int) (err error) {
		if !isURL(parts[i].address) {
			return nil
		}
		r := c.remote(parts[i].address, j.cache, func(done, total int64) {
			f.meter.set(f.meter.fetched, i, done, total)
		})
		f.remotes[i] = r
		var first *reply
		if strings.HasSuffix(r.url, ".parquet") {
			if f.ranged[i], first, err = r.openRanged(); err != nil || f.ranged[i] != nil {
				return err
			}
		}
		if err = r.download(first); err == nil {
			if err = checkSums(r.wholeFile(), parts[i]); err != nil {
				r.forget()
			}
		}
		return err
	})
	return f
}

func checkSums(path string, p part) error {
	for _, sum := range []struct {
		name, stated string
		hash         hash.Hash
	}{{"MD5", p.md5, md5.New()}, {"SHA-256", p.sha256, sha256.New()}} {
		if sum.stated == "" {
			continue
		}
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		_, err = io.Copy(sum.hash, file)
		if err = errors.Join(err, file.Close()); err != nil {
			return err
		}
		if got := fmt.Sprintf("%x", sum.hash.Sum(nil)); !strings.EqualFold(got, sum.stated) {
			return fmt.Errorf("%s has the %s sum %s, where its record states %s", p.address, sum.name, got, sum.stated)
		}
	}
	return nil
}

// read passes file number i to use. A download that proves unusable is dropped.
func (f *fetcher) read(i int, use func(io.Reader) error) error {
	err, r := f.queue.wait(i), f.remotes[i]
	switch {
	case err != nil:
		return err
	case r == nil:
		return f.readFile(i, f.parts[i].address, use)
	case f.ranged[i] == nil:
		err = f.readFile(i, r.wholeFile(), use)
	default:
		file := f.ranged[i]
		columns := f.parts[i].columns
		if columns == nil {
			columns = f.columns
		}
		size, stop := file.fetchAhead(columnSpans(file, columns))
		if file.failure == nil {
			err = use(f.metered(i, file, size))
		}
		if stop(); file.failure != nil {
			return file.failure // it says nothing against what is kept
		}
	}
	if err != nil && r.ctx.Err() == nil {
		r.forget()
	}
	f.noteTime(r.Modified)
	return err
}

func (f *fetcher) readFile(i int, path string, use func(io.Reader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	stat, err := file.Stat()
	if err != nil {
		return err
	}
	if f.remotes[i] == nil {
		f.noteTime(stat.ModTime())
	}
	return use(f.metered(i, io.NewSectionReader(file, 0, stat.Size()), stat.Size()))
}

func (f *fetcher) noteTime(modified time.Time) {
	if modified.After(f.modified) {
		f.modified = modified
	}
}

type seekable interface {
	io.Reader
	input.RandomAccess
}

// metered reports the reading of a part, of which size bytes are needed.
func (f *fetcher) metered(i int, file seekable, size int64) seekable {
	var done int64
	return &meteredFile{file, func(n int) {
		done += int64(n)
		if f.remotes[i] == nil {
			f.meter.set(f.meter.fetched, i, done, size)
		}
		f.meter.set(f.meter.read, i, done, size)
	}}
}

type meteredFile struct {
	seekable
	advance func(bytes int)
}

func (f *meteredFile) Read(p []byte) (int, error) {
	n, err := f.seekable.Read(p)
	f.advance(n)
	return n, err
}

func (f *meteredFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.seekable.ReadAt(p, offset)
	f.advance(n)
	return n, err
}
