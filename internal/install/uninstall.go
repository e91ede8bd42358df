package install

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

// DownloadDir returns where the downloads for the catalog at a path are kept until it is built.
func DownloadDir(path string) string {
	return filepath.Join(filepath.Dir(path), "."+strings.TrimSuffix(filepath.Base(path), ".sieve")+".download")
}

// Uninstall removes an installed catalog, and what an unfinished install of it has fetched.
func Uninstall(store *catalog.Store, name string) error {
	if _, err := catalog.Starter().Named(name); err == nil && strings.HasPrefix(strings.ToLower(name), "starter-") {
		return fmt.Errorf("%s is built in, and cannot be removed", name)
	}
	notInstalled := fmt.Errorf("no catalog named %q is installed; `molsieve catalog list` names those that are", name)
	if strings.ContainsAny(name, `/\`) {
		return notInstalled
	}
	path, release, err := store.Reserve(name)
	if err != nil {
		return err
	}
	defer release()
	if _, err := os.Stat(DownloadDir(path)); err != nil && len(store.Paths(name)) == 0 {
		return notInstalled
	}
	return errors.Join(store.Remove(name, ""), os.RemoveAll(DownloadDir(path)))
}
