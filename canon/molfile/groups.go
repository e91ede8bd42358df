package molfile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/molsieve/molsieve/canon/graph"
)

// collectionEntry reads a V3000 stereo group, such as MDLV30/STERAC1 ATOMS=(2 3 5).
func (t *table) collectionEntry(fields []string, numbers map[string]int) error {
	name, groupOf := strings.ToUpper(fields[0]), graph.Racemic
	digits, ok := strings.CutPrefix(name, "MDLV30/STERAC")
	if !ok {
		if digits, ok = strings.CutPrefix(name, "MDLV30/STEREL"); !ok {
			return nil
		}
		groupOf = graph.EitherEnantiomer
	}
	number, _ := strconv.Atoi(digits)
	if number < 1 || number > graph.MaxStereoGroup {
		number = graph.MaxStereoGroup
	}
	_, list, _ := strings.Cut(strings.Join(fields, " "), "ATOMS=(")
	list, _, _ = strings.Cut(list, ")")
	members := strings.Fields(list)
	for _, member := range members[min(1, len(members)):] { // the first is their count
		if numbers[member] == 0 {
			return fmt.Errorf("the stereo group %s names atom %s, which the molfile lacks", fields[0], member)
		}
		t.atoms[numbers[member]-1].group = groupOf(number)
	}
	return nil
}
