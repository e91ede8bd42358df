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

// drainTimeout is how long calls may go on after the input ends.
const drainTimeout = 10 * time.Second

// ServeStdio serves one client until in ends or ctx is done. A process can run one at a time.
func (s *Server) ServeStdio(ctx context.Context, in io.Reader, out io.Writer) error {
	p := &pipe{in: bufio.NewReaderSize(in, 64<<10), out: out, wrote: make(chan struct{}, 1)}
	if err := server.NewStdioServer(s.inner).Listen(ctx, p, p); ctx.Err() == nil {
		return err
	}
	return nil
}

// pipe stands between mcp-go and the client. It refuses oversize lines unread, and holds back
// the end of the input, which would cancel running calls, until they are answered.
type pipe struct {
	in      *bufio.Reader
	line    []byte
	pending []byte // what is left of line

	mu    sync.Mutex
	out   io.Writer
	owed  int
	wrote chan struct{}
}

func (p *pipe) Write(message []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.owed = max(p.owed-1, 0)
	select {
	case p.wrote <- struct{}{}:
	default:
	}
	return p.out.Write(message)
}

func (p *pipe) owe(replies int) (owed int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.owed += replies
	return p.owed
}

func (p *pipe) Read(buffer []byte) (int, error) {
	for len(p.pending) == 0 {
		oversize, err := p.readLine()
		switch {
		case oversize:
			p.owe(1)
			if _, err := p.Write(tooLarge(p.line)); err != nil {
				return 0, err
			}
		case len(bytes.TrimSpace(p.line)) > 0:
			if bytes.Contains(p.line, []byte(`"id"`)) && bytes.Contains(p.line, []byte(`"method"`)) {
				p.owe(1)
			}
			if p.pending = p.line; err != nil {
				p.pending = append(p.line, '\n')
			}
		case err != nil:
			p.drain()
			return 0, err
		}
	}
	n := copy(buffer, p.pending)
	p.pending = p.pending[n:]
	return n, nil
}

// readLine keeps only the two ends of an oversize line, where its id may be.
func (p *pipe) readLine() (oversize bool, err error) {
	const ends = 256
	for p.line, err = p.line[:0], bufio.ErrBufferFull; errors.Is(err, bufio.ErrBufferFull); {
		var part []byte
		part, err = p.in.ReadSlice('\n')
		p.line = append(p.line, part...)
		if oversize = oversize || len(p.line) > tools.MaxRequest; oversize {
			p.line = append(p.line[:ends], p.line[len(p.line)-ends:]...)
		}
	}
	return oversize, err
}

func (p *pipe) drain() {
	for timeout := time.After(drainTimeout); p.owe(0) > 0; {
		select {
		case <-p.wrote:
		case <-timeout:
			return
		}
	}
}

func tooLarge(ends []byte) []byte {
	id := []byte("null")
	if found := regexp.MustCompile(`"id"\s*:\s*(-?\d+|"[^"]*")`).FindSubmatch(ends); found != nil && json.Valid(found[1]) {
		id = found[1]
	}
	return fmt.Appendf(nil, `{"jsonrpc":"2.0","id":%s,"error":{"code":-32600,"message":%q}}`+"\n", id, tooLargeMessage)
}

const tooLargeMessage = "the request is over the limit of 4 MiB; send fewer molecules"
