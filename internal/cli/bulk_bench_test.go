package cli

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkBulk times whole commands on one thread, for profiles. MOLSIEVE_BENCH_SMILES names a
// file of SMILES to use in place of one molecule repeated.
func BenchmarkBulk(b *testing.B) {
	rows := []byte(strings.Repeat("CC(C)Cc1ccc(cc1)C(C)C(=O)NCc1ccncc1\n", 100_000))
	if path := os.Getenv("MOLSIEVE_BENCH_SMILES"); path != "" {
		var err error
		if rows, err = os.ReadFile(path); err != nil {
			b.Fatal(err)
		}
	}
	b.Chdir(b.TempDir())
	b.Setenv("MOLSIEVE_DATA_DIR", filepath.Join(b.TempDir(), "data"))
	_ = os.WriteFile("in.smi", rows, 0o666)
	run := func(b *testing.B, command string) {
		code := Run(context.Background(), strings.Fields(command+" --threads 1"), strings.NewReader("CCO\n"),
			io.Discard, io.Discard)
		if code != 0 {
			b.Fatalf("%s: exit %d", command, code)
		}
	}
	run(b, "build - -o one.sieve")
	for _, c := range [][2]string{
		{"reject", "filter -i in.smi --require one.sieve"}, {"keep", "filter -i in.smi --exclude one.sieve"},
		{"check", "check -i in.smi --json --catalog one.sieve"}, {"build", "build in.smi -o out.sieve"},
	} {
		b.Run(c[0], func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(b, c[1])
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*strings.Count(string(rows), "\n")), "ns/row")
		})
	}
}
