package mcp

import (
	"context"
	"encoding/json"
	"net/url"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
)

const catalogsURI = "molsieve://catalogs"

// addResources serves what list_catalogs says: whole, and by catalog. The latter is a template,
// since catalogs come and go.
func addResources(s *server.MCPServer, box *tools.Toolbox) {
	list, _ := box.Tool("list_catalogs")
	read := func(ctx context.Context, request mcp.ReadResourceRequest) ([]mcp.ResourceContents, error) {
		reply, err := list.Call(ctx, nil)
		uri, text := request.Params.URI, reply.JSON
		if err == nil && uri != catalogsURI {
			text, err = pickCatalog(reply.JSON, uri[len(catalogsURI)+1:])
		}
		if err != nil {
			return nil, err
		}
		contents := mcp.TextResourceContents{URI: uri, MIMEType: "application/json", Text: string(text)}
		return []mcp.ResourceContents{contents}, nil
	}
	s.AddResource(mcp.NewResource(catalogsURI, "catalogs", mcp.WithMIMEType("application/json"),
		mcp.WithResourceDescription("The catalogs consulted, with their sources, sizes, dates and error rates.")), read)
	s.AddResourceTemplate(mcp.NewResourceTemplate(catalogsURI+"/{name}", "catalog",
		mcp.WithTemplateMIMEType("application/json"), mcp.WithTemplateDescription("One catalog, by name.")), read)
}

func pickCatalog(listing json.RawMessage, escapedName string) (json.RawMessage, error) {
	var all struct{ Catalogs []json.RawMessage }
	if err := json.Unmarshal(listing, &all); err != nil {
		return nil, err
	}
	name, _ := url.PathUnescape(escapedName)
	for _, entry := range all.Catalogs {
		var c struct{ Name string }
		if json.Unmarshal(entry, &c) == nil && c.Name == name {
			return entry, nil
		}
	}
	return nil, invalidParams("there is no catalog named %.100q; %s lists them", name, catalogsURI)
}
