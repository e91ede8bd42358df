package mcp

import (
	"bytes"
	"encoding/json"

	"github.com/mark3labs/mcp-go/mcp"
)

// envelope is what the stdio transport must know of a message.
type envelope struct {
	ID     mcp.RequestId `json:"id"`
	Method string        `json:"method"`
	Params struct {
		RequestID     mcp.RequestId `json:"requestId"`
		ProgressToken mcp.RequestId `json:"progressToken"`
		Meta          struct {
			ProgressToken mcp.RequestId `json:"progressToken"`
		} `json:"_meta"`
	} `json:"params"`
}

// pending holds the requests that have no answer yet, by id.
type pending map[string]request

type request struct {
	progressToken string
	cancelled     bool
}

// receive enters a message from the client.
func (p pending) receive(e *envelope) {
	switch mcp.MCPMethod(e.Method) {
	case "", mcp.MethodSubscriptionsListen: // a response, and a request that stays open
	case mcp.MethodNotificationCancelled:
		id := e.Params.RequestID.String()
		if _, running := p[id]; running {
			p[id] = request{cancelled: true}
		}
	default:
		if _, duplicate := p[e.ID.String()]; !duplicate && !e.ID.IsNil() {
			p[e.ID.String()] = request{progressToken: e.Params.Meta.ProgressToken.String()}
		}
	}
}

// send enters a message for the client, and reports whether the client still wants it: it does
// not want the answer to a cancelled request, or progress after the answer.
func (p pending) send(e *envelope) (wanted bool) {
	switch e.Method {
	case "":
		id := e.ID.String()
		wanted = !p[id].cancelled
		delete(p, id)
		return wanted
	case progressMethod:
		for _, r := range p {
			wanted = wanted || r.progressToken == e.Params.ProgressToken.String()
		}
		return wanted
	}
	return true
}

// outgoing reads a message of the server's own. A result can be large, and its id comes first,
// so it is left unread.
func outgoing(message []byte) (e envelope) {
	if start, _, found := bytes.Cut(message, []byte(`,"result":`)); found {
		message = append(bytes.Clone(start), '}')
	}
	_ = json.Unmarshal(message, &e) // what cannot be read belongs to no request
	return e
}
