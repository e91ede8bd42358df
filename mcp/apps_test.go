package mcp_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mark3labs/mcp-go/client"
	protocol "github.com/mark3labs/mcp-go/mcp"

	"github.com/molsieve/molsieve/mcp"
)

func TestAppsAndPictures(t *testing.T) {
	url, _ := start(t, mcp.HTTPOptions{})
	c := must(client.NewStreamableHttpClient(url + "/mcp"))
	defer c.Close()
	must(c.Initialize(t.Context(), protocol.InitializeRequest{}))
	call := func(name string, arguments map[string]any) *protocol.CallToolResult {
		params := protocol.CallToolParams{Name: name, Arguments: arguments}
		return must(c.CallTool(t.Context(), protocol.CallToolRequest{Params: params}))
	}
	molecules := map[string]any{"smiles": "caffeine"}
	var withApp []string
	for _, tool := range must(c.ListTools(t.Context(), protocol.ListToolsRequest{})).Tools {
		var meta struct {
			UI struct {
				ResourceURI string
				Visibility  []string
			}
		}
		must(0, json.Unmarshal(must(json.Marshal(tool.Meta)), &meta))
		if slices.Equal(meta.UI.Visibility, []string{"app"}) != (tool.Name == "get_cards") {
			t.Errorf("%s: %+v", tool.Name, meta)
		}
		if meta.UI.ResourceURI == "" {
			continue
		}
		withApp = append(withApp, tool.Name)
		read := protocol.ReadResourceRequest{Params: protocol.ReadResourceParams{URI: meta.UI.ResourceURI}}
		page := must(c.ReadResource(t.Context(), read)).Contents[0].(protocol.TextResourceContents)
		if page.MIMEType != "text/html;profile=mcp-app" || !strings.Contains(page.Text, `"tool":"`+tool.Name) {
			t.Errorf("%s: %.200v", tool.Name, page)
		}
		part := call("get_cards", map[string]any{"tool": tool.Name, "arguments": molecules, "first": 0})
		if len(part.Content) != 1 || part.StructuredContent != nil || !strings.Contains(fmt.Sprint(part.Content), "<svg") {
			t.Errorf("%s: %+v", tool.Name, part)
		}
		if strings.Contains(string(must(json.Marshal(call(tool.Name, molecules)))), "svg") {
			t.Errorf("%s shows the model its drawings", tool.Name)
		}
	}
	if slices.Sort(withApp); fmt.Sprint(withApp) != "[check_molecules filter_molecules find_similar]" {
		t.Error(withApp)
	}
	drawn := call("draw_molecules", molecules)
	const pngInBase64 = "iVBORw0KGgo"
	if picture := drawn.Content[1].(protocol.ImageContent); picture.MIMEType != "image/png" ||
		!strings.HasPrefix(picture.Data, pngInBase64) || drawn.StructuredContent != nil {
		t.Errorf("%.200v", drawn)
	}
}
