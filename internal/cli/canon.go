package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/canon/rdkit"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
)

func (a *app) canonCommand() *cobra.Command {
	var in inputs
	var asJSON, withRDKit bool
	cmd := &cobra.Command{
		Use:   "canon [MOLECULE...]",
		Short: "Print the canonical keys of molecules",
		Long: `Canon prints three keys, each the same for every spelling of a molecule.

  exact     ignores only how it is written
  parent    also counter-ions, solvents and protonation
  skeleton  also stereochemistry and tautomers`,
		Example: "  molsieve canon 'CC(=O)[O-].[Na+]' 'OC(C)=O'",
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := a.takeMolecules(&in, args); err != nil {
				return err
			}
			header := []string{"MOLECULE", "EXACT", "PARENT", "SKELETON"}
			if withRDKit {
				header = append(header, "RDKIT", "RDKIT KEKULÉ")
			}
			return a.report(cmd.Context(), &in, header, func() reporter { return keyer(asJSON, withRDKit) })
		},
	}
	in.addFileFlag(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	cmd.Flags().BoolVar(&withRDKit, "rdkit", false, "also print RDKit's canonical SMILES, aromatic and Kekulé; the latter is molbloom's key")
	return cmd
}

func keyer(asJSON, withRDKit bool) reporter {
	var resolver resolve.Resolver
	var writer rdkit.Writer
	var found resolve.Molecule
	read := func(text string) (_ bool, err error) {
		// Unlike a lookup, a key is of use for a fragment too.
		if found, err = resolver.Resolve(text); errors.Is(err, resolve.ErrWildcard) {
			if keys, unreadable := resolver.Workspace.Keys([]byte(text)); unreadable == nil {
				found, err = resolve.Molecule{SMILES: text, RawKeys: keys}, nil
			}
		}
		return found.Name != "", err
	}
	return func(p *page, record *input.Record) error {
		m := readRecord(record, read)
		var aromatic, kekule, warning string
		if m.err == nil && found.Wildcard {
			warning = resolve.ErrWildcard.Error()
		}
		if m.err == nil && withRDKit {
			if m.err = writer.Read([]byte(found.SMILES)); m.err == nil {
				aromatic = string(writer.Aromatic())
				kekule = string(writer.Kekule())
			}
		}
		switch {
		case asJSON:
			p.beginObject(record, m)
			p.json = output.AppendField(p.json, "resolved", found.Name)
			p.json = output.AppendField(p.json, "exact", found.Exact)
			p.json = output.AppendField(p.json, "parent", found.Parent)
			p.json = output.AppendField(p.json, "skeleton", found.Skeleton)
			p.json = output.AppendField(output.AppendField(p.json, "rdkit", aromatic), "rdkit_kekule", kekule)
			p.json = output.AppendField(p.json, "warning", warning)
			p.endObject(m.err)
		case m.err != nil:
			p.rows = append(p.rows, []string{m.input, "invalid: " + m.err.Error()})
		default:
			p.rows = append(p.rows, []string{shown(m.input, found.Name), string(found.Exact), string(found.Parent), string(found.Skeleton), aromatic, kekule, warning})
		}
		return m.err
	}
}
