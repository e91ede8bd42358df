package configs

// Source is a catalog that `molsieve catalog install` can download. docs/catalogs.md
// describes the layouts.
type Source struct {
	Name    string `mapstructure:"name" json:"name"`
	Kind    string `mapstructure:"kind" json:"kind"`
	License string `mapstructure:"license" json:"license"`
	Size    string `mapstructure:"size" json:"size"` // of the download, in words
	Date    string `mapstructure:"date" json:"date"` // if the address does not tell it

	// Layout says how URL leads to files: files (the default), monthly, dated, zenodo, tranches
	// or filter.
	Layout string `mapstructure:"layout" json:"layout"`
	URL    string `mapstructure:"url" json:"url"`
	// File is a pattern for the files' names, in a Zenodo record or a local folder.
	File string `mapstructure:"file" json:"file"`
	// Members is a pattern for the names to read within an archive.
	Members  string `mapstructure:"members" json:"members"`
	Column   string `mapstructure:"column" json:"column"`
	IDColumn string `mapstructure:"id_column" json:"id_column"`
	// Rows is about how many molecules to expect. Far fewer means that something is missing.
	Rows uint64 `mapstructure:"rows" json:"rows"`
}
