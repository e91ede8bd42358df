package tools

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/molsieve/molsieve/catalog"
)

// schema is a JSON Schema. They are written out, since some clients cannot follow generated ones.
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
	var enum []any
	for _, value := range values {
		enum = append(enum, value)
	}
	return text(description).with("enum", enum)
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

// orNull lets a strict client, which must send every argument, leave one unset. A list gets anyOf,
// since some clients cannot send one whose type is itself a list.
func (s schema) orNull() schema {
	if s["type"] == "array" {
		description := s["description"]
		delete(s, "description")
		return schema{"description": description, "anyOf": []schema{s, typed("null", "")}}
	}
	if values, ok := s["enum"].([]any); ok {
		s["enum"] = append(values, nil)
	}
	return s.with("type", []any{s["type"], "null"})
}

// withSchemas completes a tool. Only smiles or name is ever a required argument, and any other may be null.
func (t Tool) withSchemas(input properties, output schema) Tool {
	t.takes = slices.Sorted(maps.Keys(input))
	in := object(input).with("additionalProperties", false)
	for name, argument := range input {
		if name == "smiles" || name == "name" {
			in["required"] = []string{name}
		} else {
			input[name] = argument.orNull()
		}
	}
	t.InputSchema, _ = json.Marshal(in) // maps of strings, numbers and lists always encode
	if output != nil {
		t.OutputSchema, _ = json.Marshal(output)
	}
	return t
}

func smilesSchema() schema {
	return listOf(text(""), "The molecules, one for each string: a SMILES in any spelling, an InChI or a molblock; "+
		"or for a well-known compound, its name, abbreviation (THF), formula (K2CO3), CAS number or InChIKey. "+
		"A SMILES is the surest.").with("minItems", 1).with("maxItems", MaxMolecules)
}

func matchSchema() schema {
	return oneOf("The loosest level that counts as yes. exact: this very form. parent: any salt or protonation state. "+
		"skeleton: any stereoisomer or tautomer too. auto, the default: any form that has the stereochemistry "+
		"which the molecule states.", "auto", catalog.Exact, catalog.Parent, catalog.Skeleton)
}

func verdictSchema(description string) schema {
	return oneOf(description, catalog.Yes, catalog.Related, catalog.No, catalog.Unknown, catalog.Invalid)
}

func notesSchema() schema { return listOf(text(""), "Caveats that belong with the answer.") }
