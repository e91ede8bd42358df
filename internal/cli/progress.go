package cli

import (
	"fmt"
	"strings"
	"time"
)

// bar shows progress: redrawn in place on a terminal, and elsewhere as a line now and then.
type bar struct {
	*app
	terminal, logged bool
	last             time.Time
}

func (a *app) newBar(logged bool) *bar { return &bar{a, isTerminal(a.stderr), logged, time.Now()} }

// show draws the bar if that is due. A negative fraction is not known.
func (b *bar) show(fraction float64, status func() string) {
	const width = 30
	since := time.Since(b.last)
	if b.terminal && since < 200*time.Millisecond || !b.terminal && (!b.logged || since < 30*time.Second) {
		return
	}
	line := status()
	b.last = time.Now()
	if fraction >= 0 {
		line = fmt.Sprintf("[%-*s] %3.0f%%  %s", width, strings.Repeat("=", int(fraction*width)), 100*fraction, line)
	}
	if !b.terminal {
		b.notice(line)
		return
	}
	b.messages.Lock()
	defer b.messages.Unlock()
	fmt.Fprintf(b.stderr, "\r%-79s", line)
	b.barShown = true
}

// clearBar frees the line for a message. The caller holds the lock.
func (a *app) clearBar() {
	if a.barShown {
		fmt.Fprintf(a.stderr, "\r%79s\r", "")
		a.barShown = false
	}
}
