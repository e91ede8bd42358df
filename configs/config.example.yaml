# molsieve's settings. Copy this file to config.yaml in the folder molsieve of your config folder
# (~/.config on Linux, ~/Library/Application Support on macOS, %AppData% on Windows), or name it
# with --config or MOLSIEVE_CONFIG. A flag wins over a variable, which wins over this file.
# A setting's variable is its key in capitals: auth.token is MOLSIEVE_AUTH_TOKEN.
# Relative paths start at this file's folder.

# The folder of installed catalogs. Empty means molsieve in the platform's user data folder.
data_dir: ""

# The cores that bulk commands use; 0 means all.
threads: 0

# The loosest level that check and filter count as yes: exact, parent or skeleton.
# Empty or auto means any level that keeps the stereochemistry asked for.
match: ""

# Catalog files to consult besides the installed ones.
catalogs: []

# The User-Agent of downloads, for a host or proxy that refuses molsieve's own.
user_agent: ""

# Whether `molsieve serve` offers the tool install_catalog: true or false. Unset means on stdio only.
allow_install:

molbloom:
  # aromatic probes every .bloom file for aromatic SMILES too, even one that seems to hold only Kekulé forms.
  keys: kekule

# For `molsieve serve --http`.
http:
  public_url: ""      # where clients reach /mcp, behind a proxy or tunnel
  allowed_hosts: []   # Host names to accept besides loopback's and public_url's
  allowed_origins: [] # web pages that may call the server
  trusted_proxies: [] # addresses or ranges whose X-Forwarded-For counts
  rate_limit: 0       # requests a second for each client; 0 is the default, -1 no limit

auth:
  token: ""    # a bearer token; better kept in MOLSIEVE_AUTH_TOKEN
  issuer: ""   # the OAuth issuer whose access tokens count
  audience: "" # what those tokens must name, usually public_url
  scopes: []   # what they must grant; clients ask the issuer for these

# Further sources for `molsieve catalog install`. One with a built-in name replaces that.
sources: []
#  - name: acme
#    kind: purchasable
#    url: https://acme.example/stock-{1..4}.csv.gz
#    column: SMILES
#    id_column: Catalog No
#    id_url: https://acme.example/product/{id}
#    keep: Price, Purity
#    license: for internal use
# docs/catalogs.md has the other fields.
