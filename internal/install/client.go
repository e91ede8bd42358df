package install

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"
)

const (
	// ZINC and EBI drop connections for minutes at a time. From a first pause of half a second,
	// these make about ten minutes of tries.
	patientAttempts = 16
	mostDoublings   = 7
	// A reply that came whole but is wrong seldom mends, so it gets seconds.
	wrongReplyAttempts = 4
	longestPause       = 2 * time.Minute
	// connections is how many files or ranges are fetched at once: enough to hide the latency,
	// and no more than a browser would open.
	connections = 6
)

// httpClient honours the proxy variables, and keeps all its connections for the next request.
var httpClient = sync.OnceValue(func() *http.Client {
	transport, ok := http.DefaultTransport.(*http.Transport)
	if !ok {
		return http.DefaultClient
	}
	transport = transport.Clone()
	transport.MaxIdleConnsPerHost = connections
	return &http.Client{Transport: transport}
})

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

// wrongReply marks a reply that is whole, but is not the file.
type wrongReply struct{ error }

func (e wrongReply) Unwrap() error { return e.error }

// advanced marks a failure after some new bytes came, which earns a fresh set of attempts.
type advanced struct{ error }

func (e advanced) Unwrap() error { return e.error }

// client makes requests, and repeats those that fail.
type client struct {
	ctx       context.Context
	userAgent string
	backoff   time.Duration
	attempts  int
	stallTime time.Duration // how long a server may stay silent before the attempt counts as failed
	notice    func(string)

	firstFileOnly bool // a release need not be listed to its end
}

// cancellable returns a copy whose requests can be stopped.
func (c client) cancellable() (_ *client, cancel func()) {
	c.ctx, cancel = context.WithCancel(c.ctx)
	return &c, cancel
}

func isPermanent(err error) bool {
	var status statusError
	var dns *net.DNSError
	if errors.As(err, &status) {
		return status.code < 500 && !hasStatus(err, http.StatusRequestTimeout, http.StatusTooManyRequests)
	}
	return errors.As(err, new(final)) || errors.As(err, new(*tls.CertificateVerificationError)) ||
		errors.As(err, &dns) && dns.IsNotFound
}

// retry runs try until it succeeds, fails for good, or has failed too often.
func (c *client) retry(try func() error) error {
	for attempt := 1; ; attempt++ {
		err := try()
		switch {
		case err == nil:
			return nil
		case c.ctx.Err() != nil:
			return c.ctx.Err()
		case isPermanent(err), errors.As(err, new(wrongReply)) && attempt >= min(wrongReplyAttempts, c.attempts):
			return err
		case errors.As(err, new(advanced)):
			attempt = 0
			continue
		case attempt >= c.attempts:
			return fmt.Errorf("gave up after %d attempts: %w", attempt, err)
		}
		var status statusError
		errors.As(err, &status)
		pause := min(max(c.backoff<<min(attempt-1, mostDoublings), status.wait), longestPause)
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
	timer := time.AfterFunc(c.stallTime, func() { cancel(fmt.Errorf("%s stalled", url)) })
	body := &watchedBody{cancel: cancel, timer: timer, stallTime: c.stallTime}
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
	response, err := httpClient().Do(request)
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
	stallTime time.Duration
	timer     *time.Timer
	cancel    context.CancelCauseFunc
}

func (b *watchedBody) Read(p []byte) (int, error) {
	b.timer.Reset(b.stallTime)
	defer b.timer.Stop()
	return b.ReadCloser.Read(p)
}

func (b *watchedBody) Close() error {
	defer b.cancel(nil)
	return b.ReadCloser.Close()
}
