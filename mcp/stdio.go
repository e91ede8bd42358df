package mcp

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"sync"
	"time"

	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
)

const (
	drainTimeout = 10 * time.Second // how long calls may go on after the input ends
	lineEnd      = 256              // how far from an end of an oversize line its id is sought
)

// ServeStdio serves one client until in ends or ctx is done. A process can run one at a time.
func (s *Server) ServeStdio(ctx context.Context, in io.Reader, out io.Writer) error {
	p := &pipe{in: bufio.NewReaderSize(in, 64<<10), pending: pending{}, out: out, wrote: make(chan struct{}, 1)}
	if err := server.NewStdioServer(s.inner).Listen(ctx, p, p); ctx.Err() == nil {
		return err
	}
	return nil
}

// pipe stands between mcp-go and the client. It refuses oversize lines unread, keeps silent about
// cancelled requests, and holds back the end of the input, which would cancel running calls,
// until they are answered.
type pipe struct {
	in     *bufio.Reader
	line   []byte
	unread []byte // what is left of line

	mu      sync.Mutex
	pending pending

	writing sync.Mutex
	out     io.Writer
	wrote   chan struct{}
}

// Write takes one whole message.
func (p *pipe) Write(message []byte) (n int, err error) {
	n, e := len(message), outgoing(message)
	p.writing.Lock()
	defer p.writing.Unlock()
	p.mu.Lock()
	wanted := p.pending.send(&e)
	p.mu.Unlock()
	if n > tools.MaxReply { // the tools bound their own, but an error may quote a huge request
		message = refusal(message[:lineEnd], "the reply is over the limit of 8 MiB; send a shorter request")
	}
	if wanted {
		_, err = p.out.Write(message)
	}
	select {
	case p.wrote <- struct{}{}:
	default:
	}
	return n, err
}

func (p *pipe) Read(buffer []byte) (int, error) {
	for len(p.unread) == 0 {
		oversize, err := p.readLine()
		switch {
		case oversize:
			if _, err := p.Write(refusal(p.line, tooLargeMessage)); err != nil {
				return 0, err
			}
		case len(bytes.TrimSpace(p.line)) > 0:
			var e envelope
			_ = json.Unmarshal(p.line, &e) // mcp-go answers what is malformed
			p.mu.Lock()
			p.pending.receive(&e)
			p.mu.Unlock()
			if p.unread = p.line; err != nil {
				p.unread = append(p.line, '\n')
			}
		case err != nil:
			p.drain()
			return 0, err
		}
	}
	n := copy(buffer, p.unread)
	p.unread = p.unread[n:]
	return n, nil
}

// readLine keeps only the two ends of an oversize line, where its id may be.
func (p *pipe) readLine() (oversize bool, err error) {
	for p.line, err = p.line[:0], bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		part, err = p.in.ReadSlice('\n')
		p.line = append(p.line, part...)
		if oversize = oversize || len(p.line) > tools.MaxRequest; oversize {
			p.line = append(p.line[:lineEnd], p.line[len(p.line)-lineEnd:]...)
		}
	}
	return oversize, err
}

func (p *pipe) owesAnswers() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.pending) > 0
}

func (p *pipe) drain() {
	for timeout := time.After(drainTimeout); p.owesAnswers(); {
		select {
		case <-p.wrote:
		case <-timeout:
			return
		}
	}
}

// refusal answers in place of a message of which only a part is at hand.
func refusal(part []byte, reason string) []byte {
	id := []byte("null")
	found := regexp.MustCompile(`"id"\s*:\s*(-?\d+|"[^"]*")`).FindSubmatch(part)
	if found != nil && json.Valid(found[1]) {
		id = found[1]
	}
	return fmt.Appendf(nil, `{"jsonrpc":"2.0","id":%s,"error":{"code":-32600,"message":%q}}`+"\n", id, reason)
}

const tooLargeMessage = "the request is over the limit of 4 MiB; send fewer molecules"
