package tools

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/molsieve/molsieve/catalog"
)

// schema is a JSON Schema. They are written out, since generated ones allow null for a list,
// which some clients cannot send.
type schema map[string]any

type properties map[string]schema

func typed(kind, description string) schema {
	if description == "" {
		return schema{"type": kind}
	}
	return schema{"type": kind, "description": description}
}

func text(description string) schema { return typed("string", description) }

func (s schema) with(key string, value any) schema {
	s[key] = value
	return s
}

func oneOf[T ~string](description string, values ...T) schema {
	return text(description).with("enum", values)
}

func listOf(items schema, description string) schema {
	return typed("array", description).with("items", items)
}

func object(p properties, required ...string) schema {
	s := schema{"type": "object", "properties": p}
	if len(required) > 0 {
		s["required"] = required
	}
	return s
}

// withSchemas completes a tool. Only smiles is ever a required argument.
func (t Tool) withSchemas(input properties, output schema) Tool {
	t.takes = slices.Sorted(maps.Keys(input))
	in := object(input).with("additionalProperties", false)
	if input["smiles"] != nil {
		in["required"] = []string{"smiles"}
	}
	t.InputSchema, _ = json.Marshal(in) // maps of strings, numbers and lists always encode
	t.OutputSchema, _ = json.Marshal(output)
	return t
}

func smilesSchema() schema {
	return listOf(text(""), "The molecules, one for each string: a SMILES in any spelling, a common name or a CAS number.").
		with("minItems", 1).with("maxItems", MaxMolecules)
}

func matchSchema() schema {
	return oneOf("The loosest level that counts as yes. exact: this very form. parent: any salt or protonation state. "+
		"skeleton: any stereoisomer or tautomer too. Leave it out for parent, or skeleton where a molecule states no stereochemistry.",
		catalog.Exact, catalog.Parent, catalog.Skeleton)
}

func notesSchema() schema { return listOf(text(""), "Caveats to pass on with the answer.") }

func resolvedSchema() schema { return text("The compound that a name or CAS number was taken for.") }
