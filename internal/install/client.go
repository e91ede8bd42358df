package install

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"time"
)

const (
	attempts = 6
	// stallTime is how long a server may stay silent before the attempt counts as failed.
	stallTime = time.Minute
	maxWait   = 2 * time.Minute
)

// statusError is a server's refusal.
type statusError struct {
	url  string
	code int
	wait time.Duration
}

func (e statusError) Error() string {
	return fmt.Sprintf("%s answered %d %s", e.url, e.code, http.StatusText(e.code))
}

func hasStatus(err error, codes ...int) bool {
	var status statusError
	for _, code := range codes {
		if errors.As(err, &status) && status.code == code {
			return true
		}
	}
	return false
}

// final marks an error that no retry mends.
type final struct{ error }

func (e final) Unwrap() error { return e.error }

// client makes requests through the default transport, which honours the proxy variables.
type client struct {
	ctx       context.Context
	userAgent string
	backoff   time.Duration
	notice    func(string)
}

// retry runs try until it succeeds, fails for good, or has failed too often.
func (c *client) retry(try func() error) error {
	for attempt, wait := 1, c.backoff; ; attempt, wait = attempt+1, 2*wait {
		err := try()
		var status statusError
		var dns *net.DNSError
		switch {
		case err == nil:
			return nil
		case c.ctx.Err() != nil:
			return c.ctx.Err()
		case errors.As(err, new(final)), errors.As(err, &dns) && dns.IsNotFound,
			errors.As(err, &status) && status.code < 500 && !hasStatus(err, http.StatusRequestTimeout, http.StatusTooManyRequests):
			return err
		case attempt == attempts:
			return fmt.Errorf("gave up after %d attempts: %w", attempts, err)
		}
		pause := min(max(wait, status.wait), maxWait)
		c.notice(fmt.Sprintf("%v; trying again in %v", err, pause))
		select {
		case <-time.After(pause):
		case <-c.ctx.Done():
		}
	}
}

// get makes one request. Each pair of header is a name and a value, which is left out if empty.
func (c *client) get(url string, header ...string) (*http.Response, error) {
	ctx, cancel := context.WithCancelCause(c.ctx)
	body := &watchedBody{cancel: cancel, timer: time.AfterFunc(stallTime, func() { cancel(fmt.Errorf("%s stalled", url)) })}
	defer body.timer.Stop()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, final{err}
	}
	request.Header.Set("User-Agent", c.userAgent)
	request.Header.Set("Accept-Encoding", "identity") // so that offsets are those of the file
	for ; len(header) > 1; header = header[2:] {
		if header[1] != "" {
			request.Header.Set(header[0], header[1])
		}
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		cancel(nil)
		return nil, err
	}
	body.ReadCloser, response.Body = response.Body, body
	if response.StatusCode != http.StatusOK && response.StatusCode != http.StatusPartialContent {
		_, _ = io.CopyN(io.Discard, body, 64<<10) // so that the connection can be used again
		_ = body.Close()
		seconds, _ := strconv.Atoi(response.Header.Get("Retry-After"))
		return nil, statusError{url, response.StatusCode, time.Duration(min(seconds, 3600)) * time.Second}
	}
	return response, nil
}

// page returns a small document, such as a folder's index.
func (c *client) page(url string) (text []byte, err error) {
	err = c.retry(func() error {
		response, err := c.get(url)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		text, err = io.ReadAll(io.LimitReader(response.Body, 16<<20))
		return err
	})
	return text, err
}

// probe fails unless a file is there.
func (c *client) probe(url string) error {
	return c.retry(func() error {
		response, err := c.get(url, "Range", "bytes=0-0")
		if err != nil {
			return err
		}
		return response.Body.Close()
	})
}

// versionOf returns what tells one version of a file from the next, in the form If-Range takes.
func versionOf(response *http.Response) string {
	tag := response.Header.Get("ETag")
	if len(tag) > 1 && tag[:2] == "W/" {
		tag = ""
	}
	return cmp.Or(tag, response.Header.Get("Last-Modified"))
}

type watchedBody struct {
	io.ReadCloser
	timer  *time.Timer
	cancel context.CancelCauseFunc
}

func (b *watchedBody) Read(p []byte) (int, error) {
	b.timer.Reset(stallTime)
	defer b.timer.Stop()
	return b.ReadCloser.Read(p)
}

func (b *watchedBody) Close() error {
	defer b.cancel(nil)
	return b.ReadCloser.Close()
}
