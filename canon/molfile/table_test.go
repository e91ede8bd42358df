package molfile

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/canon/graph"
	"github.com/molsieve/molsieve/canon/smiles"
)

func TestEachLabelIsOneValidGroup(t *testing.T) {
	for label, group := range groups() {
		if err := new(smiles.Reader).Read([]byte("C"+group), new(graph.Molecule)); err != nil {
			t.Errorf("%s: %v", label, err)
		}
	}
	lines := strings.Count(strings.TrimSpace(groupTable), "\n") + 1
	if labels := len(strings.Fields(groupTable)) - lines; labels != len(groups()) {
		t.Errorf("%d labels, of which %d differ", labels, len(groups()))
	}
}
