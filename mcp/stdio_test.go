package mcp_test

import (
	"bytes"
	"context"
	"encoding/json"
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

// converse sends the lines, ends the input, and returns the replies by id.
func converse(t *testing.T, lines ...string) map[string]message {
	var out bytes.Buffer
	in := strings.NewReader(initialize + "\n" + strings.Join(lines, "\n"))
	if err := mcp.NewServer(tools.New(nil), "1").ServeStdio(context.Background(), in, &out); err != nil {
		t.Fatal(err)
	}
	replies := map[string]message{}
	for line := range bytes.Lines(out.Bytes()) {
		var m message
		if err := json.Unmarshal(line, &m); err != nil || len(line) > tools.MaxReply {
			t.Fatalf("%v, in a line of %d bytes", err, len(line))
		}
		replies[fmt.Sprint(m.ID)] = m
	}
	return replies
}

func TestALongCallSendsProgressAndIsSilentOnceCancelled(t *testing.T) {
	in, toServer := io.Pipe()
	fromServer, out := io.Pipe()
	go func() { out.CloseWithError(mcp.NewServer(tools.New(nil), "1").ServeStdio(t.Context(), in, out)) }()
	replies := json.NewDecoder(fromServer)
	next := func() (m message) {
		if err := replies.Decode(&m); err != nil {
			t.Fatal(err)
		}
		return m
	}
	fmt.Fprintln(toServer, initialize)
	next()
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
	for replies.More() {
		if m := next(); m.Method == "" {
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
