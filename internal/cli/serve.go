package cli

import (
	"log/slog"
	"net"
	"strings"

	"github.com/spf13/cobra"

	"github.com/molsieve/molsieve/catalog"
	"github.com/molsieve/molsieve/internal/lines"
	"github.com/molsieve/molsieve/mcp"
)

func (a *app) serveCommand() *cobra.Command {
	var address string
	var unauthenticated, forPython bool
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the tools to MCP clients, on stdio or HTTP",
		Long: `Serve speaks the Model Context Protocol on standard input and output, or with --http,
as streamable HTTP at /mcp. Set a bearer token in MOLSIEVE_AUTH_TOKEN, where other
users of the machine cannot see it.`,
		Example: `  molsieve serve
  molsieve serve --http 8080
  MOLSIEVE_AUTH_TOKEN=secret molsieve serve --http 0.0.0.0:8080`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			store := a.store()
			if forPython {
				o := lines.Options{Store: store, Match: catalog.Match(a.settings.Match), Threads: a.threads()}
				return lines.Serve(cmd.Context(), a.stdin, a.stdout, o)
			}
			if err := store.Set().Err(); err != nil {
				a.notef("serving without: %v", err)
			}
			overHTTP := cmd.Flags().Changed("http")
			box, stop := a.toolbox(cmd.Context(), store, overHTTP)
			defer stop()
			server := mcp.NewServer(box, buildVersion())
			if !overHTTP {
				if isTerminal(a.stdin) {
					a.notef("waiting for an MCP client on standard input; Ctrl-C stops")
				}
				return server.ServeStdio(cmd.Context(), a.stdin, a.stdout)
			}
			s := a.settings
			o := mcp.HTTPOptions{
				Token: s.Auth.Token, Issuer: s.Auth.Issuer, Audience: s.Auth.Audience,
				Scopes: strings.Fields(s.Auth.Scopes), TrustedProxies: s.HTTP.TrustedProxies,
				AllowUnauthenticated: unauthenticated, PublicURL: s.HTTP.PublicURL,
				AllowedHosts: s.HTTP.AllowedHosts, AllowedOrigins: s.HTTP.AllowedOrigins,
				RateLimit: s.HTTP.RateLimit, Logger: slog.New(slog.NewJSONHandler(a.stderr, nil)),
			}
			listener, err := listen(address, o)
			if err != nil {
				return err
			}
			return server.Serve(cmd.Context(), listener, o)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&address, "http", "", "listen on this `ADDR`; a bare port, or :PORT, means loopback")
	flags.BoolVar(&unauthenticated, "allow-unauthenticated", false, "serve beyond loopback without a token or OAuth")
	flags.BoolVar(&forPython, "python", false, "speak the Python package's private protocol")
	flags.Lookup("python").Hidden = true
	flags.Bool("allow-install", false,
		"offer the tool install_catalog; --allow-install=false turns it off (default: on stdio only)")
	flags.String("oauth-issuer", "", "accept OAuth access tokens from the issuer at this `URL`")
	flags.String("oauth-audience", "", "the `AUDIENCE` that those tokens must name")
	flags.StringSlice("oauth-scope", nil, "a `SCOPE` that those tokens must grant; may be repeated")
	flags.String("public-url", "", "the `URL` at which clients reach /mcp, behind a proxy or tunnel")
	flags.StringSlice("allow-host", nil, "accept this `HOST` header too; may be repeated")
	flags.StringSlice("allow-origin", nil, "let web pages from this `ORIGIN` call; may be repeated")
	flags.StringSlice("trusted-proxy", nil, "believe X-Forwarded-For from this `ADDRESS` or range; may be repeated")
	flags.Float64("rate-limit", 0,
		"allow each client `N` requests a second; -1 is no limit (default: 100, or none on loopback alone)")
	for flag, key := range map[string]string{
		"oauth-issuer": "auth.issuer", "oauth-audience": "auth.audience", "public-url": "http.public_url",
		"allow-host": "http.allowed_hosts", "allow-origin": "http.allowed_origins", "rate-limit": "http.rate_limit",
		"oauth-scope": "auth.scopes", "trusted-proxy": "http.trusted_proxies", "allow-install": "allow_install",
	} {
		bindSetting(flags, flag, key)
	}
	return cmd
}

// listen refuses an unprotected address before it binds it.
func listen(address string, o mcp.HTTPOptions) (net.Listener, error) {
	if !strings.Contains(address, ":") {
		address = ":" + address
	}
	if strings.HasPrefix(address, ":") {
		address = "127.0.0.1" + address
	}
	at, err := net.ResolveTCPAddr("tcp", address)
	if err != nil {
		return nil, usagef("--http takes a port, or HOST:PORT: %v", err)
	}
	if err := o.Check(at); err != nil {
		return nil, usagef("%v; set MOLSIEVE_AUTH_TOKEN or --oauth-issuer, or add --allow-unauthenticated", err)
	}
	return net.ListenTCP("tcp", at)
}
