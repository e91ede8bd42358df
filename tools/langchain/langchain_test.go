package langchain

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"

	"github.com/tmc/langchaingo/agents"
	"github.com/tmc/langchaingo/chains"
	"github.com/tmc/langchaingo/llms"
	"github.com/tmc/langchaingo/llms/anthropic"
	"github.com/tmc/langchaingo/llms/openai"
	"github.com/tmc/langchaingo/memory"

	"github.com/molsieve/molsieve/tools"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestWhatAgentsPass(t *testing.T) {
	for input, want := range map[string]string{
		"CCO":                          `{"smiles":["CCO"]}`,
		"\"CCO\"\nThought: I wait":     `{"smiles":["CCO"]}`,
		"```smiles\nCCO\nCCN\n```":     `{"smiles":["CCO","CCN"]}`,
		"`CCO, 1,4-dioxane`":           `{"smiles":["CCO","1,4-dioxane"]}`,
		"CCO,CCN":                      `{"smiles":["CCO","CCN"]}`,
		"[Na+].[Cl-]":                  `{"smiles":["[Na+].[Cl-]"]}`,
		`['CCO', 'CCN']`:               `{"smiles":["CCO","CCN"]}`,
		`C/C=C\n1cccc1`:                `{"smiles":["C/C=C\\n1cccc1"]}`,
		`{"smiles": "C/C=C\n1cccc1"}`:  `{"smiles":"C/C=C\\n1cccc1"}`,
		`{"smiles": ["C/C=C\\C"]}`:     `{"smiles":["C/C=C\\C"]}`,
		`{"__arg1": ["CCO"]}`:          `{"smiles":["CCO"]}`,
		"```json\n{\"top\": 2}\n```\n": `{"top":2}`,
		`'{"smiles": "C"}'`:            `{"smiles":"C"}`,
		"":                             ``,
	} {
		if got := string(toArguments(input)); got != want {
			t.Errorf("%q gives %s", input, got)
		}
	}
}

// script is a loopback endpoint that gives its replies in turn, and returns the last request.
func script(t *testing.T, replies ...string) (url string, lastRequest func() string) {
	var mu sync.Mutex
	var last string
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		mu.Lock()
		defer mu.Unlock()
		last = strings.ReplaceAll(string(must(io.ReadAll(r.Body))), `\"`, `"`)
		w.Header().Set("Content-Type", "application/json")
		_, _ = io.WriteString(w, replies[0])
		replies = replies[min(1, len(replies)-1):]
	}))
	t.Cleanup(server.Close)
	return server.URL, func() string { mu.Lock(); defer mu.Unlock(); return last }
}

func openAIText(text string) string {
	return fmt.Sprintf(
		`{"choices":[{"finish_reason":"stop","message":{"role":"assistant","content":%s}}]}`,
		must(json.Marshal(text)),
	)
}

func openAICall(arguments string) string {
	return fmt.Sprintf(`{"choices":[{"finish_reason":"tool_calls","message":{"role":"assistant","tool_calls":
		[{"id":"c1","type":"function","function":{"name":"is_purchasable","arguments":%q}}]}}]}`, arguments)
}

func anthropicText(text string) string {
	return fmt.Sprintf(
		`{"type":"message","role":"assistant","stop_reason":"end_turn","content":[{"type":"text","text":%s}]}`,
		must(json.Marshal(text)),
	)
}

func openAI(url string) llms.Model {
	return must(openai.New(openai.WithBaseURL(url), openai.WithToken("none"), openai.WithModel("scripted")))
}

func claude(url string) llms.Model {
	return must(anthropic.New(anthropic.WithBaseURL(url), anthropic.WithToken("none"), anthropic.WithModel("scripted")))
}

