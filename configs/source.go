package configs

// Source is a catalog that `molsieve catalog install` can download. docs/catalogs.md
// describes the layouts.
type Source struct {
	Name    string `mapstructure:"name" json:"name"`
	Kind    string `mapstructure:"kind" json:"kind"`
	License string `mapstructure:"license" json:"license"`
	Size    string `mapstructure:"size" json:"size"` // of the download, in words
	Date    string `mapstructure:"date" json:"date"` // if the address does not tell it

	// Layout says how URL leads to files: files (the default), monthly, dated, zenodo, mcule,
	// tranches or filter.
	Layout string `mapstructure:"layout" json:"layout"`
	URL    string `mapstructure:"url" json:"url"`
	// File is a pattern for the files' names, in a Zenodo record or a local folder.
	File string `mapstructure:"file" json:"file"`
	// Entry is the name of the database in Mcule's list.
	Entry string `mapstructure:"entry" json:"entry"`
	// Members is a pattern for the names to read within an archive.
	Members  string `mapstructure:"members" json:"members"`
	Column   string `mapstructure:"column" json:"column"`
	IDColumn string `mapstructure:"id_column" json:"id_column"`
	// IDPrefix is put before an id that is a bare number, which is first padded with zeros to IDDigits.
	IDPrefix string `mapstructure:"id_prefix" json:"id_prefix"`
	IDDigits int    `mapstructure:"id_digits" json:"id_digits"`
	// IDURL is the address of a record's page, with {id} for its id.
	IDURL string `mapstructure:"id_url" json:"id_url"`
	// Keep names the columns that records keep, with commas between them.
	Keep string `mapstructure:"keep" json:"keep"`
	// ClaimsOnly keeps only the compounds that SureChEMBL's tables show in a patent's claims.
	ClaimsOnly bool `mapstructure:"claims_only" json:"claims_only"`
	// Mentions is about how many rows to expect in SureChEMBL's table of patents and compounds.
	Mentions uint64 `mapstructure:"mentions" json:"mentions"`
	// Rows is about how many rows to expect. Under 90% of them, something is missing.
	Rows uint64 `mapstructure:"rows" json:"rows"`
	// Files is how many tranches to expect, where no index says which exist.
	Files int `mapstructure:"files" json:"files"`
	// UserAgent replaces molsieve's own, for a host that refuses it.
	UserAgent string `mapstructure:"user_agent" json:"user_agent"`
}
