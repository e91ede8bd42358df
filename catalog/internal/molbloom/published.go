package molbloom

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog/internal/probe"
	"github.com/molsieve/molsieve/catalog/internal/scheme"
)

// Description is what is known of a filter's source.
type Description struct {
	Kind, Source, Date string
	Count              uint64
	Sample             bool
}

// published describes molbloom's own filters.
var published = map[string]struct {
	Description
	mebibytes float64
	keys      uint64 // that its fill shows, where that was measured; it is more than the stated count
}{
	"zinc20": {Description{"purchasable", "ZINC20, through molbloom", "2021-10", 1_006_651_037, false}, 2000, 0},

	"zinc-instock":      {Description{"purchasable", zincInStock, "", 9_227_726, false}, 100, 0},
	"zinc-instock-mini": {Description{"purchasable", zincInStock, "", 9_227_726, false}, 10, 13_180_000},
	"surechembl":        {Description{"patented", "SureChEMBL, through molbloom", "", 30_892_168, false}, 200, 0},
}

const zincInStock = "ZINC20 in stock, through molbloom"

// describe believes a file's name only as far as its size and its keys bear it out. It reports whether the
// file is the published one.
func (f *File) describe(name string, keys uint64) (bool, error) {
	name = strings.TrimPrefix(strings.ToLower(name), "molbloom-")
	p, known := published[name]
	if f.Count = keys; !known {
		return false, nil
	}
	sameSize := math.Abs(float64(len(f.data))/(1<<20)/p.mebibytes-1) < 0.01
	expected := max(p.Count, p.keys)
	switch {
	case sameSize && 10*keys < 9*expected:
		return false, fmt.Errorf("%w: it holds about %d keys, where molbloom's %s holds %d or more; "+
			"fetch it again, or rename it if it is another filter", probe.ErrDamaged, keys, name, expected)
	case sameSize:
		f.Description = p.Description
		return true, nil
	}
	f.Kind, f.Sample = p.Kind, 10*keys < 9*p.Count
	f.Source = fmt.Sprintf("named like molbloom's %s, but of another size", name)
	return false, nil
}

// commonCompounds are old drugs and reagents, which any large catalog mostly lists.
var commonCompounds = strings.Fields(`
	CC(=O)Oc1ccccc1C(=O)O  CCOC(=O)c1ccc(N)cc1  O=C(O)c1ccccc1O  NC(=O)c1cccnc1  Nc1ccc(S(N)(=O)=O)cc1
	O=c1ccc2ccccc2o1  CCOc1ccc(NC(C)=O)cc1  COC(=O)c1ccc(O)cc1  O=C(O)c1cc(O)c(O)c(O)c1  Oc1cccc2cccnc12
	Nc1ccc(C(=O)O)cc1  CCN(CC)CC(=O)Nc1c(C)cccc1C  O=C(O)Cc1c[nH]c2ccccc12  NCCc1ccc(O)cc1  CC(=O)Nc1ccccc1
	O=C(O)CNC(=O)c1ccccc1  CC(=O)c1ccc(O)cc1  O=C(O)c1cccnc1  NC(=O)c1cnccn1  Nc1ccc(S(=O)(=O)c2ccc(N)cc2)cc1
	O=c1ccc2ccc(O)cc2o1  O=C(O)Cc1ccccc1  COc1ccc(C(=O)O)cc1  Cc1ncc([N+](=O)[O-])n1CCO`)

// detectForm finds out in which form a published filter holds aromatic molecules, since each form that
// need not be probed saves time and false hits. In doubt, it is either.
func (f *File) detectForm() scheme.Form {
	forms := []scheme.Form{scheme.KekuleForm, scheme.AromaticForm}
	hits := make([]int, len(forms))
	var q probe.Query
	for _, text := range commonCompounds {
		compound, err := q.ReadListing([]byte(text))
		for i := 0; i < len(forms) && err == nil; i++ {
			keys, _ := compound.MolbloomKeys(forms[i]).At(scheme.Exact)
			if found, _ := f.hasAny(keys); found {
				hits[i]++
			}
		}
	}
	if most := slices.Max(hits); 4*most >= 3*len(commonCompounds) && 3*slices.Min(hits) <= len(commonCompounds) {
		return forms[slices.Index(hits, most)]
	}
	return scheme.EitherForm
}
