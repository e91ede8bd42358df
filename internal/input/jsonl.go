package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// objectFields returns the keys of a JSON object in order, and its values as text.
func objectFields(text string) (keys, values []string, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	if start, _ := decoder.Token(); start != json.Delim('{') || !json.Valid([]byte(text)) {
		return nil, nil, errors.New("the line is not one JSON object")
	}
	for decoder.More() {
		key, _ := decoder.Token() // the text is valid
		var raw json.RawMessage
		var value string
		if _ = decoder.Decode(&raw); json.Unmarshal(raw, &value) != nil {
			value = string(raw)
		}
		keys, values = append(keys, fmt.Sprint(key)), append(values, value)
	}
	return keys, values, nil
}

// readJSONLines reads objects as a table, whose header is the keys of the first ones.
func (r *reader) readJSONLines(name string, l *lines) error {
	table := &Table{Name: name, Format: JSONLines}
	for i := range sampleSize {
		next, _ := l.peek(i)
		keys, _, _ := objectFields(next.text)
		for _, key := range keys {
			if !slices.Contains(table.Header, key) && len(table.Header) < 1000 {
				table.Header = append(table.Header, key)
			}
		}
	}
	if table.Header == nil {
		return errors.New("this is JSON, but not JSON Lines, which has one whole object on each line")
	}
	toRow := func(next line) (row, error) {
		keys, values, err := objectFields(next.text)
		cells := make([]string, len(table.Header))
		for i, key := range keys {
			if at := slices.Index(table.Header, key); at >= 0 {
				cells[at] = values[i]
			}
		}
		return row{next.number, next.text, cells}, err
	}
	var sample []row
	for _, next := range l.ahead {
		if object, err := toRow(next); err == nil {
			sample = append(sample, object)
		}
	}
	layout, err := r.findLayout(table, sample)
	for next, ok := l.next(); ok && err == nil; next, ok = l.next() {
		if trim(next.text) == "" || isRemark(next.text) {
			continue
		}
		object, problem := toRow(next)
		record := Record{Table: table, Line: next.number, Text: object.cell(layout.structure), ID: object.cell(layout.id), Raw: next.text, Cells: object.cells, err: problem}
		if problem != nil {
			record.Text = next.text
		}
		err = r.yield(&record)
	}
	return err
}
