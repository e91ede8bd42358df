package cli

import (
	"runtime/debug"
	"strings"
)

// version is set by release builds, with
// -ldflags "-X github.com/molsieve/molsieve/internal/cli.version=1.2.3".
var version string

// buildVersion is the release's version, or else the one that Go derived from
// the checkout.
func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "0.0.0-dev"
}
