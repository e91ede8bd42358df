package configs

// HTTP configures `molsieve serve --http`.
type HTTP struct {
	// PublicURL is where clients reach the server, if through a proxy or tunnel.
	PublicURL string `mapstructure:"public_url"`
	// AllowedHosts are Host headers to accept besides the loopback names.
	AllowedHosts []string `mapstructure:"allowed_hosts"`
	// AllowedOrigins are the browser origins that may call the server.
	AllowedOrigins []string `mapstructure:"allowed_origins"`
	// TrustedProxies are the addresses or ranges whose X-Forwarded-For counts.
	TrustedProxies []string `mapstructure:"trusted_proxies"`
	// RateLimit is the requests a second for each client; 0 is the default, and -1 is none.
	RateLimit float64 `mapstructure:"rate_limit"`
}

// Auth says who may call the HTTP server.
type Auth struct {
	// Token is a bearer token that every request must carry.
	Token string `mapstructure:"token"`
	// Issuer and Audience are what an OAuth access token must name.
	Issuer   string `mapstructure:"issuer"`
	Audience string `mapstructure:"audience"`
	// Scopes are what that token must grant, with spaces between them. A file may give them as a list.
	Scopes string `mapstructure:"scopes"`
}
