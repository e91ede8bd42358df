package mcp

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"
)

const recommendPrompt = `Recommend %s molecules for this goal: %s

They must be: %s.

1. Propose about three times as many candidates as are needed, as SMILES.
2. Call filter_molecules once on all of them, with those rules and with suggest set to 3.
3. Repair the invalid ones from their errors. Replace rejected ones with suggestions that still serve the goal, or with new ideas, and filter again. Stop after three rounds.
4. Present the kept molecules. List undecided ones apart, as unverified, with the reason. Pass on the notes.`

// maxPromptArguments keeps the reply, which repeats them, within its own limit.
const maxPromptArguments = 100_000

func addPrompt(s *server.MCPServer) {
	s.AddPrompt(mcp.NewPrompt("recommend_molecules",
		mcp.WithPromptDescription("Recommend molecules for a goal, filter them, and replace those that fail."),
		mcp.WithArgument("goal", mcp.RequiredArgument(), mcp.ArgumentDescription("What the molecules are for.")),
		mcp.WithArgument("rules", mcp.ArgumentDescription(`Such as "purchasable and not patented". Default: purchasable.`)),
		mcp.WithArgument("count", mcp.ArgumentDescription("How many to recommend. Default: 5.")),
	), func(_ context.Context, request mcp.GetPromptRequest) (*mcp.GetPromptResult, error) {
		args := request.Params.Arguments
		if strings.TrimSpace(args["goal"]) == "" {
			return nil, invalidParams("the prompt needs the argument goal")
		}
		if len(args["goal"])+len(args["rules"])+len(args["count"]) > maxPromptArguments {
			return nil, invalidParams("the prompt's arguments are over the limit of 100,000 characters")
		}
		text := fmt.Sprintf(recommendPrompt, cmp.Or(args["count"], "5"), args["goal"], cmp.Or(args["rules"], "purchasable"))
		return mcp.NewGetPromptResult("Recommend, filter, replace", []mcp.PromptMessage{mcp.NewPromptMessage(mcp.RoleUser, mcp.NewTextContent(text))}), nil
	})
}
