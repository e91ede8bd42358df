package filemap

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/molsieve/molsieve/catalog/internal/probe"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func nothing() error { return nil }

// openLarge returns a mapped file that starts with zeros, as a sparse filter does.
func openLarge(t testing.TB) (f *File, path string, data []byte) {
	if runtime.GOOS == "windows" {
		t.Skip("a mapped file cannot be overwritten there")
	}
	path, data = filepath.Join(t.TempDir(), "large"), bytes.Repeat([]byte{7}, smallFile+1000)
	clear(data[:5000])
	must(0, os.WriteFile(path, data, 0o666))
	f = must(Open(path))
	t.Cleanup(func() { _ = f.Close() })
	must(0, f.Read(nothing))
	return f, path, data
}

func writeInPlace(path string, data []byte, offset int) {
	file := must(os.OpenFile(path, os.O_WRONLY, 0))
	defer file.Close()
	must(file.WriteAt(data, int64(offset)))
}

func TestAChangeDuringAReadFailsIt(t *testing.T) {
	changes := map[string]func(path string, data []byte){
		"cut":                func(path string, _ []byte) { must(0, os.Truncate(path, 8192)) },
		"head, not yet more": func(path string, _ []byte) { writeInPlace(path, make([]byte, 8192), 0) },
		"tail alone":         func(path string, data []byte) { writeInPlace(path, []byte{1}, len(data)-12) },
	}
	if runtime.GOOS == "linux" {
		changes["cp of a file with the same ends"] = func(path string, data []byte) {
			data[len(data)/2] = 0
			must(0, os.WriteFile(path, data, 0o666))
		}
	}
	for name, change := range changes {
		f, path, data := openLarge(t)
		if err := f.Read(func() error { change(path, data); return nil }); !errors.Is(err, probe.ErrDamaged) {
			t.Errorf("%s: %v", name, err)
		}
		// New bytes can lead a reader astray before the read ends.
		if err := f.Read(func() error { panic("index out of range") }); !errors.Is(err, probe.ErrDamaged) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestARenameIsNoChange(t *testing.T) {
	f, path, _ := openLarge(t)
	must(0, os.WriteFile(path+".new", []byte("new"), 0o666))
	must(0, os.Rename(path+".new", path))
	if err := f.Read(nothing); err != nil || f.Data[0] != 0 {
		t.Error(err, f.Data[0])
	}
}

func TestABugIsNotTakenForDamage(t *testing.T) {
	f, _, _ := openLarge(t)
	defer func() {
		if recover() != "bug" {
			t.Error("the panic was swallowed")
		}
	}()
	_ = f.Read(func() error { panic("bug") })
}

// BenchmarkRead is what the guard adds to each lookup in a large catalog.
func BenchmarkRead(b *testing.B) {
	f, _, _ := openLarge(b)
	for b.Loop() {
		_ = f.Read(nothing)
	}
}
