package mcp_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/mark3labs/mcp-go/client"
	protocol "github.com/mark3labs/mcp-go/mcp"

	"github.com/molsieve/molsieve/mcp"
	"github.com/molsieve/molsieve/tools"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

const initialize = `{"jsonrpc":"2.0","id":0,"method":"initialize","params":` +
	`{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"test","version":"1"}}}`

func callOf(id int, smiles string) string {
	return request(id, "tools/call", `{"name":"is_purchasable","arguments":{"smiles":`+smiles+`}}`)
}

func TestStdioAnswersAllBeforeItEndsAndSurvivesBadLines(t *testing.T) {
	in := strings.Join(
		[]string{initialize, callOf(1, `"`+strings.Repeat("C", 5<<20)+`"`), "not JSON", callOf(2, `[]`), callOf(3, `"CCO"`)},
		"\n",
	)
	var out bytes.Buffer
	if err := mcp.NewServer(
		tools.New(nil),
		"1",
	).ServeStdio(
		context.Background(),
		strings.NewReader(in),
		&out,
	); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`"instructions"`, `"id":1,"error":{"code":-32600,"message":"the request is over the limit of 4 MiB`,
		"Parse error", `"isError":true`, `"verdict":"yes"`,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %s in %s", want, &out)
		}
	}
}

