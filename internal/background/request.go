package background

import (
	"encoding/json"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/molsieve/molsieve/internal/install"
	"github.com/molsieve/molsieve/internal/output"
	"github.com/molsieve/molsieve/tools"
)

// request is an install that is not finished, as its file holds it.
type request struct {
	tools.Install
	Asked time.Time `json:"asked"`
}

// folder is where package install keeps a source's downloads.
func (in *Installer) folder(name string) string {
	return install.DownloadDir(filepath.Join(in.options.Dir, name+".sieve"))
}

func (in *Installer) path(name string) string { return filepath.Join(in.folder(name), "request.json") }

// read takes a damaged file for none, so that nothing is downloaded without a clear request.
func (in *Installer) read(name string) (r request, found bool) {
	data, err := os.ReadFile(in.path(name))
	return r, err == nil && json.Unmarshal(data, &r) == nil && r.Name == name
}

// load is read with what this server remembers. The caller holds the lock.
func (in *Installer) load(name string) (r request, found bool) {
	r, found = in.read(name)
	if err := in.unsaved[name]; found && err != nil {
		r.State, r.Error = tools.Failed, err.Error()
	}
	in.seen[name] = in.seen[name] || found
	return r, found
}

// save fails once the downloads are gone, and so never brings back a request that was settled.
func (in *Installer) save(r request) error {
	file, err := output.Create(in.path(r.Name))
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := json.NewEncoder(file).Encode(r); err != nil {
		return err
	}
	return file.Commit()
}

func (in *Installer) fail(name string, cause error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	r, _ := in.read(name)
	r.Name, r.State, r.Error = name, tools.Failed, cause.Error()
	if in.save(r) != nil {
		in.unsaved[name] = cause
	}
}

// Report takes the news of a running install, from any goroutine.
type Report struct {
	installer *Installer

	mu      sync.Mutex
	request request
	saved   time.Time
}

// Progress enters the share that is done, from 0 to 1, and the bytes downloaded.
func (r *Report) Progress(fraction float64, bytes int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	percent := min(99, int(100*fraction)) // the catalog has still to be written
	isDue := percent != r.request.Percent || time.Since(r.saved) > time.Second
	r.request.Percent, r.request.Bytes = percent, bytes
	if isDue {
		r.save()
	}
}

// Notice enters a message.
func (r *Report) Notice(message string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.request.Message = message
	r.save()
}

func (r *Report) save() {
	r.saved = time.Now()
	_ = r.installer.save(r.request) // the install does not depend on it
}
