// Package mcp serves molsieve's tools over the Model Context Protocol, on stdio or streamable HTTP.
package mcp

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"time"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
)

const instructions = "molsieve checks molecules against catalogs on the user's machine: whether they can be bought, " +
	"appear in patents, or are natural products. check_molecules answers all three for a whole list, and can compare " +
	"it with an inventory from the chat. filter_molecules applies rules, and find_similar finds purchasable " +
	"replacements. Check before you recommend a molecule, and send all candidates in one call. unknown is not no: " +
	"only a sample was consulted. A provisional molecule may go on a shortlist, marked as such. Never say that a " +
	"miss makes a molecule new or free to use. Pass on a reply's notes, and any warning on how an input was read."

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
		server.WithExtensions(map[string]any{appsExtension: map[string]any{}}),
		server.WithRecovery(),
	)
	for _, t := range box.Tools() {
		declared := declare(t)
		if t.HasCards {
			declared.Meta = addApp(inner, t)
		}
		inner.AddTool(declared, handler(t))
	}
	addCardsTool(inner, box)
	addResources(inner, box)
	addPrompt(inner)
	return &Server{inner}
}

// declare sets all four hints, since mcp-go's defaults are destructive and open-world.
func declare(t tools.Tool) mcp.Tool {
	return mcp.Tool{
		Name: t.Name, Title: t.Title, Description: t.Description,
		RawInputSchema: t.InputSchema, RawOutputSchema: t.OutputSchema,
		Annotations: mcp.ToolAnnotation{
			Title:        t.Title,
			ReadOnlyHint: new(!t.Downloads), OpenWorldHint: new(t.Downloads),
			DestructiveHint: new(false), IdempotentHint: new(true),
		},
	}
}

// handler returns a failure as a tool result, which the model sees, and not as a protocol error.
func handler(t tools.Tool) server.ToolHandlerFunc {
	return func(ctx context.Context, request mcp.CallToolRequest) (*mcp.CallToolResult, error) {
		ctx, cancel := context.WithTimeout(ctx, callTimeout)
		defer cancel()
		reply, err := t.Call(withProgress(ctx, request.Params.Meta), request.Params.RawArguments)
		if errors.Is(err, context.DeadlineExceeded) {
			err = errors.New("the call reached the limit of one minute; send fewer or smaller molecules")
		}
		if err != nil {
			return mcp.NewToolResultError(err.Error()), nil
		}
		result := &mcp.CallToolResult{Content: []mcp.Content{mcp.NewTextContent(reply.Text)}}
		if reply.PNG != nil {
			picture := mcp.NewImageContent(base64.StdEncoding.EncodeToString(reply.PNG), "image/png")
			result.Content = append(result.Content, picture)
		}
		if t.OutputSchema != nil { // some hosts drop a picture that comes with structured content
			result.RawStructuredContent = reply.JSON
		}
		return result, nil
	}
}

// paramsError is the client's fault. mcp-go reports any other error of a handler as internal.
type paramsError string

func (e paramsError) Error() string { return string(e) }

func (e paramsError) JSONRPCError() mcp.JSONRPCError {
	return mcp.JSONRPCError{Error: mcp.JSONRPCErrorDetails{Code: mcp.INVALID_PARAMS, Message: string(e)}}
}

func invalidParams(format string, args ...any) error {
	return server.NewHandlerError(paramsError(fmt.Sprintf(format, args...)))
}
