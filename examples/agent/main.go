// Agent has a model propose molecules, and keeps those that pass molsieve's filter.
//
// With ANTHROPIC_API_KEY or OPENAI_API_KEY set, -model names the model to use. Without a key,
// a script stands in for the model.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"

	"github.com/tmc/langchaingo/llms"
	"github.com/tmc/langchaingo/llms/anthropic"
	"github.com/tmc/langchaingo/llms/openai"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/configs"
	"github.com/molsieve/molsieve/tools"
	"github.com/molsieve/molsieve/tools/langchain"
)

const maxTurns = 8

type model interface {
	GenerateContent(context.Context, []llms.MessageContent, ...llms.CallOption) (*llms.ContentResponse, error)
}

func main() {
	name := flag.String("model", "", "the provider's model")
	goal := flag.String("goal", "small aromatic acids for a fragment screen", "what the molecules are for")
	flag.Parse()
	m, err := chooseModel(*name)
	if err == nil {
		err = run(context.Background(), m, *goal)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func chooseModel(name string) (model, error) {
	switch claude, gpt := os.Getenv("ANTHROPIC_API_KEY") != "", os.Getenv("OPENAI_API_KEY") != ""; {
	case !claude && !gpt:
		fmt.Println("No API key is set, so a SCRIPTED model stands in. The tool's answers are real.")
		return scripted{}, nil
	case name == "":
		return nil, errors.New("name the provider's model with -model")
	case claude:
		return anthropic.New(anthropic.WithModel(name))
	}
	return openai.New(openai.WithModel(name))
}

func run(ctx context.Context, m model, goal string) error {
	settings, err := configs.Load(configs.Options{})
	if err != nil {
		return err
	}
	box := tools.New(catalog.NewStore(catalog.StoreOptions{Dir: settings.DataDir, Files: settings.Catalogs}))
	history := []llms.MessageContent{llms.TextParts(llms.ChatMessageTypeHuman,
		"Propose "+goal+". Check them with filter_molecules, and recommend only those that can be bought.")}
	for range maxTurns {
		response, err := m.GenerateContent(ctx, history, llms.WithTools(langchain.Definitions(box)))
		if err != nil {
			return err
		}
		before := len(history)
		for _, choice := range response.Choices { // Anthropic gives one for each content block
			if choice.Content != "" {
				fmt.Println(choice.Content)
			}
			for _, call := range choice.ToolCalls {
				fmt.Println("calling", call.FunctionCall.Name, call.FunctionCall.Arguments)
				history = append(history,
					llms.MessageContent{Role: llms.ChatMessageTypeAI, Parts: []llms.ContentPart{call}},
					llms.MessageContent{Role: llms.ChatMessageTypeTool, Parts: []llms.ContentPart{langchain.Dispatch(ctx, box, call)}})
			}
		}
		if len(history) == before {
			return nil
		}
	}
	return fmt.Errorf("the model did not finish in %d turns", maxTurns)
}
