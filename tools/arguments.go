package tools

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/molsieve/molsieve/catalog"
)

// arguments are read leniently in form, since models send a string for a list or a number,
// and strictly in meaning.
type arguments map[string]json.RawMessage

func parseArguments(input json.RawMessage, takes []string) (args arguments, err error) {
	if len(input) > MaxRequest {
		return nil, errors.New("the request is over the limit of 4 MiB; send fewer molecules")
	}
	if len(bytes.TrimSpace(input)) > 0 && json.Unmarshal(input, &args) != nil {
		return nil, errors.New(`the arguments must be a JSON object, such as {"smiles": ["CCO"]}`)
	}
	// A strict client must send every argument, and so sends these for one that it would leave out.
	maps.DeleteFunc(args, func(name string, value json.RawMessage) bool {
		return string(value) == "null" || string(value) == `""` && name != "smiles"
	})
	for name := range args {
		if len(takes) > 0 && !slices.Contains(takes, name) {
			return nil, fmt.Errorf("there is no argument %.40q; this tool takes %s", name, strings.Join(takes, ", "))
		}
	}
	return args, nil
}

func asText(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}

func (a arguments) text(name string) string { return asText(a[name]) }

// list takes an array, one string, or an array that was sent as a string.
func (a arguments) list(name string) []string {
	value := a[name]
	if len(value) == 0 {
		return nil
	}
	var items []json.RawMessage
	if json.Unmarshal(value, &items) != nil {
		var quoted []string
		if json.Unmarshal([]byte(asText(value)), &quoted) == nil && quoted != nil {
			return quoted
		}
		items = append(items[:0], value)
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = asText(item)
	}
	return texts
}

func (a arguments) number(name string, fallback, least, most float64) (float64, error) {
	if a[name] == nil {
		return fallback, nil
	}
	value, err := strconv.ParseFloat(a.text(name), 64)
	if err != nil || !(value >= least && value <= most) {
		return 0, fmt.Errorf("%s must be a number from %g to %g", name, least, most)
	}
	return value, nil
}

func (a arguments) whole(name string, fallback, least, most int) (int, error) {
	value, err := a.number(name, float64(fallback), float64(least), float64(most))
	if err != nil || value != float64(int(value)) {
		return 0, fmt.Errorf("%s must be a whole number from %d to %d", name, least, most)
	}
	return int(value), nil
}

func (a arguments) molecules() ([]string, error) {
	switch molecules := a.list("smiles"); {
	case len(molecules) == 0:
		return nil, errors.New(`smiles is missing or empty; send a list of molecules, such as {"smiles": ["CCO"]}`)
	case len(molecules) > MaxMolecules:
		return nil, fmt.Errorf("%d molecules are over the limit of 1,000 in one call; split the list", len(molecules))
	default:
		return molecules, nil
	}
}

var queries = sync.Pool{New: func() any { return new(catalog.Query) }}

// eachMolecule reads the molecules in turn, until the call is cancelled. The query says if one is unreadable.
func (a arguments) eachMolecule(ctx context.Context, use func(q *catalog.Query, input string) error) error {
	molecules, err := a.molecules()
	if err != nil {
		return err
	}
	q := queries.Get().(*catalog.Query)
	defer queries.Put(q)
	return inTurn(ctx, molecules, func(input string) error {
		_ = q.Read(input)
		return use(q, input)
	})
}
