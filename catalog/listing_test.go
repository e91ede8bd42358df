package catalog

import (
	"encoding/json"
	"testing"
)

func TestAResultWithEvidenceSurvivesJSON(t *testing.T) {
	const text = `{"input":"CCO","verdict":"yes","match":"exact","catalog":"a","id":"1","listed":"OCC",` +
		`"url":"https://example.org/1","details":{"unit":"5 \"g\"","patents":3},` +
		`"also":[{"catalog":"b","match":"parent","differs":["salt"],"id":"2"},{"catalog":"c","match":"exact"}]}`
	var r, again Result
	must(0, json.Unmarshal([]byte(text), &r))
	must(0, json.Unmarshal([]byte(text), &again))
	if got := string(must(json.Marshal(r))); got != text || r != again {
		t.Errorf("got %s; equal: %t", got, r == again)
	}
	if all := r.Listings(); len(all) != 3 || all[0].Listed != "OCC" || all[1].Differs != Salt || all[2].Catalog != "c" {
		t.Errorf("%+v", all)
	}
	if got := r.Details.String(); got != `unit: 5 "g", patents: 3` || r.Details.Get("patents") != "3" {
		t.Errorf("got %s", got)
	}
	if got := string(must(json.Marshal(Result{}))); got != `{"input":"","verdict":"","match":""}` {
		t.Errorf("got %s", got)
	}
	if json.Unmarshal([]byte(`{"details":[1]}`), &r) == nil {
		t.Error("a list passed for details")
	}
}
