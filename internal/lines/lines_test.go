package lines_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/lines"
)

// The Python package's tests cover the rest, through the client.
func TestRepliesKeepTheirOrderAcrossWorkersAndErrors(t *testing.T) {
	var molecules []string
	for length := range 150 {
		molecules = append(molecules, "[GeH3]"+strings.Repeat("C", length)+"I")
	}
	list, _ := json.Marshal(append(molecules, "ethanol", "ethanol"))
	in := fmt.Sprintf("not JSON\n"+`{"op":"check","kind":"purchasable","structures":[151],"molecules":%s}`+"\n", list)
	var out bytes.Buffer
	options := lines.Options{Store: catalog.NewStore(catalog.StoreOptions{}), Threads: 3}
	if err := lines.Serve(t.Context(), strings.NewReader(in), &out, options); err != nil {
		t.Fatal(err)
	}
	next := func(want string) string {
		var status string
		var size int
		if _, err := fmt.Fscanln(&out, &status, &size); err != nil || status != want {
			t.Fatalf("%s, %v", status, err)
		}
		return string(out.Next(size))
	}
	next("error")
	got := strings.Split(next("ok"), "\n")
	for i, molecule := range molecules {
		if !strings.Contains(got[i], `{"input":"`+molecule+`"`) {
			t.Fatalf("line %d is %s", i, got[i])
		}
	}
	if !strings.HasPrefix(got[150], "yes ") || !strings.HasPrefix(got[151], "invalid ") || out.Len() > 0 {
		t.Errorf("a name, and the same as a structure: %q", got[150:])
	}
}
