package mcp

import (
	"context"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
	"github.com/molsieve/molsieve/tools/cards"
)

// appsExtension is MCP Apps, by which a host shows a tool's result in a page of the server's.
const appsExtension = "io.modelcontextprotocol/ui"

// addApp serves a tool's page, and returns the metadata that ties the tool to it.
func addApp(s *server.MCPServer, t tools.Tool) *mcp.Meta {
	uri, html := cards.App(t.Name)
	contents := mcp.TextResourceContents{
		URI: uri, MIMEType: cards.AppMIMEType, Text: html,
		Meta: map[string]any{"ui": map[string]any{"prefersBorder": false}},
	}
	resource := mcp.NewResource(uri, t.Name+" cards", mcp.WithMIMEType(cards.AppMIMEType),
		mcp.WithResourceDescription("The page that draws the results of "+t.Name+" in a chat. It holds no data."))
	s.AddResource(resource, func(context.Context, mcp.ReadResourceRequest) ([]mcp.ResourceContents, error) {
		return []mcp.ResourceContents{contents}, nil
	})
	return mcp.NewMetaFromMap(map[string]any{"ui": map[string]any{"resourceUri": uri}})
}

// addCardsTool adds the tool that those pages call, and asks the host to keep it from the model.
func addCardsTool(s *server.MCPServer, box *tools.Toolbox) {
	t := box.CardsTool()
	declared := declare(t)
	declared.Meta = mcp.NewMetaFromMap(map[string]any{"ui": map[string]any{"visibility": []string{"app"}}})
	s.AddTool(declared, handler(t))
}
