package catalog

import (
	"bytes"
	"encoding/json"
	"errors"
	"iter"
	"slices"
)

// Listing is one place where a molecule is listed. Its fields are those of [Result].
type Listing struct {
	Catalog string     `json:"catalog"`
	Match   Match      `json:"match"`
	Differs Difference `json:"differs,omitempty"`
	ID      string     `json:"id,omitempty"`
	Listed  string     `json:"listed,omitempty"`
	URL     string     `json:"url,omitempty"`
	Details Details    `json:"details,omitzero"`
}

// Listings returns every listing of a result, the best first.
func (r Result) Listings() []Listing {
	if r.Catalog == "" {
		return nil
	}
	best := Listing{r.Catalog, r.Match, r.Differs, r.ID, r.Listed, r.URL, r.Details}
	return slices.AppendSeq([]Listing{best}, r.Also.All())
}

// Listings is a list that == compares by its members, as it does the rest of a [Result].
// The zero value is empty.
type Listings struct{ first any } // nil, or a listingLink

type listingLink struct {
	listing Listing
	rest    Listings
}

// NewListings returns a list.
func NewListings(all ...Listing) (l Listings) {
	for _, listing := range slices.Backward(all) {
		l = Listings{listingLink{listing, l}}
	}
	return l
}

// IsZero reports whether the list is empty.
func (l Listings) IsZero() bool { return l.first == nil }

// All yields the members in order.
func (l Listings) All() iter.Seq[Listing] {
	return func(yield func(Listing) bool) {
		link, more := l.first.(listingLink)
		for more && yield(link.listing) {
			link, more = link.rest.first.(listingLink)
		}
	}
}

func (l Listings) has(catalog string) bool {
	for listing := range l.All() {
		if listing.Catalog == catalog {
			return true
		}
	}
	return false
}

// MarshalJSON writes an array.
func (l Listings) MarshalJSON() ([]byte, error) {
	return json.Marshal(slices.AppendSeq([]Listing{}, l.All()))
}

// UnmarshalJSON reads an array.
func (l *Listings) UnmarshalJSON(data []byte) error {
	var all []Listing
	err := json.Unmarshal(data, &all)
	*l = NewListings(all...)
	return err
}

// Details are the kept columns of a record. In JSON they are an object, whose values are strings,
// numbers or booleans. The zero value has none.
type Details struct{ object string }

// IsZero reports whether there are none.
func (d Details) IsZero() bool { return d.object == "" }

// All yields each column's name and its value as text, in the order in which they were kept.
func (d Details) All() iter.Seq2[string, string] {
	return func(yield func(name, value string) bool) {
		for name, value := range members(d.object) {
			if !yield(name, plainText(value)) {
				return
			}
		}
	}
}

// Get returns a column's value as text, or "".
func (d Details) Get(column string) string {
	for name, value := range d.All() {
		if name == column {
			return value
		}
	}
	return ""
}

// String returns the columns for people to read, as in "price: 12, unit: g".
func (d Details) String() string {
	var text []byte
	for name, value := range d.All() {
		if len(text) > 0 {
			text = append(text, ", "...)
		}
		text = append(text, name+": "+value...)
	}
	return string(text)
}

// MarshalJSON writes an object.
func (d Details) MarshalJSON() ([]byte, error) {
	if d.IsZero() {
		return []byte("{}"), nil
	}
	return []byte(d.object), nil
}

// UnmarshalJSON reads an object.
func (d *Details) UnmarshalJSON(data []byte) error {
	var compact bytes.Buffer
	switch err := json.Compact(&compact, data); {
	case err != nil:
		return err
	case compact.String() == "null" || compact.String() == "{}":
		*d = Details{}
	case compact.Bytes()[0] == '{':
		*d = Details{compact.String()}
	default:
		return errors.New("details must be a JSON object")
	}
	return nil
}

// members yields the names and values of a JSON object in their order, which a map would lose.
func members(object string) iter.Seq2[string, json.RawMessage] {
	return func(yield func(string, json.RawMessage) bool) {
		in := json.NewDecoder(bytes.NewBufferString(object))
		if _, err := in.Token(); err != nil {
			return
		}
		for in.More() {
			token, _ := in.Token()
			name, isName := token.(string)
			var value json.RawMessage
			if !isName || in.Decode(&value) != nil || !yield(name, value) {
				return
			}
		}
	}
}

// plainText returns a JSON string's text, and any other value as it is written.
func plainText(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}
