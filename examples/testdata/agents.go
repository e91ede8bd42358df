package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"

	"github.com/tmc/langchaingo/llms/anthropic"
)

// answer plays Anthropic's API. It finishes only once it has seen a verdict, and sends text before its tool call.
func answer(w http.ResponseWriter, r *http.Request) {
	request, _ := io.ReadAll(r.Body)
	native := strings.Contains(string(request), `"input_schema"`)
	answered := strings.Contains(string(request), `verdict\":\"yes`)
	content := `{"type":"text","text":"Action: is_purchasable\nAction Input: CCO"}`
	switch {
	case answered:
		content = `{"type":"text","text":"Final Answer: it is sold"}`
	case native:
		content = `{"type":"text","text":"I will check."},
			{"type":"tool_use","id":"c1","name":"is_purchasable","input":{"smiles":["CCO"]}}`
	}
	fmt.Fprintf(w, `{"type":"message","role":"assistant","content":[%s]}`, content)
}

// main calls the functions of docs/agents.md.
func main() {
	server := httptest.NewServer(http.HandlerFunc(answer))
	defer server.Close()
	model, err := anthropic.New(anthropic.WithBaseURL(server.URL), anthropic.WithToken("none"),
		anthropic.WithModel("scripted"))
	if err != nil {
		panic(err)
	}
	fmt.Println(withExecutor(context.Background(), model, "Can I buy ethanol?"))
	fmt.Println(withNativeCalls(context.Background(), model, "Can I buy ethanol?"))
}
