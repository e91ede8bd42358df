package mcp_test

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/mcp"
	"github.com/molsieve/molsieve/tools"
)

type message struct {
	ID     any
	Method string
	Params struct {
		ProgressToken   string
		Progress, Total int
	}
	Result struct {
		IsError bool
		Content []struct{ Text string }
	}
	Error struct {
		Code    int
		Message string
	}
}

func request(id int, method, params string) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, id, method, params)
}

func cancellation(id int) string {
	return fmt.Sprintf(`{"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":%d}}`, id)
}

func repeated(molecule string, times int) string {
	return `["` + strings.Join(slices.Repeat([]string{molecule}, times), `","`) + `"]`
}

// slowCall takes many seconds, unless it is cancelled.
func slowCall(id int) string {
	return request(id, "tools/call", `{"name":"is_patented","_meta":{"progressToken":"slow"},"arguments":{"smiles":`+
		repeated(strings.Repeat("C(C)(C)", 500), 1000)+`}}`)
}

// connect starts a server on stdio. next returns its next message, or nil once it has ended.
func connect(t *testing.T) (toServer io.WriteCloser, next func() *message) {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	go func() { out.CloseWithError(mcp.NewServer(tools.New(nil), "1").ServeStdio(t.Context(), in, out)) }()
	lines := bufio.NewScanner(fromServer)
	lines.Buffer(nil, tools.MaxReply)
	next = func() (m *message) {
		if !lines.Scan() && lines.Err() == nil {
			return nil
		}
		if err := errors.Join(lines.Err(), json.Unmarshal(lines.Bytes(), &m)); err != nil {
			t.Fatal(err)
		}
		return m
	}
	t.Cleanup(func() { // a process can run only one at a time
		toServer.Close()
		_, _ = io.Copy(io.Discard, fromServer)
	})
	fmt.Fprintln(toServer, initialize)
	next()
	return toServer, next
}

// converse sends requests in turn, and returns the replies by id.
func converse(t *testing.T, requests ...string) map[string]*message {
	toServer, next := connect(t)
	replies := map[string]*message{}
	for _, request := range requests {
		fmt.Fprintln(toServer, request)
		reply := next()
		replies[fmt.Sprint(reply.ID)] = reply
	}
	return replies
}

func TestALongCallSendsProgressAndIsSilentOnceCancelled(t *testing.T) {
	toServer, next := connect(t)
	fmt.Fprintln(toServer, slowCall(1))
	first, second := next().Params, next().Params
	if first.ProgressToken != "slow" || first.Total != 1000 || second.Progress <= first.Progress {
		t.Errorf("%+v, then %+v", first, second)
	}
	go func() {
		// A cancellation of no running request must not silence a later one.
		fmt.Fprintf(toServer, "%s\n%s\n%s\n", cancellation(1), cancellation(2), callOf(2, `"CCO"`))
		toServer.Close()
	}()
	var answered []any
	for m := next(); m != nil; m = next() {
		if m.Method == "" {
			answered = append(answered, m.ID)
		}
	}
	if fmt.Sprint(answered) != "[2]" {
		t.Errorf("answered %v", answered)
	}
}

func TestTheClientsFaultsAreInvalidParams(t *testing.T) {
	replies := converse(t,
		request(1, "resources/read", `{"uri":"molsieve://catalogs/absent"}`),
		request(2, "prompts/get", `{"name":"recommend_molecules"}`),
		request(3, "prompts/get", `{"name":"recommend_molecules","arguments":{"goal":"`+strings.Repeat("x", 1e6)+`"}}`),
	)
	for id, want := range map[string]string{"1": "absent", "2": "goal", "3": "limit"} {
		if got := replies[id].Error; got.Code != -32602 || !strings.Contains(got.Message, want) {
			t.Errorf("%s: %+v", id, got)
		}
	}
}

func TestNoReplyIsOverTheLimit(t *testing.T) {
	replies := converse(t,
		callOf(1, repeated(strings.Repeat("<", 15_000), 100)), // each is escaped to six bytes
		request(2, strings.Repeat("<", 1_500_000), "{}"),
	)
	if got := replies["1"].Result; !got.IsError || !strings.Contains(got.Content[0].Text, "split the molecules") {
		t.Errorf("%.200v", got)
	}
	if got := replies["2"].Error; !strings.Contains(got.Message, "8 MiB") {
		t.Errorf("%.200v", got)
	}
}