// start returns the server's address, and a function that stops it and waits.
func start(t *testing.T, o mcp.HTTPOptions) (url string, stop func()) {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- mcp.NewServer(tools.New(nil), "1").Serve(ctx, listener, o) }()
	stop = sync.OnceFunc(func() {
		http.DefaultClient.CloseIdleConnections()
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return "http://" + listener.Addr().String(), stop
}

func post(url, body string, header ...string) (*http.Response, string) {
	request := must(http.NewRequest(http.MethodPost, url+"/mcp", strings.NewReader(body)))
	request.Header.Set("Content-Type", "application/json")
	for ; len(header) > 0; header = header[2:] {
		if request.Header.Set(header[0], header[1]); header[0] == "Host" {
			request.Host = header[1]
		}
	}
	response := must(http.DefaultClient.Do(request))
	defer response.Body.Close()
	return response, string(must(io.ReadAll(response.Body)))
}

func TestAClientOverHTTP(t *testing.T) {
	var log bytes.Buffer
	url, stop := start(t, mcp.HTTPOptions{Logger: slog.New(slog.NewJSONHandler(&log, nil))})
	ctx, c := context.Background(), must(client.NewStreamableHttpClient(url+"/mcp"))
	must(c.Initialize(ctx, protocol.InitializeRequest{}))
	listed := must(c.ListTools(ctx, protocol.ListToolsRequest{})).Tools
	for _, tool := range listed {
		if a := tool.Annotations; a.Title == "" || !*a.ReadOnlyHint || *a.DestructiveHint || !*a.IdempotentHint ||
			*a.OpenWorldHint ||
			len(listed) != len(tools.New(nil).Tools())+1 { // and get_cards
			t.Errorf("%s: %+v", tool.Name, a)
		}
	}
	result := must(
		c.CallTool(
			ctx,
			protocol.CallToolRequest{
				Params: protocol.CallToolParams{Name: "is_patented", Arguments: map[string]any{"smiles": "FC1CC1CCCCCCBr"}},
			},
		),
	)
	resource := must(
		c.ReadResource(
			ctx,
			protocol.ReadResourceRequest{Params: protocol.ReadResourceParams{URI: "molsieve://catalogs/starter-natural"}},
		),
	)
	prompt := must(
		c.GetPrompt(
			ctx,
			protocol.GetPromptRequest{
				Params: protocol.GetPromptParams{Name: "recommend_molecules", Arguments: map[string]string{"goal": "a solvent"}},
			},
		),
	)
	for want, got := range map[string]any{
		`"verdict":"unknown"`: result.StructuredContent, "HerbiV": resource, "a solvent": prompt,
	} {
		if text := string(must(json.Marshal(got))); !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
	_ = c.Close()
	if stop(); !strings.Contains(log.String(), `"status":200`) || strings.Contains(log.String(), "FC1CC1") {
		t.Errorf("the log: %s", &log)
	}
}

func TestGuards(t *testing.T) {
	url, _ := start(
		t,
		mcp.HTTPOptions{
			Token:          "secret",
			AllowedHosts:   []string{"Proxy.example"},
			AllowedOrigins: []string{"https://app.example"},
		},
	)
	const authorized = "Authorization"
	for _, c := range []struct {
		header []string
		want   int
	}{
		{nil, http.StatusUnauthorized},
		{[]string{authorized, "Bearer wrong"}, http.StatusUnauthorized},
		{[]string{authorized, "bearer secret"}, http.StatusOK},
		{[]string{authorized, "Bearer secret", "Host", "rebound.example"}, http.StatusForbidden},
		{[]string{authorized, "Bearer secret", "Host", "proxy.example:443"}, http.StatusOK},
		{[]string{authorized, "Bearer secret", "Origin", "https://other.example"}, http.StatusForbidden},
		{[]string{authorized, "Bearer secret", "Origin", "null"}, http.StatusForbidden},
		{[]string{authorized, "Bearer secret", "Origin", "https://app.example"}, http.StatusOK},
	} {
		if response, body := post(url, initialize, c.header...); response.StatusCode != c.want {
			t.Errorf("%v: %s %s", c.header, response.Status, body)
		}
	}
	health := must(http.Get(url + "/healthz"))
	if _ = health.Body.Close(); health.StatusCode != http.StatusOK {
		t.Error(health.Status)
	}
	if (mcp.HTTPOptions{}).Check(&net.TCPAddr{}) == nil || (mcp.HTTPOptions{Token: "x"}).Check(&net.TCPAddr{}) != nil {
		t.Error("every interface must need authentication")
	}
}

func TestLimits(t *testing.T) {
	url, _ := start(t, mcp.HTTPOptions{RateLimit: 0.01})
	if response, body := post(
		url,
		callOf(1, `"`+strings.Repeat("C", tools.MaxRequest)+`"`),
		"Expect",
		"100-continue",
	); response.StatusCode != http.StatusRequestEntityTooLarge {
		t.Error(response.Status, body)
	}
	var statuses []int
	for range 3 {
		response, _ := post(url, initialize)
		statuses = append(statuses, response.StatusCode)
	}
	if fmt.Sprint(statuses) != "[200 200 429]" {
		t.Error(statuses)
	}
}

func TestShutdownLetsACallEnd(t *testing.T) {
	url, stop := start(t, mcp.HTTPOptions{})
	first, _ := post(url, initialize)
	body, sending := io.Pipe()
	request := must(http.NewRequest(http.MethodPost, url+"/mcp", body))
	request.Header = http.Header{
		"Content-Type":   {"application/json"},
		"Mcp-Session-Id": first.Header["Mcp-Session-Id"],
		"Expect":         {"100-continue"},
	}
	go func() {
		_, _ = io.WriteString(sending, " ") // this returns once the handler is reading
		go stop()
		for {
			probe, err := net.Dial("tcp", strings.TrimPrefix(url, "http://"))
			if err != nil {
				break
			}
			_ = probe.Close()
		}
		_, _ = io.WriteString(sending, callOf(1, `"CCO"`))
		_ = sending.Close()
	}()
	response := must(http.DefaultClient.Do(request))
	defer response.Body.Close()
	if text := string(must(io.ReadAll(response.Body))); !strings.Contains(text, `"verdict":"yes"`) {
		t.Error(text)
	}
}

func ExampleServer_ServeStdio() {
	in := strings.NewReader(`{"jsonrpc":"2.0","id":1,"method":"ping"}`)
	_ = mcp.NewServer(tools.New(nil), "1.0.0").ServeStdio(context.Background(), in, os.Stdout)
	// Output: {"jsonrpc":"2.0","id":1,"result":{}}
}
