package cli

import (
	"cmp"
	"context"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/background"
	"github.com/molsieve/molsieve/internal/install"
	"github.com/molsieve/molsieve/tools"
)

// toolbox returns a server's tools, and the function that stops any install that they have begun.
// Over HTTP the callers need not own the machine, so there install_catalog has to be allowed.
func (a *app) toolbox(ctx context.Context, store *catalog.Store, overHTTP bool) (box *tools.Toolbox, stop func()) {
	if !*cmp.Or(a.settings.AllowInstall, new(!overHTTP)) {
		return tools.New(store), func() {}
	}
	o := background.Options{Store: store, Dir: a.settings.DataDir, Install: a.installForChat}
	for _, s := range install.Sources(a.settings.Sources) {
		if s.URL != "" { // the others need --from
			o.Sources = append(o.Sources,
				tools.Source{Name: s.Name, Kind: catalog.Kind(s.Kind), Size: s.Size, Terms: s.License})
		}
	}
	installer := background.New(ctx, o)
	return tools.NewWithInstaller(store, installer), installer.Close
}

// installForChat is `catalog install NAME`, with its news in a report.
func (a *app) installForChat(ctx context.Context, name string, report *background.Report) error {
	source, _ := install.Find(install.Sources(a.settings.Sources), name)
	source, o := a.installOptions(source, sourceFlags{}, new(inputs))
	o.Notice = report.Notice
	o.Progress = func(p install.Progress) { report.Progress(p.Fraction, p.Bytes) }
	_, err := install.Install(ctx, source, o)
	return err
}
