// Package background runs the installs that a chat asks for, one at a time.
//
// A request is a file among its source's downloads. So it outlives the server, every server on the
// same folder sees it, and it goes with the downloads when the catalog is installed or uninstalled.
package background

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/tools"
)

// queueLock is reserved, as a catalog's name would be, by the one server that is installing.
const queueLock = "background installs"

// Options say what can be installed, where, and how.
type Options struct {
	Store   *catalog.Store
	Dir     string // the store's
	Sources []tools.Source
	Install func(ctx context.Context, name string, report *Report) error
}

// Installer is a [tools.Installer].
type Installer struct {
	options Options
	ctx     context.Context
	cancel  context.CancelFunc

	installing sync.Mutex // held while an install runs

	mu        sync.Mutex
	isWorking bool
	seen      map[string]bool  // the requests that this server has known of
	unsaved   map[string]error // the failures that could not be written down, as on a full disk
}

// New returns an installer, which resumes the installs that an earlier one left unfinished.
func New(ctx context.Context, o Options) *Installer {
	in := &Installer{options: o, seen: map[string]bool{}, unsaved: map[string]error{}}
	in.ctx, in.cancel = context.WithCancel(ctx)
	in.Installs()
	return in
}

// Close stops the install that is running, and leaves it to be resumed.
func (in *Installer) Close() {
	in.cancel()
	in.installing.Lock()
	defer in.installing.Unlock()
}

// Sources returns all that can be installed.
func (in *Installer) Sources() []tools.Source { return in.options.Sources }

// Start queues a source, unless it is installed or under way.
func (in *Installer) Start(name string) (tools.Install, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	r, found := in.load(name)
	switch {
	case found && r.State != tools.Failed:
	case in.isInstalled(name):
		return tools.Install{Name: name, State: tools.Installed, Percent: 100}, nil
	default:
		r = request{Install: tools.Install{Name: name, State: tools.Running}, Asked: time.Now()}
		if _, isBusy := in.next(); isBusy {
			r.State = tools.Queued
		}
		if err := cmp.Or(os.MkdirAll(in.folder(name), 0o777), in.save(r)); err != nil {
			return tools.Install{}, fmt.Errorf("%s cannot be installed: %w", name, err)
		}
		delete(in.unsaved, name)
	}
	in.wake()
	return r.Install, nil
}

// Installs returns the requests, and those that were fulfilled while this server ran. It takes over
// any that another server has left.
func (in *Installer) Installs() (all []tools.Install) {
	in.mu.Lock()
	defer in.mu.Unlock()
	for _, s := range in.options.Sources {
		if r, found := in.load(s.Name); found {
			all = append(all, r.Install)
		} else if in.seen[s.Name] && len(in.options.Store.Paths(s.Name)) > 0 {
			all = append(all, tools.Install{Name: s.Name, State: tools.Installed, Percent: 100})
		}
	}
	in.wake()
	return all
}

// isInstalled is false of a catalog that is damaged, or was built from only a part of its source.
func (in *Installer) isInstalled(name string) bool {
	paths := in.options.Store.Paths(name)
	return slices.ContainsFunc(in.options.Store.Set().Infos(), func(info catalog.Info) bool {
		return !info.Sample && slices.Contains(paths, info.Path)
	})
}

// next returns the oldest request that has not failed. The caller holds the lock.
func (in *Installer) next() (oldest request, found bool) {
	for _, s := range in.options.Sources {
		r, exists := in.load(s.Name)
		if exists && r.State != tools.Failed && (!found || r.Asked.Before(oldest.Asked)) {
			oldest, found = r, true
		}
	}
	return oldest, found
}

// wake starts work on the next request, if there is one and no work. The caller holds the lock.
func (in *Installer) wake() {
	r, found := in.next()
	if !found || in.isWorking || in.ctx.Err() != nil {
		return
	}
	in.isWorking = true
	go func() {
		in.fulfil(r.Name)
		in.mu.Lock()
		defer in.mu.Unlock()
		in.isWorking = false
		in.wake()
	}()
}

// fulfil notes a failure before it gives up its turn, or a waiting server would try again.
func (in *Installer) fulfil(name string) {
	_, release, err := in.options.Store.Reserve(queueLock)
	if err == nil {
		defer release()
		err = in.install(name)
	}
	if err != nil && in.ctx.Err() == nil {
		in.fail(name, err)
	}
}

func (in *Installer) install(name string) error {
	// The command line may be installing or uninstalling the same source, which settles the request.
	_, release, err := in.options.Store.Reserve(name)
	if err != nil {
		return err
	}
	release()
	in.installing.Lock()
	defer in.installing.Unlock()
	r, found := in.read(name)
	if !found || r.State == tools.Failed || in.ctx.Err() != nil {
		return nil
	}
	r.State, r.Message = tools.Running, ""
	if err := in.save(r); err != nil {
		return err
	}
	if err := in.options.Install(in.ctx, name, &Report{installer: in, request: r}); err != nil {
		return err
	}
	return os.RemoveAll(in.path(name))
}
