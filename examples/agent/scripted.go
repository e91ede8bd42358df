package main

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/tmc/langchaingo/llms"
)

// scripted is no language model. It proposes a fixed list, and then reads out the tool's reply.
type scripted struct{}

const proposal = `{"smiles": ["OC(=O)c1ccccc1", "c1ccccc1C(O)=O", "OC(=O)c1cccnc1",
	"OC(=O)c1c(I)c(Br)nc(F)c1C1CC1F", "OC(=O)c1cccc1"], "require": ["purchasable"]}`

func (scripted) GenerateContent(
	_ context.Context,
	history []llms.MessageContent,
	_ ...llms.CallOption,
) (*llms.ContentResponse, error) {
	choice := new(llms.ContentChoice)
	response := &llms.ContentResponse{Choices: []*llms.ContentChoice{choice}}
	result, answered := history[len(history)-1].Parts[0].(llms.ToolCallResponse)
	if !answered {
		choice.ToolCalls = []llms.ToolCall{
			{ID: "1", Type: "function", FunctionCall: &llms.FunctionCall{Name: "filter_molecules", Arguments: proposal}},
		}
		return response, nil
	}
	var reply struct {
		Kept, Undecided []struct{ Input, Reason string }
	}
	err := json.Unmarshal([]byte(result.Content), &reply)
	for _, m := range reply.Kept {
		choice.Content += fmt.Sprintf("kept: %s\n", m.Input)
	}
	for _, m := range reply.Undecided {
		choice.Content += fmt.Sprintf("unverified: %s (%s)\n", m.Input, m.Reason)
	}
	return response, err
}
