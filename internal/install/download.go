package install

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"
)

var errChanged = final{errors.New("the file changed on the server during the download; run the command again")}

// remote is one version of a file on a server. What is read of it is kept in a folder, so that
// a later run need not fetch it again.
type remote struct {
	*client
	url      string
	version  string
	size     int64 // -1 if the server does not say
	ranges   bool
	modified time.Time
	dir      string
	advance  func(bytes int64)

	offset int64
	kept   *os.File
	have   int64
	body   io.ReadCloser
}

// open asks for the file's first byte, to learn its size and version.
func (c *client) open(url, cache string, advance func(int64)) (*remote, error) {
	r := &remote{client: c, url: url, advance: advance}
	err := c.retry(func() error {
		response, err := c.get(url, "Range", "bytes=0-0")
		if hasStatus(err, http.StatusRequestedRangeNotSatisfiable) {
			return nil // it is empty
		}
		if err != nil {
			return err
		}
		r.version, r.size, r.ranges = versionOf(response), response.ContentLength, response.StatusCode == http.StatusPartialContent
		r.modified, _ = http.ParseTime(response.Header.Get("Last-Modified"))
		if !r.ranges {
			r.body = response.Body // this is the whole file already
			return nil
		}
		_, _ = io.CopyN(io.Discard, response.Body, 2)
		if _, r.size = contentRange(response); r.size < 0 {
			r.ranges = false
		}
		return response.Body.Close()
	})
	if err != nil {
		return nil, err
	}
	name := sha256.Sum256(fmt.Append(nil, url, "\n", r.version, "\n", r.size))
	if r.dir = filepath.Join(cache, fmt.Sprintf("%x", name[:12])); r.version == "" || !r.ranges {
		r.forget() // nothing shows that an earlier run read the same file
	}
	if err = os.MkdirAll(r.dir, 0o777); err == nil {
		r.kept, err = os.OpenFile(filepath.Join(r.dir, "start"), os.O_RDWR|os.O_CREATE, 0o666)
	}
	if err == nil {
		r.have, err = r.kept.Seek(0, io.SeekEnd)
	}
	if err != nil {
		r.close()
		return nil, err
	}
	return r, nil
}

func contentRange(response *http.Response) (start, size int64) {
	var end int64
	if _, err := fmt.Sscanf(response.Header.Get("Content-Range"), "bytes %d-%d/%d", &start, &end, &size); err != nil {
		return -1, -1
	}
	return start, size
}

func (r *remote) close() {
	r.hangUp()
	_ = r.kept.Close()
}

func (r *remote) hangUp() {
	if r.body != nil {
		_ = r.body.Close()
		r.body = nil
	}
}

// forget drops what was kept.
func (r *remote) forget() { _ = os.RemoveAll(r.dir) }

// request asks for bytes from start on; up to end, if that is not empty.
func (r *remote) request(start int64, end string) (*http.Response, error) {
	var header []string
	if r.ranges {
		header = []string{"Range", fmt.Sprintf("bytes=%d-%s", start, end), "If-Range", r.version}
	}
	response, err := r.get(r.url, header...)
	if err != nil {
		return nil, err
	}
	from, size := int64(0), response.ContentLength
	if response.StatusCode == http.StatusPartialContent {
		from, size = contentRange(response)
	}
	switch version := versionOf(response); {
	case strings.HasPrefix(response.Header.Get("Content-Type"), "text/html") && (version != r.version || size != r.size):
		err = fmt.Errorf("%s answered with an HTML page", r.url)
	case version != "" && r.version != "" && version != r.version, size >= 0 && r.size >= 0 && size != r.size:
		err = errChanged
	case response.StatusCode == http.StatusPartialContent && from != start:
		err = fmt.Errorf("%s sent another range than was asked for", r.url)
	default:
		return response, nil
	}
	_ = response.Body.Close()
	return nil, err
}

// connect opens the body at the end of what is kept.
func (r *remote) connect() error {
	response, err := r.request(r.have, "")
	if err != nil {
		return err
	}
	if r.body = response.Body; response.StatusCode == http.StatusPartialContent {
		return nil
	}
	// The server starts again from the beginning, which must be what it sent before.
	again, before := sha256.New(), sha256.New()
	if _, err = io.CopyN(again, r.body, r.have); err == nil {
		_, err = io.Copy(before, io.NewSectionReader(r.kept, 0, r.have))
	}
	if err == nil && !bytes.Equal(again.Sum(nil), before.Sum(nil)) {
		err = errChanged
	}
	if err != nil {
		r.hangUp()
	}
	return err
}

// Read returns what is kept, and then goes on from the network, through any breaks.
func (r *remote) Read(p []byte) (n int, err error) {
	switch {
	case r.offset < r.have:
		n, err = r.kept.ReadAt(p[:min(int64(len(p)), r.have-r.offset)], r.offset)
	case r.offset == r.size:
		return 0, io.EOF
	default:
		err = r.retry(func() error {
			n, err = r.fetch(p)
			return err
		})
		if err != nil {
			return 0, transferError{err}
		}
	}
	r.offset += int64(n)
	r.advance(int64(n))
	return n, err
}

// transferError is a failure to get bytes, which says nothing against those that are kept.
type transferError struct{ error }

func (e transferError) Unwrap() error { return e.error }

func (r *remote) fetch(p []byte) (int, error) {
	if r.body == nil {
		if err := r.connect(); err != nil {
			return 0, err
		}
	}
	n, err := r.body.Read(p)
	if _, err := r.kept.WriteAt(p[:n], r.have); err != nil {
		return 0, final{err}
	}
	if r.have += int64(n); err == nil {
		return n, nil
	}
	r.hangUp()
	if err == io.EOF && r.size < 0 {
		r.size = r.have
	}
	if n > 0 || r.have == r.size {
		return n, nil
	}
	return 0, fmt.Errorf("%s broke off after %d bytes (%v)", r.url, r.have, err) //nolint:errorlint // an EOF must not pass for the end
}

// ranged reads parts of a remote file, each by a request of its own.
type ranged struct {
	*remote
	failure error
}

func (r *ranged) Size() int64 { return r.size }

// Read serves the look at the file's first bytes, without starting on the whole.
func (r *ranged) Read(p []byte) (int, error) {
	n, err := r.ReadAt(p[:min(len(p), 512)], r.offset)
	r.offset += int64(n)
	return n, err
}

func (r *ranged) ReadAt(p []byte, offset int64) (int, error) {
	part := p[:max(0, min(int64(len(p)), r.size-offset))]
	name := filepath.Join(r.dir, fmt.Sprintf("%d-%d", offset, len(part)))
	if kept, _ := os.ReadFile(name); len(kept) == len(part) {
		copy(part, kept)
	} else if err := r.retry(func() error { return r.fetchRange(part, offset, name) }); err != nil {
		r.failure = transferError{err}
		return 0, r.failure
	}
	if r.advance(int64(len(part))); len(part) < len(p) {
		return len(part), io.EOF
	}
	return len(part), nil
}

func (r *ranged) fetchRange(part []byte, offset int64, name string) error {
	response, err := r.request(offset, fmt.Sprint(offset+int64(len(part))-1))
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusPartialContent {
		return errChanged
	}
	if _, err := io.ReadFull(response.Body, part); err != nil {
		return fmt.Errorf("%s broke off (%v)", r.url, err) //nolint:errorlint // as above
	}
	if err := os.WriteFile(name, part, 0o666); err != nil {
		return final{err}
	}
	return nil
}
