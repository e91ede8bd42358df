// Package lines is the process behind the Python package. Its protocol is private to the two,
// which are shipped together, and costs far less for each call than MCP.
//
// A request is a line of JSON. A reply is a line "ok N" or "error N", and then N bytes: a line for
// each molecule, or the error's message.
package lines

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/molsieve/molsieve/catalog"
)

// question is the part of a request that says which catalogs to consult.
type question struct {
	Kind     catalog.Kind `json:"kind"`
	Catalogs []string     `json:"catalogs"` // names, kinds or files, in place of Kind
	Require  []string     `json:"require"`
	Exclude  []string     `json:"exclude"`
}

type request struct {
	question
	Op        string        `json:"op"`
	Match     catalog.Match `json:"match"`
	Top       int           `json:"top"`
	Threshold float64       `json:"threshold"`

	Molecules []string `json:"molecules"`
	// NoNames says that every text is a structure, and Structures which are, in rising order.
	NoNames    bool  `json:"no_names"`
	Structures []int `json:"structures"`
}

// Options are the user's settings.
type Options struct {
	Store   *catalog.Store
	Match   catalog.Match // for a request that names none
	Threads int
}

type server struct {
	Options
	selections selections
	workers    []*worker
}

// orphanCheck is how soon the process notices that its parent is gone, while it is too busy to
// see the end of its input.
const orphanCheck = 500 * time.Millisecond

// Serve answers requests until in ends, ctx is done, or the parent process has ended.
func Serve(ctx context.Context, in io.Reader, out io.Writer, o Options) error {
	s := &server{Options: o, selections: selections{store: o.Store}}
	for range o.Threads {
		s.workers = append(s.workers, new(worker))
	}
	ended := make(chan error, 1)
	go func() { ended <- s.answerAll(bufio.NewReaderSize(lingering(in), 64<<10), out) }()
	for parent, tick := os.Getppid(), time.Tick(orphanCheck); os.Getppid() == parent; {
		select {
		case err := <-ended:
			return err
		case <-ctx.Done():
			return nil
		case <-tick:
		}
	}
	return nil
}

func (s *server) answerAll(in *bufio.Reader, out io.Writer) error {
	var reply []byte
	for {
		line, err := in.ReadBytes('\n')
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		status := "ok"
		body, err := s.answer(line)
		if err != nil {
			status, body = "error", []byte(err.Error())
		}
		reply = append(fmt.Appendf(reply[:0], "%s %d\n", status, len(body)), body...)
		if _, err := out.Write(reply); err != nil {
			return err
		}
	}
}

func (s *server) answer(line []byte) ([]byte, error) {
	r := request{Match: s.Match}
	if err := json.Unmarshal(line, &r); err != nil {
		return nil, err
	}
	chosen, err := s.selections.get(r.question)
	if err != nil {
		return nil, err
	}
	switch r.Op {
	case "check":
		return s.each(&r, chosen, (*worker).check)
	case "filter":
		return s.each(&r, chosen, (*worker).judge)
	case "similar":
		return s.each(&r, chosen, (*worker).search)
	case "notes":
		return s.each(&r, chosen, (*worker).explain)
	case "draw":
		return s.each(&r, chosen, (*worker).draw)
	case "catalogs":
		var w worker
		err := w.encode(s.Store.Set().Infos())
		return w.out.Bytes(), err
	}
	return nil, fmt.Errorf("there is no operation %q", r.Op)
}
