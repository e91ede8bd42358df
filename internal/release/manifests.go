package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/mcp/prompt"
	"github.com/molsieve/molsieve/tools"
	"github.com/molsieve/molsieve/tools/cards"
)

type object = map[string]any

func jsonFile(name string, content object) file {
	data, _ := json.MarshalIndent(content, "", "  ") // strings and lists always encode
	return file{name, 0o644, append(data, '\n')}
}

// manifest describes the bundle to Claude Desktop, which refuses a prompt that is not declared.
func (b *build) manifest() file {
	var listed []object
	for _, t := range tools.New(nil).Tools() {
		listed = append(listed, object{"name": t.Name, "description": t.Title})
	}
	listed = append(listed, // a server on stdio has these too
		object{"name": "install_catalog", "description": "Download and install a full catalog"},
		object{"name": cards.PartTool, "description": tools.New(nil).CardsTool().Title})
	var arguments []string
	for _, argument := range prompt.Arguments {
		arguments = append(arguments, argument.Name)
	}
	return jsonFile("manifest.json", object{
		"manifest_version": "0.3", "name": "molsieve", "version": b.version, "license": "MIT", "description": summary,
		"author": object{"name": "The molsieve authors"},
		"server": object{
			"type": "binary", "entry_point": b.binary.name,
			"mcp_config": object{"command": "${__dirname}/" + b.binary.name, "args": []string{"serve"}},
		},
		"tools": listed,
		"prompts": []object{
			{"name": prompt.Name, "description": prompt.Description, "arguments": arguments, "text": prompt.Template},
		},
		"compatibility": object{"platforms": []string{strings.Replace(b.system, "windows", "win32", 1)}},
	})
}

// listing is the server's entry in the MCP registry.
type listing struct {
	version  string
	bundles  []object
	hasWheel bool
}

var stdio = object{"type": "stdio"}

func (l *listing) add(f file) {
	switch path.Ext(f.name) {
	case ".whl":
		l.hasWheel = true
	case ".mcpb":
		l.bundles = append(l.bundles, object{
			"registryType": "mcpb", "transport": stdio, "fileSha256": fmt.Sprintf("%x", sha256.Sum256(f.data)),
			"identifier": repository + "/releases/download/v" + l.version + "/" + f.name,
		})
	}
}

// file puts PyPI first: it serves every platform, and the registry cannot say which one a bundle is for.
func (l *listing) file() file {
	packages := l.bundles
	if l.hasWheel {
		packages = slices.Concat([]object{{
			"registryType": "pypi", "identifier": "molsieve", "version": pythonVersion(l.version), "runtimeHint": "uvx",
			"transport": stdio, "packageArguments": []object{{"type": "positional", "value": "serve"}},
		}}, packages)
	}
	return jsonFile("server.json", object{
		"$schema": "https://static.modelcontextprotocol.io/schemas/2025-12-11/server.schema.json",
		"name":    "io.github.molsieve/molsieve", "title": "molsieve", "description": summary, "version": l.version,
		"repository": object{"url": repository, "source": "github"}, "packages": packages,
	})
}
