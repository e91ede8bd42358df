package mcp

import (
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"

	"golang.org/x/time/rate"
)

const (
	defaultRate = 100
	maxClients  = 10_000 // past it, idle clients are forgotten, and then new ones share a limit
)

// guard keeps out web pages that reach the server through a browser, and limits each client.
type guard struct {
	hosts, origins []string
	exposed        bool
	rate           float64

	mu      sync.Mutex
	clients map[string]*rate.Limiter
}

func newGuard(o HTTPOptions, exposed bool) (*guard, error) {
	g := &guard{exposed: exposed, rate: o.RateLimit, clients: map[string]*rate.Limiter{}}
	for _, host := range o.AllowedHosts {
		g.hosts = append(g.hosts, hostName(host))
	}
	for i, address := range append(slices.Clone(o.AllowedOrigins), o.PublicURL) {
		u, err := url.Parse(address)
		switch public := i == len(o.AllowedOrigins); {
		case public && address == "":
		case err != nil || u.Host == "":
			return nil, fmt.Errorf("%q is no web address; write it like https://example.org", address)
		case public:
			g.hosts = append(g.hosts, hostName(u.Host))
		default:
			g.origins = append(g.origins, strings.ToLower(u.Scheme+"://"+u.Host))
		}
	}
	if g.rate == 0 && (exposed || len(g.hosts) > 0) {
		g.rate = defaultRate
	}
	return g, nil
}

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

func (g *guard) limit(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if g.rate > 0 && !g.limiter(hostName(r.RemoteAddr)).Allow() {
			w.Header().Set("Retry-After", "1")
			refuse(w, http.StatusTooManyRequests, fmt.Sprintf("over the limit of %g requests a second", g.rate))
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (g *guard) limiter(client string) *rate.Limiter {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.clients[client] == nil && len(g.clients) >= maxClients {
		maps.DeleteFunc(g.clients, func(_ string, l *rate.Limiter) bool { return l.Tokens() >= float64(l.Burst()) })
		if len(g.clients) >= maxClients {
			client = ""
		}
	}
	if g.clients[client] == nil {
		g.clients[client] = rate.NewLimiter(rate.Limit(g.rate), int(min(2*g.rate, 1e6))+3) // a handshake takes three
	}
	return g.clients[client]
}
