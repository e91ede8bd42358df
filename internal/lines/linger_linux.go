package lines

import (
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// lingerTime covers what a Python loop does between two calls.
const lingerTime = 100 * time.Microsecond

// lingering returns a reader that watches a pipe for a moment before it sleeps on it. Waking a
// sleeping core takes longer than answering for one molecule.
func lingering(in io.Reader) io.Reader {
	file, ok := in.(*os.File)
	if !ok {
		return in
	}
	return &lingerer{file, []unix.PollFd{{Fd: int32(file.Fd()), Events: unix.POLLIN}}}
}

type lingerer struct {
	file    *os.File
	watched []unix.PollFd
}

func (l *lingerer) Read(data []byte) (int, error) {
	for start := time.Now(); time.Since(start) < lingerTime; {
		if ready, err := unix.Poll(l.watched, 0); ready > 0 || err != nil {
			break
		}
		_, _, _ = unix.RawSyscall(unix.SYS_SCHED_YIELD, 0, 0, 0) // Python may be waiting for this core
	}
	return l.file.Read(data)
}
