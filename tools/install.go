package tools

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/molsieve/molsieve/catalog"
)

// Installer installs catalogs in the background, for [NewWithInstaller]. It must be safe for concurrent use.
type Installer interface {
	// Sources returns all that can be installed.
	Sources() []Source
	// Start begins to install one of them, unless that is done or under way, and returns at once.
	Start(name string) (Install, error)
	// Installs returns those that are under way or have failed, and any that were finished lately.
	Installs() []Install
}

// Source is a catalog that can be installed.
type Source struct {
	Name  string
	Kind  catalog.Kind
	Size  string // of the download, in words
	Terms string
}

// Install is how far the install of a source is.
type Install struct {
	Name    string       `json:"name"`
	State   InstallState `json:"state"`
	Percent int          `json:"percent"`
	Bytes   int64        `json:"downloaded_bytes,omitempty"`
	Message string       `json:"message,omitempty"` // the latest, such as of a retry
	Error   string       `json:"error,omitempty"`
}

// InstallState is a stage of an install.
type InstallState string

// The stages.
const (
	Queued    InstallState = "queued"
	Running   InstallState = "running"
	Installed InstallState = "installed"
	Failed    InstallState = "failed"
)

var installNotes = map[InstallState]string{
	Queued: "A queued install starts when the one before it ends; list_catalogs shows its progress or its error.",
	Running: "An install runs in the background, for minutes or hours, and list_catalogs shows its progress or its " +
		"error. Until it ends, answers come from the other catalogs. If the server stops, its next start resumes it.",
	Installed: "An installed catalog is in use at once.",
	Failed:    "After a failure, install_catalog tries again, from what was already downloaded.",
}

// NewWithInstaller is [New] with install_catalog too, the one tool that downloads and writes.
func NewWithInstaller(store *catalog.Store, installer Installer) *Toolbox {
	return newToolbox(store, installer)
}

func installSchema() properties {
	return properties{
		"name":             text(""),
		"state":            oneOf("", Queued, Running, Installed, Failed),
		"percent":          typed("integer", ""),
		"downloaded_bytes": typed("integer", ""),
		"message":          text("The installer's latest, such as of a retry."),
		"error":            text("Why it failed."),
	}
}

func installCatalog(installer Installer) Tool {
	sources := installer.Sources()
	var names []string
	for _, s := range sources {
		names = append(names, s.Name)
	}
	output := installSchema()
	output["notes"] = notesSchema()
	return Tool{
		Name: "install_catalog", Title: "Download and install a full catalog", Downloads: true,
		Description: "Downloads a full catalog from its provider and installs it on the user's machine, so that " +
			"a miss is no and not unknown. It runs in the background; list_catalogs shows the progress. " +
			"No query is sent. The sources, with their download sizes and terms:" + describeSources(sources),
		handle: func(_ context.Context, _ *catalog.Set, args arguments) (any, error) {
			name := strings.TrimSpace(args.text("name"))
			i := slices.IndexFunc(names, func(known string) bool { return strings.EqualFold(known, name) })
			if i < 0 {
				return nil, fmt.Errorf("there is no source named %.60q; name must be one of %s",
					name, strings.Join(names, ", "))
			}
			install, err := installer.Start(names[i])
			return installReply{[]string{installNotes[install.State], "Terms: " + termsOf(sources[i])}, install}, err
		},
	}.withSchemas(properties{"name": oneOf("The source.", names...)}, object(output, "name", "state", "percent"))
}

type installReply struct {
	Notes []string `json:"notes"`
	Install
}

func termsOf(s Source) string { return cmp.Or(s.Terms, "not stated") }

// describeSources gives terms that several sources share only once, since hosts cut a long description.
func describeSources(sources []Source) (description string) {
	var allTerms []string
	for _, s := range sources {
		allTerms = appendNew(allTerms, termsOf(s))
	}
	for _, terms := range allTerms {
		var sharing []string
		for _, s := range sources {
			if termsOf(s) == terms {
				about := joinParts("; ", string(s.Kind), cmp.Or(s.Size, "size not stated"))
				sharing = append(sharing, s.Name+" ("+about+")")
			}
		}
		description += "\n- " + strings.Join(sharing, ", ") + ". Terms: " + terms + "."
	}
	return description
}

var installCommand = regexp.MustCompile("`molsieve catalog install ([^ `]+)`")

// offerInstall adds the tool to each note that gives the command for a source, which a user with no
// command line could not follow.
func offerInstall(notes []string, installer Installer) {
	for i, note := range notes {
		command := installCommand.FindStringSubmatch(note)
		isNamed := func(s Source) bool { return s.Name == command[1] }
		if command != nil && slices.ContainsFunc(installer.Sources(), isNamed) {
			notes[i] += fmt.Sprintf(" From the chat, install_catalog with the name %s does that.", command[1])
		}
	}
}
