package install

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/parquet-go/parquet-go"
)

// headSize is how much of a file shows its format.
const headSize = 512

// span is a range of a remote file.
type span struct{ start, size int64 }

// ranged reads parts of a remote file, each by a request of its own.
type ranged struct {
	*remote
	head    []byte
	offset  int64
	least   int64 // the fewest bytes to ask for
	last    span
	failure error

	planned []span // in order, and being fetched ahead
	fetched *queue
}

// openRanged asks for a file's head. If the server sends all of it instead, that reply is returned.
func (r *remote) openRanged() (file *ranged, whole *reply, err error) {
	err = r.retry(func() error {
		body, err := r.request(0, fmt.Sprintf("0-%d", headSize-1))
		if err != nil {
			return err
		}
		if !body.partial {
			whole = body
			return nil
		}
		defer body.Close()
		if r.Size < 0 {
			return nil // ranges are of no use without the size
		}
		file = &ranged{remote: r, head: make([]byte, min(headSize, r.Size))}
		_, err = io.ReadFull(body, file.head)
		return err
	})
	return file, whole, err
}

func (r *ranged) Size() int64 { return r.remote.Size }

// Read serves the look at the file's first bytes, without starting on the whole.
func (r *ranged) Read(p []byte) (int, error) {
	if r.offset == 0 {
		p = p[:min(len(p), len(r.head))]
	}
	n, err := r.ReadAt(p, r.offset)
	r.offset += int64(n)
	return n, err
}

func (s span) holds(other span) bool {
	return s.start <= other.start && other.start+other.size <= s.start+s.size
}

func (r *ranged) ReadAt(p []byte, offset int64) (int, error) {
	wanted := span{offset, max(0, min(int64(len(p)), r.Size()-offset))}
	if (span{0, int64(len(r.head))}).holds(wanted) {
		copy(p[:wanted.size], r.head[offset:])
	} else if wanted.size > 0 {
		if err := r.read(p[:wanted.size], wanted); err != nil {
			r.failure = err
			return 0, err
		}
	}
	if int(wanted.size) < len(p) {
		return int(wanted.size), io.EOF
	}
	return len(p), nil
}

func (r *ranged) read(p []byte, wanted span) (err error) {
	next, _ := slices.BinarySearchFunc(r.planned, wanted.start+1, func(s span, start int64) int {
		return cmp.Compare(s.start, start)
	})
	switch {
	case next > 0 && r.planned[next-1].holds(wanted):
		r.last, err = r.planned[next-1], r.fetched.wait(next-1)
	case !r.last.holds(wanted):
		r.last = span{wanted.start, max(wanted.size, min(r.least, r.Size()-wanted.start))}
		err = r.fetchSpan(r.last)
	}
	if err != nil {
		return err
	}
	file, err := os.Open(r.spanFile(r.last))
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = file.ReadAt(p, wanted.start-r.last.start)
	return err
}

func (r *remote) spanFile(s span) string {
	return filepath.Join(r.dir, fmt.Sprintf("%d-%d", s.start, s.size))
}

// fetchSpan keeps a range in a file of its own, unless an earlier run did.
func (r *remote) fetchSpan(s span) error {
	if sizeOf(r.spanFile(s)) == s.size {
		return nil
	}
	return r.retry(func() error {
		body, err := r.request(s.start, fmt.Sprintf("%d-%d", s.start, s.start+s.size-1))
		if err != nil {
			return err
		}
		defer body.Close()
		if !body.partial {
			return errChanged
		}
		file, err := os.Create(r.spanFile(s))
		if err != nil {
			return final{err}
		}
		_, err = io.CopyN(file, body, s.size)
		if err := file.Close(); err != nil {
			return final{err}
		}
		if _, onDisk := err.(*os.PathError); onDisk { //nolint:errorlint // the network's may wrap one
			return final{err}
		} else if err != nil {
			return fmt.Errorf("%s broke off (%v)", r.url, err) //nolint:errorlint // an EOF must not pass for the end
		}
		return nil
	})
}

// columnSpans returns where a Parquet file keeps some columns. Neighbours in a row group are one span.
func columnSpans(file *ranged, columns []string) (spans []span) {
	defer func() { _ = recover() }() // the reader proper reports a malformed file
	footer, err := parquet.OpenFile(file, file.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil
	}
	for _, group := range footer.Metadata().RowGroups {
		first := len(spans)
		for _, chunk := range group.Columns {
			m := chunk.MetaData
			name := strings.Join(m.PathInSchema, ".")
			s := span{cmp.Or(m.DictionaryPageOffset, m.DataPageOffset), m.TotalCompressedSize}
			switch last := len(spans) - 1; {
			case !slices.ContainsFunc(columns, func(c string) bool { return strings.EqualFold(c, name) }):
			case s.size <= 0 || !(span{0, file.Size()}).holds(s):
			case last >= first && spans[last].start+spans[last].size == s.start:
				spans[last].size += s.size
			default:
				spans = append(spans, s)
			}
		}
	}
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	return spans
}

// fetchAhead starts to fetch spans a few at a time, and returns their size. Call stop in the end.
func (r *ranged) fetchAhead(spans []span) (total int64, stop func()) {
	for _, s := range spans {
		total += s.size
	}
	var mu sync.Mutex
	var done int64
	r.planned = spans
	r.fetched = startQueue(r.client, len(spans), func(c *client, i int) error {
		own := *r.remote
		own.client = c
		if err := own.fetchSpan(spans[i]); err != nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		done += spans[i].size
		r.progress(done, total)
		return nil
	})
	return total, r.fetched.stop
}
