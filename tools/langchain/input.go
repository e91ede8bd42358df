package langchain

import (
	"encoding/json"
	"regexp"
	"strings"
)

var (
	afterInput = regexp.MustCompile(`(?s)\n\s*(Thought|Observation|Final Answer|Action|AI)\s*:.*`)
	fenced     = regexp.MustCompile("(?s)^```(?:(?:json|smiles|text)\\b)?(.*?)```$|" +
		"^`([^`]*)`$|^'([{\\[].*)'$|^\"(\\{.*|\\[\".*)\"$")
	escape = regexp.MustCompile(`\\(u[0-9a-fA-F]{4}|.)`)
)

// toArguments turns what an agent passes into a tool's JSON arguments. That may be JSON or bare
// molecules, in quotes or a code fence, with the model's next thoughts after it.
func toArguments(input string) json.RawMessage {
	input = strings.TrimSpace(afterInput.ReplaceAllString(input, ""))
	if parts := fenced.FindStringSubmatch(input); parts != nil {
		input = strings.TrimSpace(strings.Join(parts[1:], ""))
	}
	if input == "" {
		return nil
	}
	var value any
	if strings.ContainsAny(input[:1], `{["`) && !decode(input, &value) {
		decode(strings.ReplaceAll(input, "'", `"`), &value) // a Python literal
	}
	switch v := value.(type) {
	case map[string]any:
		if only, ok := v["__arg1"]; ok && len(v) == 1 {
			if text, ok := only.(string); ok {
				return toArguments(text)
			}
			if value = only; !isObject(only) {
				value = map[string]any{"smiles": only}
			}
		}
	case []any:
		value = map[string]any{"smiles": v}
	case string:
		value = map[string]any{"smiles": splitList(v)}
	default:
		if input[0] == '{' {
			return json.RawMessage(input) // the tool says that it is malformed
		}
		value = map[string]any{"smiles": splitList(input)}
	}
	arguments, _ := json.Marshal(value) // it came from JSON, or is strings
	return arguments
}

func isObject(value any) bool {
	_, ok := value.(map[string]any)
	return ok
}

// decode reads JSON in which a lone backslash is a SMILES bond, even before an n.
func decode(text string, value *any) bool {
	return json.Unmarshal([]byte(escape.ReplaceAllStringFunc(text, func(e string) string {
		if len(e) > 2 && e[1] == 'u' || strings.ContainsAny(e[1:], `\"/`) {
			return e
		}
		return `\` + e
	})), value) == nil
}
