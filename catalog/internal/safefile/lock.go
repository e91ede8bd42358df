package safefile

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// reserved holds the locks that [Reserve] has taken in this process.
var reserved sync.Map

func lockName(path string) string {
	if real, err := filepath.EvalSymlinks(path); err == nil {
		path = real
	}
	dir, _ := filepath.Abs(filepath.Dir(path))
	if real, err := filepath.EvalSymlinks(dir); err == nil {
		dir = real
	}
	return filepath.Join(dir, "."+filepath.Base(path)+".lock")
}

// Lock waits for the sole right to change path, and returns the function that gives it up.
// The system gives it up too if the process dies.
func Lock(ctx context.Context, path string) (unlock func(), err error) {
	const pause = 20 * time.Millisecond
	for name := lockName(path); ; {
		lock := flock.New(name)
		if _, err := lock.TryLockContext(ctx, pause); err != nil {
			return nil, fmt.Errorf("cannot lock %s: %w", path, err)
		}
		// The last holder may have removed the file that this process was waiting on.
		held, err := lock.Stat()
		if err != nil {
			return nil, errors.Join(err, lock.Close())
		}
		if named, err := os.Stat(name); err == nil && os.SameFile(held, named) {
			return sync.OnceFunc(func() {
				_ = os.Remove(name)
				_ = lock.Close()
			}), nil
		}
		_ = lock.Close()
	}
}

// Reserve is [Lock] for a holder that goes on to call a writer, which would otherwise wait for it forever.
func Reserve(ctx context.Context, path string) (unlock func(), err error) {
	release, err := Lock(ctx, path)
	if err != nil {
		return nil, err
	}
	name := lockName(path)
	reserved.Store(name, true)
	return sync.OnceFunc(func() {
		reserved.Delete(name)
		release()
	}), nil
}

// LockUnlessReserved is [Lock] for such a writer.
func LockUnlessReserved(ctx context.Context, path string) (unlock func(), err error) {
	if _, held := reserved.Load(lockName(path)); held {
		return func() {}, nil
	}
	return Lock(ctx, path)
}
