package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestUndecidedAndProvisionalRows(t *testing.T) {
	// One row passes as far as a sample can tell, one is in the sample, one is not sold, and one is sold only
	// as its mirror image.
	const passes, patented, unsold, mirrored = "FC1CC1CCCCCCBr", "FC1CC1CCCCCCCBr", "FC1CC1CCCCCCCCBr",
		"BrCCCCC[C@@H](F)C1CC1"
	s := newSandbox(t, "sold.smi", passes+"\n"+patented+"\nBrCCCCC[C@H](F)C1CC1\n", "seen.smi", patented+"\n",
		"in.csv", "smiles\n"+passes+"\n"+patented+"\n"+unsold+"\n"+mirrored+"\n")
	s.expect("build sold.smi -o sold.sieve", 0)
	s.expect("build seen.smi -o seen.sieve --sample", 0)
	s.expect("build seen.smi -o all.sieve", 0)
	const filter = "filter -i in.csv --require sold.sieve --exclude "
	for command, want := range map[string][2]string{
		"seen.sieve": {"smiles,sold,seen\n", "1 provisional, of the undecided"},
		"seen.sieve --keep-provisional": {"smiles,sold,seen,provisional\n" + passes + ",yes,unknown,true\n",
			"0 kept, 2 rejected, 2 undecided"},
		"seen.sieve --keep-undecided": {"smiles,sold,seen\n" + passes + ",yes,unknown\n" + mirrored +
			",related,unknown\n", "2 undecided"},
		"seen.sieve --keep-undecided --keep-provisional": {
			"smiles,sold,seen,provisional\n" + passes + ",yes,unknown,true\n" + mirrored + ",related,unknown,false\n",
			"were written",
		},
		"all.sieve --keep-provisional": {"smiles,sold,all,provisional\n" + passes + ",yes,no,false\n",
			"1 kept, 2 rejected, 1 undecided"},
	} {
		s.expect(filter+command+" -o out.csv", 0, want[1])
		s.expectFile("out.csv", want[0])
	}
}

func TestASampleNeverSaysNo(t *testing.T) {
	s := newSandbox(t, "a.smi", "CCO\n")
	for flag, want := range map[string]string{"": "no", "--sample": "unknown"} {
		s.expect("build a.smi -o a.sieve "+flag, 0)
		s.expect("check --json --catalog a.sieve CCN", 0, `"verdict":"`+want+`"`)
	}
}

func TestFilterPassesWarningsOn(t *testing.T) {
	s := newSandbox(t, "in.smi", "CCO\n"+strings.Repeat("CC=[C@]=CC\n", 7))
	s.expect("filter -i in.smi --require purchasable", 0, "in.smi:2: CC=[C@]=CC: warning: ", "allene",
		"7 records had a warning")
}

func TestARejectedRowCostsNoAllocation(t *testing.T) {
	const rows = 20_000
	s := newSandbox(t, "a.smi", "CCO\n")
	s.expect("build a.smi -o a.sieve", 0)
	for name, layout := range map[string]string{"plain.smi": "%s\n", "titled.smi": "%s Z1\n",
		"table.csv": "Z1,%s,2.5\n"} {
		allocations := func(rows int) float64 {
			_ = os.WriteFile(name, []byte(strings.Repeat(fmt.Sprintf(layout, "CC(=O)Nc1ccc(O)cc1"), rows)), 0o666)
			return testing.AllocsPerRun(1, func() {
				s.expect("filter --threads 1 --require a.sieve -i "+name, 0, "0 kept")
			})
		}
		if more := allocations(2*rows) - allocations(rows); more > rows/100 {
			t.Errorf("%s: %.0f allocations for %d more rows", name, more, rows)
		}
	}
}

// stalled gives its text, and then waits as a terminal or a full pipe does.
type stalled struct {
	text    io.Reader
	reached func()
	release chan struct{}
}

func (s stalled) Read(p []byte) (int, error) {
	if n, _ := s.text.Read(p); n > 0 {
		return n, nil
	}
	return s.Write(nil)
}

func (s stalled) Write([]byte) (int, error) {
	s.reached()
	<-s.release
	return 0, io.EOF
}

func TestTheFirstInterruptEndsARunAndLeavesNoFile(t *testing.T) {
	rows := "smiles,note\n" + strings.Repeat("CCO,"+strings.Repeat("x", 1000)+"\n", 6000)
	for command, stdin := range map[string]string{
		"check -i -": "", "check CCO": "", "build - -o out.sieve": rows,
		"filter -i - -o out.xlsx --rejects bad.tsv": rows, "filter -i - -o out.parquet": rows,
		"filter -i - --rejects bad.tsv": rows,
	} {
		newSandbox(t)
		temporary := t.TempDir()
		t.Setenv("TMPDIR", temporary)
		ctx, cancel := context.WithCancel(context.Background())
		stream, code := stalled{strings.NewReader(stdin), cancel, make(chan struct{})}, make(chan int)
		go func() { code <- Run(ctx, strings.Fields(command), stream, stream, io.Discard) }()
		select {
		case got := <-code:
			here, _ := filepath.Glob("*")
			elsewhere, _ := filepath.Glob(filepath.Join(temporary, "*"))
			if got != exitFailed || len(here)+len(elsewhere) > 0 {
				t.Errorf("%s: exit %d, and left %v %v", command, got, here, elsewhere)
			}
		case <-time.After(time.Minute):
			t.Errorf("%s goes on", command)
		}
		close(stream.release)
	}
}
