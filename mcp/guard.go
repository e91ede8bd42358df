package mcp

import (
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
)

// connectorOrigins are what the remote connectors of Claude and ChatGPT send as their Origin.
var connectorOrigins = []string{
	"https://claude.ai", "https://claude.com", "https://chatgpt.com", "https://chat.openai.com",
}

// guard keeps out web pages that reach the server through a browser.
type guard struct {
	hosts, origins []string
	exposed        bool
}

func newGuard(o HTTPOptions, exposed bool) (*guard, error) {
	g := &guard{exposed: exposed}
	for _, host := range o.AllowedHosts {
		g.hosts = append(g.hosts, hostName(host))
	}
	origins := slices.Clone(o.AllowedOrigins)
	if o.PublicURL != "" {
		origins = append(origins, o.PublicURL)
	}
	// A private server without a token has only this check between it and those sites' pages.
	if o.PublicURL != "" || o.authenticates() {
		origins = append(origins, connectorOrigins...)
	}
	for _, address := range origins {
		u, err := url.Parse(address)
		if err != nil || u.Host == "" {
			return nil, fmt.Errorf("%q is no web address; write it like https://example.org", address)
		}
		if address == o.PublicURL {
			g.hosts = append(g.hosts, hostName(u.Host))
		}
		g.origins = append(g.origins, strings.ToLower(u.Scheme+"://"+u.Host))
	}
	return g, nil
}

// reachable reports whether other machines can call, directly or through a proxy.
func (g *guard) reachable() bool { return g.exposed || len(g.hosts) > 0 }

func hostName(hostPort string) string {
	if host, _, err := net.SplitHostPort(hostPort); err == nil {
		hostPort = host
	}
	return strings.ToLower(strings.Trim(hostPort, "[]"))
}

func isLoopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	return host == "localhost" || err == nil && ip.IsLoopback()
}

// allowsHost stops DNS rebinding. That needs a name, so an exposed server takes any bare address.
func (g *guard) allowsHost(host string) bool {
	_, err := netip.ParseAddr(host)
	return isLoopback(host) || slices.Contains(g.hosts, host) || g.exposed && err == nil
}

func (g *guard) check(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin := strings.ToLower(r.Header.Get("Origin"))
		_, originHost, _ := strings.Cut(origin, "://")
		switch {
		case !g.allowsHost(hostName(r.Host)):
			refuse(w, http.StatusForbidden, "this Host is not allowed; the server's --allow-host adds one")
			return
		case origin == "" || originHost == strings.ToLower(r.Host):
		case !slices.Contains(g.origins, origin):
			refuse(w, http.StatusForbidden, "this Origin is not allowed; the server's --allow-origin adds one")
			return
		default:
			h := w.Header()
			h.Set("Access-Control-Allow-Origin", r.Header.Get("Origin"))
			h.Set("Access-Control-Expose-Headers", "Mcp-Session-Id, WWW-Authenticate")
			h.Add("Vary", "Origin")
			if r.Method == http.MethodOptions {
				h.Set("Access-Control-Allow-Methods", "GET, POST, DELETE")
				h.Set("Access-Control-Allow-Headers", r.Header.Get("Access-Control-Request-Headers"))
				w.WriteHeader(http.StatusNoContent)
				return
			}
		}
		next.ServeHTTP(w, r)
	})
}
