package tools_test

import (
	"strings"
	"testing"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/tools"
)

type stalledInstaller struct{}

func (stalledInstaller) Sources() []tools.Source {
	return []tools.Source{{Name: "coconut", Kind: catalog.Natural, Size: "1 MB", Terms: "CC0"}, {Name: "acme"}}
}

func (stalledInstaller) Start(name string) (tools.Install, error) {
	return tools.Install{Name: name, State: tools.Running, Percent: 4, Bytes: 9, Message: "retrying"}, nil
}

func (stalledInstaller) Installs() []tools.Install {
	return []tools.Install{{Name: "acme", State: tools.Failed, Error: "the disk is full"}}
}

func TestAnInstallersRepliesFitTheirSchemas(t *testing.T) {
	box := tools.NewWithInstaller(nil, stalledInstaller{})
	for _, c := range [][3]string{
		{"install_catalog", `{"name": " Coconut"}`, `"Terms: CC0"],"name":"coconut","state":"running"`},
		{"list_catalogs", ``, "the disk is full"},
		{"filter_molecules", `{"smiles": "FC1CC1CCCCCCBr", "exclude": "natural"}`, "install_catalog with the name coconut"},
	} {
		if r := call(t, box, c[0], c[1]); !strings.Contains(r.raw.Text, c[2]) {
			t.Errorf("%s: %s", c[0], r.raw.Text)
		}
	}
	if r := call(t, box, "is_patented", `{"smiles": "FC1CC1CCCCCCBr"}`); strings.Contains(r.raw.Text, "install_catalog") {
		t.Errorf("a source that the installer lacks is offered: %s", r.raw.Text)
	}
}
