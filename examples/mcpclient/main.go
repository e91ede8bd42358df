// Mcpclient starts a molsieve server and calls its three lookup tools.
//
//	go run ./examples/mcpclient PATH_TO_MOLSIEVE MOLECULE...
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"

	"github.com/mark3labs/mcp-go/client"
	"github.com/mark3labs/mcp-go/mcp"
)

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: mcpclient PATH_TO_MOLSIEVE MOLECULE...")
	}
	if err := run(context.Background(), os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, molsieve string, molecules []string) error {
	c, err := client.NewStdioMCPClient(molsieve, nil, "serve")
	if err != nil {
		return err
	}
	defer c.Close()
	if _, err := c.Initialize(ctx, mcp.InitializeRequest{}); err != nil {
		return err
	}
	for _, tool := range []string{"is_purchasable", "is_patented", "is_natural_product"} {
		result, err := c.CallTool(
			ctx,
			mcp.CallToolRequest{Params: mcp.CallToolParams{Name: tool, Arguments: map[string]any{"smiles": molecules}}},
		)
		if err != nil {
			return err
		}
		if result.IsError {
			return fmt.Errorf("%s: %s", tool, mcp.GetTextFromContent(result.Content[0]))
		}
		var reply struct {
			Results []struct{ Input, Verdict string }
		}
		if err := json.Unmarshal(result.RawStructuredContent, &reply); err != nil {
			return err
		}
		for _, r := range reply.Results {
			fmt.Println(tool, r.Input, r.Verdict)
		}
	}
	return nil
}
