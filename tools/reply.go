package tools

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// Reply is what a call returns.
type Reply struct {
	JSON json.RawMessage // an object that fits the tool's output schema

	// Text stands alone, for a model that is shown nothing else. It is the JSON again, or for a
	// long reply, a summary with the notes, each molecule's answer, its ids, and the links.
	Text string

	PNG []byte // the picture, if the tool drew one
}

const (
	longReply    = 20_000 // the size from which sending the JSON twice would crowd a model's context
	longestError = 2_000  // an error may quote an argument, which may be huge
	envelopeRoom = 4096   // for what a transport puts around a reply
)

// newReply takes a result's leaner form, if it has one, only where that brings it within a host's cap.
func newReply(result any) (Reply, error) {
	reply, err := encodeReply(result)
	if l, ok := result.(interface{ leaner() any }); ok && err == nil && !reply.isShownWhole() {
		if lean, err := encodeReply(l.leaner()); err == nil && lean.isShownWhole() {
			return lean, nil
		}
	}
	return reply, err
}

func (r Reply) isShownWhole() bool { return len(r.JSON)+len(r.Text) <= mostShown }

func encodeReply(result any) (Reply, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(result); err != nil {
		return Reply{}, err
	}
	reply := Reply{JSON: bytes.TrimSpace(data.Bytes())}
	if drawn, ok := result.(drawReply); ok {
		reply.PNG = drawn.png
	}
	if s, ok := result.(interface{ summary(jsonSize int) string }); ok && len(reply.JSON) > longReply {
		reply.Text = s.summary(len(reply.JSON))
	} else {
		reply.Text = string(reply.JSON)
	}
	if err := reply.checkSize(); err != nil {
		return Reply{}, err
	}
	return reply, nil
}

// checkSize measures the reply as a transport sends it, where an escape turns a byte into six.
func (r Reply) checkSize() error {
	const room = MaxReply - envelopeRoom
	if 6*(len(r.JSON)+len(r.Text)+len(r.PNG)) <= room {
		return nil
	}
	sent, err := json.Marshal(r)
	if err != nil || len(sent) <= room {
		return err
	}
	return fmt.Errorf("the reply would take %.1f MiB, over the limit of 8 MiB; split the molecules over %d calls "+
		"or more, or ask for fewer hits with a lower top or suggest", float64(len(sent))/(1<<20), len(sent)/room+1)
}

func shorten(err error) error {
	if len(err.Error()) <= longestError {
		return err
	}
	return fmt.Errorf("%.*s…", longestError, err.Error())
}
