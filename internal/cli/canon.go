package cli

import (
	"cmp"
	"errors"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/canon"
	"github.com/molsieve/molsieve/canon/rdkit"
	"github.com/molsieve/molsieve/canon/resolve"
	"github.com/molsieve/molsieve/internal/input"
	"github.com/molsieve/molsieve/internal/output"
)

func (a *app) canonCommand() *cobra.Command {
	var in inputs
	var asJSON, withRDKit bool
	var scheme int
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
			if _, err := canon.KeyScheme(scheme).NewKeyer(); err != nil {
				return usageError{err}
			}
			header := []string{"MOLECULE", "EXACT", "PARENT", "SKELETON"}
			if withRDKit {
				header = append(header, "RDKIT", "RDKIT KEKULÉ")
			}
			newReporter := func() reporter { return keyer(canon.KeyScheme(scheme), asJSON, withRDKit) }
			err := a.report(cmd.Context(), &in, header, newReporter)
			if err == nil && !asJSON {
				a.notef("these keys are of scheme %d, and compare only with others of it", scheme)
			}
			return err
		},
	}
	in.addFileFlag(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	cmd.Flags().IntVar(&scheme, "scheme", int(canon.Scheme2), "print the keys of scheme `N`: 1 or 2")
	completeWith(cmd, "scheme", "1", "2")
	cmd.Flags().BoolVar(&withRDKit, "rdkit", false,
		"also print RDKit's canonical SMILES, aromatic and Kekulé; the latter is molbloom's key")
	return cmd
}

func keyer(scheme canon.KeyScheme, asJSON, withRDKit bool) reporter {
	var reader recordReader
	var writer rdkit.Writer
	keyer, _ := scheme.NewKeyer() // the command has checked it
	return func(p *page, record *input.Record) error {
		m := reader.read(record)
		// Unlike a lookup, a key is of use for a fragment too.
		if errors.Is(m.err, resolve.ErrWildcard) && m.Molecule != nil {
			m.Warning, m.err = m.err.Error(), nil
		}
		var found canon.RawKeys
		var aromatic, kekule string
		if m.err == nil {
			keyer.Load(m.Molecule)
			found, m.err = threeKeys(keyer)
		}
		if m.err == nil && withRDKit {
			writer.Load(m.Molecule)
			aromatic = string(writer.Aromatic())
			kekule = string(writer.Kekule())
		}
		switch {
		case asJSON:
			p.beginObject(record, m)
			p.json = output.AppendField(p.json, "resolved", m.Name)
			p.json = output.AppendField(p.json, "exact", found.Exact)
			p.json = output.AppendField(p.json, "parent", found.Parent)
			p.json = output.AppendField(p.json, "skeleton", found.Skeleton)
			p.json = strconv.AppendInt(append(p.json, `,"scheme":`...), int64(scheme), 10)
			p.json = output.AppendField(output.AppendField(p.json, "rdkit", aromatic), "rdkit_kekule", kekule)
			p.json = output.AppendField(p.json, "warning", m.Warning)
			p.endObject(m.err)
		case m.err != nil:
			p.rows = append(p.rows, []string{m.input, "invalid: " + m.err.Error()})
		default:
			p.rows = append(p.rows, []string{
				shown(m.input, m.Name), string(found.Exact), string(found.Parent), string(found.Skeleton),
				aromatic, kekule, m.Warning,
			})
		}
		return m.err
	}
}

// threeKeys is [canon.Keyer.Keys] without the flags, which would cost a hash that is not printed.
func threeKeys(keyer *canon.Keyer) (canon.RawKeys, error) {
	exact, badExact := keyer.Key(canon.Exact)
	parent, badParent := keyer.Key(canon.Parent)
	skeleton, badSkeleton := keyer.Key(canon.Skeleton)
	if err := cmp.Or(badExact, badParent, badSkeleton); err != nil {
		return canon.RawKeys{}, err
	}
	return canon.RawKeys{Exact: exact, Parent: parent, Skeleton: skeleton}, nil
}
