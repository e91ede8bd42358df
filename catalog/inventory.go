package catalog

import (
	"context"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// NewInventory returns a catalog of a few molecules that is held in memory and never written. It reads
// each text as [Query.Read] does, and a hit has that text as its id. If any text is unreadable, a miss is
// [Unknown]. The results say how each text was read: [Yes] or [Invalid]. The only error is that of ctx.
func NewInventory(ctx context.Context, name string, texts []string) (*Catalog, []Result, error) {
	list := &inventory{ids: map[uint64]string{}}
	info := Info{Name: name, Levels: levelsTo(scheme.Newest.Loosest)}
	results := make([]Result, len(texts))
	var q Query
	for i, text := range texts {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		var hashes scheme.Hashes
		err := q.Read(text)
		if err == nil {
			hashes, err = q.molecule.Hashes(scheme.Newest, false)
		}
		if err != nil {
			list.incomplete = true
			results[i] = Result{Input: text, Verdict: Invalid, Match: None, Error: err.Error()}
			continue
		}
		results[i] = Result{
			Input: text, SMILES: q.SMILES(), Resolved: q.Resolved(), Verdict: Yes, Match: Exact, Warning: q.Warning(),
		}
		if _, repeated := list.ids[hashes.Exact]; repeated {
			continue
		}
		info.Count++
		for _, hash := range hashes.Append(nil) {
			if _, taken := list.ids[hash]; !taken {
				list.ids[hash] = text
			}
		}
	}
	return &Catalog{info: info, format: list}, results, nil
}

// inventory holds the hashes that a file's filter would, each with the first text that gave it.
type inventory struct {
	ids        map[uint64]string
	incomplete bool
}

func (v *inventory) Verify() error { return nil }

func (v *inventory) Find(q *probe.Query) (probe.Hit, error) {
	keys := q.Consult(scheme.Newest)
	for level := scheme.Exact; level <= scheme.Skeleton; level++ {
		probes, err := keys.At(level)
		if err != nil {
			return probe.Hit{Level: probe.Absent}, err
		}
		for _, key := range probes {
			id, listed := v.ids[key.Hash]
			if !listed {
				continue
			}
			hit := probe.Hit{Level: level, ID: id, NoRacemates: scheme.Newest == scheme.One}
			if level == scheme.Skeleton {
				hit.OtherStereo, err = q.Keyer(scheme.Newest).HasStereo()
			}
			return hit, err
		}
	}
	return probe.Hit{Level: probe.Absent, Undecided: v.incomplete}, nil
}
