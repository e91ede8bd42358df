// Package langchain offers molsieve's tools to langchaingo: as [Tools] for its agents, and as
// [Definitions] with [Dispatch] for native tool calling.
package langchain

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/tmc/langchaingo/llms"
	lctools "github.com/tmc/langchaingo/tools"

	"github.com/molsieve/molsieve/tools"
)

// offered leaves out the tools that answer with a picture, since langchaingo passes on only text.
func offered(box *tools.Toolbox) []tools.Tool {
	return slices.DeleteFunc(box.Tools(), func(t tools.Tool) bool { return t.OutputSchema == nil })
}

// Tools returns every tool but draw_molecules, for an agent executor.
func Tools(box *tools.Toolbox) []lctools.Tool {
	var all []lctools.Tool
	for _, t := range offered(box) {
		all = append(all, agentTool{t})
	}
	return all
}

type agentTool struct{ tool tools.Tool }

func (t agentTool) Name() string { return t.tool.Name }

// Description adds the form of the input, since these agents show a model no schema.
func (t agentTool) Description() string {
	input, ok := map[string]string{
		"list_catalogs":   "none.",
		"install_catalog": `a JSON object with name, such as {"name": "coconut"}.`,
		"filter_molecules": "a JSON object with smiles (a list), require and exclude (lists of purchasable, patented, " +
			"natural or a catalog's name), and optionally suggest (a number).",
		"find_similar": "one SMILES, or a JSON object with smiles (a list) and optionally catalog, top and threshold.",
		"check_molecules": "one SMILES or common name, a JSON list of them, " +
			"or a JSON object with smiles and against (lists).",
	}[t.tool.Name]
	if !ok {
		input = "one SMILES or common name, or a JSON list of them."
	}
	return t.tool.Description + " Input: " + input
}

// Call returns bad input as text, because an error would end the run unseen by the model.
func (t agentTool) Call(ctx context.Context, input string) (string, error) {
	return call(ctx, t.tool, input), ctx.Err()
}

func call(ctx context.Context, t tools.Tool, input string) string {
	reply, err := t.Call(ctx, toArguments(input))
	if err != nil {
		return errorText(err.Error())
	}
	return string(reply.JSON)
}

func errorText(message string) string {
	text, _ := json.Marshal(map[string]string{"error": message}) // strings always encode
	return string(text)
}

// Definitions returns the same tools, for [llms.WithTools].
func Definitions(box *tools.Toolbox) []llms.Tool {
	var all []llms.Tool
	for _, t := range offered(box) {
		var parameters map[string]any // the one form that every provider's client takes
		_ = json.Unmarshal(t.InputSchema, &parameters)
		function := &llms.FunctionDefinition{Name: t.Name, Description: t.Description, Parameters: parameters}
		all = append(all, llms.Tool{Type: "function", Function: function})
	}
	return all
}

// Dispatch runs a model's tool call. A failure is in the response, for the model to read.
func Dispatch(ctx context.Context, box *tools.Toolbox, request llms.ToolCall) llms.ToolCallResponse {
	response := llms.ToolCallResponse{ToolCallID: request.ID}
	if request.FunctionCall != nil {
		response.Name = request.FunctionCall.Name
	}
	if t, ok := box.Tool(response.Name); ok && t.OutputSchema != nil {
		response.Content = call(ctx, t, request.FunctionCall.Arguments)
	} else {
		response.Content = errorText(fmt.Sprintf("there is no tool %q", response.Name))
	}
	return response
}
