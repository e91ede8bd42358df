// Package mcp serves molsieve's tools over the Model Context Protocol, on stdio or streamable HTTP.
package mcp

import (
	"context"
	"errors"
	"time"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
)

const instructions = `molsieve checks molecules against catalogs on the user's machine: whether they can be bought, appear in patents, or are natural products. Check before you recommend a molecule, and send all candidates in one call. filter_molecules applies several rules at once; find_similar finds purchasable replacements. unknown is not no: only a sample was consulted. Never say that a miss makes a molecule new or free to use. Pass on the notes of a reply.`

// callTimeout ends a call whose molecules are all pathological.
const callTimeout = time.Minute

// Server is an MCP server.
type Server struct {
	inner *server.MCPServer
}

// NewServer returns a server of the tools. It reports version to clients.
func NewServer(box *tools.Toolbox, version string) *Server {
	inner := server.NewMCPServer("molsieve", version,
		server.WithInstructions(instructions),
		server.WithToolCapabilities(false),
		server.WithResourceCapabilities(false, false),
		server.WithPromptCapabilities(false),
		server.WithRecovery(),
	)
	yes, no := true, false
	for _, t := range box.Tools() {
		inner.AddTool(mcp.Tool{
			Name: t.Name, Title: t.Title, Description: t.Description, RawInputSchema: t.InputSchema, RawOutputSchema: t.OutputSchema,
			Annotations: mcp.ToolAnnotation{Title: t.Title, ReadOnlyHint: &yes, DestructiveHint: &no, IdempotentHint: &yes, OpenWorldHint: &no},
		}, handler(t))
	}
	addResources(inner, box)
	addPrompt(inner)
	return &Server{inner}
}

// handler returns a failure as a tool result, which the model sees, and not as a protocol error.
func handler(t tools.Tool) server.ToolHandlerFunc {
	return func(ctx context.Context, request mcp.CallToolRequest) (*mcp.CallToolResult, error) {
		ctx, cancel := context.WithTimeout(ctx, callTimeout)
		defer cancel()
		reply, err := t.Call(ctx, request.Params.RawArguments)
		if errors.Is(err, context.DeadlineExceeded) {
			return mcp.NewToolResultError("the call reached the limit of one minute; send fewer or smaller molecules"), nil
		}
		if err != nil {
			return mcp.NewToolResultError(err.Error()), nil
		}
		return &mcp.CallToolResult{Content: []mcp.Content{mcp.NewTextContent(reply.Text)}, RawStructuredContent: reply.JSON}, nil
	}
}
