package mcp

import (
	"context"
	"strings"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/mcp/prompt"
)

// maxPromptArgument keeps the reply, which repeats the arguments, within its own limit.
const maxPromptArgument = 100_000

func addPrompt(s *server.MCPServer) {
	declared := mcp.Prompt{Name: prompt.Name, Description: prompt.Description}
	for _, a := range prompt.Arguments {
		argument := mcp.PromptArgument{Name: a.Name, Description: a.Description, Required: a.Default == ""}
		declared.Arguments = append(declared.Arguments, argument)
	}
	s.AddPrompt(declared, func(_ context.Context, request mcp.GetPromptRequest) (*mcp.GetPromptResult, error) {
		values := request.Params.Arguments
		for _, a := range declared.Arguments {
			if a.Required && strings.TrimSpace(values[a.Name]) == "" {
				return nil, invalidParams("the prompt needs the argument %s", a.Name)
			}
			if len(values[a.Name]) > maxPromptArgument {
				return nil, invalidParams("%s is over the limit of 100,000 characters", a.Name)
			}
		}
		message := mcp.NewPromptMessage(mcp.RoleUser, mcp.NewTextContent(prompt.Text(values)))
		return mcp.NewGetPromptResult("Recommend, filter, replace", []mcp.PromptMessage{message}), nil
	})
}
