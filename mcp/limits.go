package mcp

import (
	"fmt"
	"maps"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync"

	"golang.org/x/time/rate"
)

const (
	defaultRate = 100
	maxCallers  = 10_000 // past it, idle callers are forgotten, and then new ones share a limit
)

// caller is whom a request counts against: an OAuth subject, or else an address.
type caller struct {
	subject, address string
	denied           bool
}

// limits holds each caller to a rate.
type limits struct {
	rate    float64
	proxies []netip.Prefix

	mu      sync.Mutex
	callers map[caller]*rate.Limiter
}

func newLimits(o HTTPOptions, reachable bool) (*limits, error) {
	l := &limits{rate: o.RateLimit, callers: map[caller]*rate.Limiter{}}
	if l.rate == 0 && reachable {
		l.rate = defaultRate
	}
	for _, proxy := range o.TrustedProxies {
		prefix, err := netip.ParsePrefix(proxy)
		if address, notAddress := netip.ParseAddr(proxy); notAddress == nil {
			prefix, err = address.Prefix(address.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("the trusted proxy %q is no IP address or range, like 10.0.0.0/8", proxy)
		}
		l.proxies = append(l.proxies, prefix)
	}
	return l, nil
}

// address returns the client's address. Each proxy appends its own peer to X-Forwarded-For, so
// that is read from the end, and only as far as trusted proxies wrote it.
func (l *limits) address(r *http.Request) string {
	address := hostName(r.RemoteAddr)
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		forwarded, err := netip.ParseAddr(hostName(strings.TrimSpace(hop)))
		if err != nil || !l.trusts(address) {
			break
		}
		address = forwarded.String()
	}
	return address
}

func (l *limits) trusts(address string) bool {
	ip, err := netip.ParseAddr(address)
	return err == nil && slices.ContainsFunc(l.proxies, func(p netip.Prefix) bool { return p.Contains(ip.Unmap()) })
}

func (l *limits) allow(who caller) bool {
	if l.rate <= 0 {
		return true
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.callers[who] == nil && len(l.callers) >= maxCallers {
		maps.DeleteFunc(l.callers, func(_ caller, r *rate.Limiter) bool { return r.Tokens() >= float64(r.Burst()) })
		if len(l.callers) >= maxCallers {
			who = caller{denied: who.denied}
		}
	}
	if l.callers[who] == nil {
		l.callers[who] = rate.NewLimiter(rate.Limit(l.rate), int(min(2*l.rate, 1e6))+3) // a handshake takes three
	}
	return l.callers[who].Allow()
}
