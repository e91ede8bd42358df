package install

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
)

// ZINC names a tranche by its size, logP, reactivity and availability. The first two name its folder.
const (
	bins           = "ABCDEFGHIJK"
	reactivities   = "ABCEGI"
	inStock        = "AB"
	tranchePattern = "[A-K][A-K][" + reactivities + "][" + inStock + "]"
)

func trancheFolders() (folders []string) {
	for _, size := range bins {
		for _, logP := range bins {
			folders = append(folders, string(size)+string(logP))
		}
	}
	return folders
}

// tranchesIn lists a folder's tranches. Some do not exist, so only those in its index are required.
func tranchesIn(folder, pattern string, index []byte) (parts []part) {
	indexed := false
	for _, reactivity := range reactivities {
		for _, stock := range inStock {
			name := folder + string(reactivity) + string(stock)
			address := strings.NewReplacer("{ab}", folder, "{abcd}", name).Replace(pattern)
			listed := len(index) > 0 &&
				regexp.MustCompile(regexp.QuoteMeta(path.Base(address))+`(["'<\s]|$)`).Match(index)
			indexed = indexed || listed
			parts = append(parts, part{address: address, folder: folder, optional: !listed})
		}
	}
	for i := range parts {
		parts[i].unindexed = !indexed
	}
	return parts
}

func (c *client) tranchesAt(folder, pattern string) ([]part, error) {
	address := strings.ReplaceAll(pattern, "{ab}", folder)
	index, err := c.page(address[:strings.LastIndex(address, "/")+1])
	if err != nil && !errors.Is(absent(err), errAbsent) {
		return nil, err
	}
	return tranchesIn(folder, pattern, index), nil
}

func (c *client) tranches(pattern string) (release, error) {
	folders := trancheFolders()
	if c.firstFileOnly {
		folders = folders[:connections]
	}
	parts := make([][]part, len(folders))
	workers, ctx := errgroup.WithContext(c.ctx)
	workers.SetLimit(connections)
	shared := *c
	shared.ctx = ctx
	for i, folder := range folders {
		workers.Go(func() (err error) {
			parts[i], err = shared.tranchesAt(folder, pattern)
			return err
		})
	}
	err := workers.Wait()
	return release{parts: slices.Concat(parts...)}, err
}

// missingTranches says what shows that tranches are missing, or returns "". found says which of
// the parts exist. Every folder of ZINC has some, and expected is how many all folders have.
func missingTranches(parts []part, found []bool, expected int) string {
	files, unexplained, filled := 0, false, map[string]bool{}
	for i, p := range parts {
		if p.folder == "" {
			return ""
		}
		if found[i] {
			files, filled[p.folder] = files+1, true
		}
		unexplained = unexplained || !found[i] && p.unindexed
	}
	empty := slices.DeleteFunc(trancheFolders(), func(folder string) bool { return filled[folder] })
	switch {
	case len(empty) > 0:
		return fmt.Sprintf("%d folder(s) of tranches are missing, %s among them", len(empty), empty[0])
	case unexplained && files < expected:
		return fmt.Sprintf("only %d of %d tranches were found", files, expected)
	}
	return ""
}