func TestExecutors(t *testing.T) {
	all := Tools(tools.New(nil))
	const act = "Thought: check\nAction: is_purchasable\nAction Input: `CCO`\nThought: wait"
	const mistake = "Action: filter_molecules\nAction Input: {oops"
	for name, c := range map[string]struct {
		replies []string
		agent   func(url string) agents.Agent
	}{
		"one-shot": {
			[]string{openAIText(mistake), openAIText(act), openAIText("Final Answer: done")},
			func(url string) agents.Agent { return agents.NewOneShotAgent(openAI(url), all) },
		},
		"conversational": {
			[]string{anthropicText(act), anthropicText("AI: done")},
			func(url string) agents.Agent { return agents.NewConversationalAgent(claude(url), all) },
		},
		"functions": {
			[]string{openAICall(`{"__arg1":"CCO"}`), openAIText("done")},
			func(url string) agents.Agent { return agents.NewOpenAIFunctionsAgent(openAI(url), all) },
		},
	} {
		url, lastRequest := script(t, c.replies...)
		answer, err := chains.Run(
			context.Background(),
			agents.NewExecutor(c.agent(url), agents.WithMemory(memory.NewConversationBuffer())),
			"Can I buy ethanol?",
		)
		if strings.TrimSpace(answer) != "done" || !strings.Contains(lastRequest(), `"verdict":"yes"`) {
			t.Errorf("%s: %q, %v; the model last saw %s", name, answer, err, lastRequest())
		}
	}
}

func TestNativeToolCalling(t *testing.T) {
	box := tools.New(nil)
	const toolUse = `{"type":"message","role":"assistant","stop_reason":"tool_use",
		"content":[{"type":"tool_use","id":"c1","name":"is_purchasable","input":{"smiles":["CCO"]}}]}`
	for name, c := range map[string]struct {
		replies []string
		model   func(string) llms.Model
	}{
		"OpenAI":    {[]string{openAICall(`{"smiles":["CCO"]}`), openAIText("done")}, openAI},
		"Anthropic": {[]string{toolUse, anthropicText("done")}, claude},
	} {
		url, lastRequest := script(t, c.replies...)
		history := []llms.MessageContent{llms.TextParts(llms.ChatMessageTypeHuman, "Can I buy ethanol?")}
		response := must(c.model(url).GenerateContent(context.Background(), history, llms.WithTools(Definitions(box))))
		call := response.Choices[0].ToolCalls[0]
		history = append(
			history,
			llms.MessageContent{Role: llms.ChatMessageTypeAI, Parts: []llms.ContentPart{call}},
			llms.MessageContent{
				Role:  llms.ChatMessageTypeTool,
				Parts: []llms.ContentPart{Dispatch(context.Background(), box, call)},
			},
		)
		must(c.model(url).GenerateContent(context.Background(), history, llms.WithTools(Definitions(box))))
		if sent := lastRequest(); !strings.Contains(sent, `"verdict":"yes"`) || !strings.Contains(sent, `"maxItems":1000`) {
			t.Errorf("%s last saw %s", name, sent)
		}
	}
	if got := Dispatch(
		context.Background(),
		box,
		llms.ToolCall{ID: "c2"},
	); got.ToolCallID != "c2" ||
		!strings.Contains(got.Content, "no tool") {
		t.Errorf("%+v", got)
	}
}

func TestOnlyToolsThatAModelCanReadAreOffered(t *testing.T) {
	box := tools.New(nil)
	for _, name := range []string{"draw_molecules", "get_cards", "install_catalog"} {
		request := llms.ToolCall{FunctionCall: &llms.FunctionCall{Name: name, Arguments: `{"smiles": "C"}`}}
		if strings.Contains(string(must(json.Marshal(Definitions(box)))), name) ||
			len(Tools(box)) != len(Definitions(box)) ||
			!strings.Contains(Dispatch(t.Context(), box, request).Content, "there is no tool") {
			t.Errorf("%s is offered", name)
		}
	}
}

func ExampleTools() {
	for _, tool := range Tools(tools.New(nil))[:3] {
		fmt.Println(tool.Name())
	}
	// Output:
	// is_purchasable
	// is_patented
	// is_natural_product
}
