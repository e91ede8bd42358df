package install

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var (
	errChanged = final{errors.New("the file changed on the server during the download; run the command again")}
	errEmpty   = errors.New("holds no molecules")
)

// version tells one state of a file on a server from the next.
type version struct {
	Tag      string // for If-Range; empty if the server gives none
	Size     int64  // -1 if the server does not say
	Modified time.Time
}

func versionIn(response *http.Response) (v version, start int64) {
	v = version{Tag: versionOf(response), Size: response.ContentLength}
	v.Modified, _ = http.ParseTime(response.Header.Get("Last-Modified"))
	if response.StatusCode == http.StatusPartialContent {
		var end int64
		v.Size, start = -1, -1
		_, _ = fmt.Sscanf(response.Header.Get("Content-Range"), "bytes %d-%d/%d", &start, &end, &v.Size)
	}
	return v, start
}

func (v version) contradicts(other version) bool {
	return v.Tag != "" && other.Tag != "" && v.Tag != other.Tag ||
		v.Size >= 0 && other.Size >= 0 && v.Size != other.Size
}

// remote is a file on a server. What is fetched of it is kept in a folder, so that a later run
// need not fetch it again.
type remote struct {
	*client
	version
	url, dir string
	pinned   bool // this run has seen the version, so another one is an error
	progress func(done, total int64)
}

func (c *client) remote(url, cache string, progress func(done, total int64)) *remote {
	name := sha256.Sum256([]byte(url))
	r := &remote{client: c, url: url, dir: filepath.Join(cache, fmt.Sprintf("%x", name[:12])), progress: progress}
	text, _ := os.ReadFile(filepath.Join(r.dir, "version"))
	if json.Unmarshal(text, &r.version) != nil || r.Tag == "" {
		r.forget() // nothing shows that an earlier run read the same file
	}
	return r
}

// forget drops what was kept.
func (r *remote) forget() { _ = os.RemoveAll(r.dir) }

func (r *remote) wholeFile() string { return filepath.Join(r.dir, "whole") }

// pin takes the version of the run's first reply, and holds later replies to it.
func (r *remote) pin(v version) error {
	if r.pinned {
		if r.contradicts(v) {
			return errChanged
		}
		return nil
	}
	if v.Tag != r.Tag || v.Size != r.Size {
		r.forget()
	}
	r.version, r.pinned = v, true
	text, err := json.Marshal(v)
	if err = cmp.Or(err, os.MkdirAll(r.dir, 0o777)); err == nil {
		err = os.WriteFile(filepath.Join(r.dir, "version"), text, 0o666)
	}
	if err != nil {
		return final{err}
	}
	return nil
}

// reply is a response whose body has been looked at.
type reply struct {
	*bufio.Reader
	io.Closer
	partial bool
}

// request asks for the bytes in a range such as "100-", or with "", for all. A server may send all anyway.
func (r *remote) request(start int64, span string) (*reply, error) {
	var header []string
	if span != "" {
		header = []string{"Range", "bytes=" + span, "If-Range", r.Tag}
	}
	response, err := r.get(r.url, header...)
	if hasStatus(err, http.StatusRequestedRangeNotSatisfiable) && start == 0 {
		return nil, fmt.Errorf("%s %w", r.url, errEmpty)
	} else if err != nil {
		return nil, err
	}
	body := &reply{bufio.NewReader(response.Body), response.Body, response.StatusCode == http.StatusPartialContent}
	v, from := versionIn(response)
	head, err := body.Peek(512)
	switch {
	case len(head) == 0 && errors.Is(err, io.EOF):
		err = wrongReply{fmt.Errorf("%s %w: the reply is empty", r.url, errEmpty)}
	case len(head) == 0:
		err = fmt.Errorf("%s broke off (%v)", r.url, err) //nolint:errorlint // an EOF must not pass for the end
	case from == 0 && strings.HasPrefix(http.DetectContentType(head), "text/html"):
		err = wrongReply{fmt.Errorf("%s answered with an HTML page; if it refuses molsieve, try --user-agent", r.url)}
	case body.partial && from != start:
		err = wrongReply{fmt.Errorf("%s sent another range than was asked for", r.url)}
	default:
		if err != nil && !errors.Is(err, io.EOF) { // Peek has used the error up
			body.Reader = bufio.NewReader(io.MultiReader(strings.NewReader(string(head)), failingReader{err}))
		}
		if err = r.pin(v); err == nil {
			return body, nil
		}
	}
	_ = body.Close()
	return nil, err
}

type failingReader struct{ err error }

func (f failingReader) Read([]byte) (int, error) { return 0, f.err }

func sizeOf(path string) int64 {
	if stat, err := os.Stat(path); err == nil {
		return stat.Size()
	}
	return 0
}

// download fetches the whole file, through any breaks. first, if not nil, is a reply that holds it.
func (r *remote) download(first *reply) error {
	most := sizeOf(r.wholeFile())
	return r.retry(func() error {
		err := r.fetchRest(first)
		first = nil
		if have := sizeOf(r.wholeFile()); err != nil && have > most {
			most = have
			return advanced{err}
		}
		return err
	})
}

func (r *remote) fetchRest(body *reply) (err error) {
	// The last kept byte is asked for again, so that the range is never empty.
	start, span := max(sizeOf(r.wholeFile())-1, 0), ""
	if start > 0 {
		span = fmt.Sprintf("%d-", start)
	}
	if body == nil {
		if body, err = r.request(start, span); hasStatus(err, http.StatusRequestedRangeNotSatisfiable) {
			_ = os.Remove(r.wholeFile())
			return fmt.Errorf("%s has shrunk", r.url)
		} else if err != nil {
			return err
		}
	}
	defer body.Close()
	if !body.partial {
		start = 0
	} else if sizeOf(r.wholeFile()) < start {
		return fmt.Errorf("%s has changed since the last run", r.url)
	}
	file, err := os.OpenFile(r.wholeFile(), os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return final{err}
	}
	defer file.Close()
	if err := file.Truncate(start); err != nil {
		return final{err}
	}
	return r.save(file, start, body)
}

func (r *remote) save(file *os.File, have int64, body io.Reader) error {
	buffer, last := make([]byte, 64<<10), byte(0)
	var err error
	for err == nil {
		var n int
		if n, err = body.Read(buffer); n == 0 {
			continue
		}
		if _, err := file.WriteAt(buffer[:n], have); err != nil {
			return final{err}
		}
		have, last = have+int64(n), buffer[n-1]
		r.progress(have, r.Size)
	}
	switch plain := slices.Contains([]string{".smi", ".txt", ".csv", ".tsv"}, path.Ext(r.url)); {
	case have == r.Size:
	case r.Size >= 0 || err != io.EOF:
		return fmt.Errorf("%s broke off after %d bytes (%v)", r.url, have, err) //nolint:errorlint // as above
	case plain && last != '\n': // with no length and no checksum, that is the only sign
		return wrongReply{fmt.Errorf("%s is cut off in the middle of a line", r.url)}
	}
	return nil
}
