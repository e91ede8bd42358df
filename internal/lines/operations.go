package lines

import (
	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/depict"
	"github.com/molsieve/molsieve/similar"
)

// check writes the verdict before the result's JSON, which most callers then need not parse.
func (w *worker) check(r *request, chosen *selection) error {
	result, err := chosen.set.Lookup(&w.query, r.Match)
	if err != nil {
		return err
	}
	w.out.WriteString(string(result.Verdict))
	w.out.WriteByte(' ')
	return w.encode(&result)
}

// explain writes what a verdict rests on.
func (w *worker) explain(r *request, chosen *selection) error {
	result, err := chosen.set.Lookup(&w.query, r.Match)
	if err != nil {
		return err
	}
	notes := append([]string{}, chosen.set.Notes([]catalog.Result{result})...)
	return w.encode(map[string]any{"notes": notes, "catalogs": chosen.set.Infos(result)})
}

// reading is how the molecule was taken.
type reading struct {
	Input    string `json:"input"`
	SMILES   string `json:"smiles,omitempty"`
	Resolved string `json:"resolved,omitempty"`
	Warning  string `json:"warning,omitempty"`
	Error    string `json:"error,omitempty"`
}

func (w *worker) reading() reading {
	q := &w.query
	if q.SMILES() == "" {
		return reading{Input: w.input, Error: q.Err().Error()}
	}
	return reading{Input: w.input, SMILES: q.SMILES(), Resolved: q.Resolved(), Warning: q.Warning()}
}

func (w *worker) judge(r *request, chosen *selection) error {
	j, err := catalog.Judge(&w.query, r.Match, chosen.rules...)
	if err != nil {
		return err
	}
	results := map[string]catalog.Result{}
	for i, result := range j.Results {
		results[chosen.rules[i].Name] = result
	}
	return w.encode(struct {
		reading
		Outcome     catalog.Outcome           `json:"outcome"`
		Provisional bool                      `json:"provisional"`
		Reason      string                    `json:"reason,omitempty"`
		Results     map[string]catalog.Result `json:"results"`
	}{w.reading(), j.Outcome, j.Provisional, j.Reason, results})
}

func (w *worker) search(r *request, chosen *selection) (err error) {
	found := struct {
		reading
		Hits []catalog.Neighbor `json:"hits"`
	}{w.reading(), []catalog.Neighbor{}}
	if found.Error == "" {
		if found.Hits, err = chosen.set.Similar(similar.Options{Top: r.Top, Threshold: r.Threshold}, &w.query); err != nil {
			return err
		}
	}
	return w.encode(found)
}

// draw writes an SVG as a JSON string, which is empty for an unreadable molecule.
func (w *worker) draw(*request, *selection) error {
	if w.query.Err() != nil {
		return w.encode("")
	}
	return w.encode(string(depict.New(w.query.Molecule()).SVG(depict.Inline)))
}
