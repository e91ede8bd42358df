package mcp_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/molsieve/molsieve/mcp"
	"github.com/molsieve/molsieve/tools"
)

const audience = "https://chem.example/mcp"

var encode = base64.RawURLEncoding.EncodeToString

func keyNumber(n int32) ed25519.PrivateKey {
	return ed25519.NewKeyFromSeed(bytes.Repeat([]byte{byte(n)}, ed25519.SeedSize))
}

// provider is an OAuth issuer on loopback, which publishes one key at a time.
type provider struct {
	url          string
	key, fetches atomic.Int32
}

func newProvider(t *testing.T) *provider {
	p := new(provider)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/.well-known/oauth-authorization-server":
			fmt.Fprintf(w, `{"issuer":"http://%s","jwks_uri":"http://%[1]s/keys"}`, r.Host)
		case "/keys":
			p.fetches.Add(1)
			public := keyNumber(p.key.Load()).Public().(ed25519.PublicKey)
			fmt.Fprintf(w, `{"keys":[{"kty":"OKP","crv":"Ed25519","kid":"%d","x":%q}]}`, p.key.Load(), encode(public))
		default:
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(server.Close)
	p.url = server.URL
	return p
}

type claims = map[string]any

// token returns an Authorization header, valid but for the changes.
func (p *provider) token(key int32, algorithm string, changes claims) string {
	all := claims{"iss": p.url, "aud": audience, "exp": time.Now().Add(time.Hour).Unix()}
	maps.Copy(all, changes)
	text := encode(fmt.Appendf(nil, `{"alg":%q,"kid":"%d"}`, algorithm, key)) + "." + encode(must(json.Marshal(all)))
	return "Bearer " + text + "." + encode(ed25519.Sign(keyNumber(key), []byte(text)))
}

func (p *provider) options() mcp.HTTPOptions {
	return mcp.HTTPOptions{Issuer: p.url, Audience: audience, PublicURL: audience}
}

func status(url string, header ...string) int {
	response, _ := post(url, initialize, header...)
	return response.StatusCode
}

func TestARefusedTokenIsExplained(t *testing.T) {
	var log bytes.Buffer
	p := newProvider(t)
	o := p.options()
	o.Logger = slog.New(slog.NewJSONHandler(&log, nil))
	url, stop := start(t, o)
	if got := status(url, "Authorization", p.token(0, "EdDSA", nil)); got != http.StatusOK {
		t.Error(got)
	}
	cases := [][2]string{
		{"", "no bearer token"},
		{"Bearer opaque", "not a JWT"},
		{p.token(0, "none", nil), "not a JWT"},
		{p.token(0, "EdDSA", claims{"exp": 1}), "has expired"},
		{p.token(0, "EdDSA", claims{"nbf": time.Now().Add(time.Hour).Unix()}), "not valid yet"},
		{p.token(0, "EdDSA", claims{"aud": "https://other.example"}), "audience is not " + audience},
		{p.token(0, "EdDSA", claims{"iss": "https://other.example"}), "issuer is not " + p.url},
		{p.token(1, "EdDSA", nil), "none of the issuer's keys"},
		{p.token(2, "EdDSA", nil), "none of the issuer's keys"},
	}
	const metadata = `resource_metadata="https://chem.example/.well-known/oauth-protected-resource/mcp"`
	for _, c := range cases {
		response, body := post(url, initialize, "Authorization", c[0])
		challenge := response.Header.Get("WWW-Authenticate")
		if response.StatusCode != http.StatusUnauthorized || !strings.Contains(challenge, metadata) ||
			!strings.Contains(body, c[1]) || c[0] != "" && !strings.Contains(challenge, c[1]) {
			t.Errorf("%s: %s, %s, %s", c[1], response.Status, challenge, body)
		}
	}
	stop()
	for _, c := range cases {
		if !strings.Contains(log.String(), c[1]) || strings.Contains(log.String(), "other.example") {
			t.Fatalf("%s: the log is %s", c[1], &log)
		}
	}
}

func TestScopes(t *testing.T) {
	p := newProvider(t)
	o := p.options()
	o.Scopes = []string{"lookup", "api://app/read"}
	url, _ := start(t, o)
	for _, c := range []struct {
		claims claims
		want   int
	}{
		{claims{"scope": "openid lookup api://app/read"}, http.StatusOK},
		{claims{"scp": "read lookup"}, http.StatusOK},
		{claims{"scp": []string{"read", "lookup"}}, http.StatusOK},
		{claims{"scope": "lookups read"}, http.StatusForbidden},
		{nil, http.StatusForbidden},
	} {
		response, _ := post(url, initialize, "Authorization", p.token(0, "EdDSA", c.claims))
		challenge := response.Header.Get("WWW-Authenticate")
		asks := strings.Contains(challenge, `"insufficient_scope"`) && strings.Contains(challenge, `scope="lookup api://`)
		if response.StatusCode != c.want || asks != (c.want == http.StatusForbidden) {
			t.Errorf("%v: %s, %s", c.claims, response.Status, challenge)
		}
	}
	metadata := must(http.Get(url + "/.well-known/oauth-protected-resource/mcp"))
	defer metadata.Body.Close()
	text := string(must(io.ReadAll(metadata.Body)))
	for _, want := range []string{`"resource":"` + audience, p.url, `"scopes_supported":["lookup","api://app/read"]`} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
}

func TestKeysRotateButAreNotFetchedForEachToken(t *testing.T) {
	p := newProvider(t)
	url, _ := start(t, p.options())
	for key := range int32(2) {
		if p.key.Store(key); status(url, "Authorization", p.token(key, "EdDSA", nil)) != http.StatusOK {
			t.Errorf("key %d was refused", key)
		}
	}
	for key := range int32(20) {
		status(url, "Authorization", p.token(10+key, "EdDSA", nil))
	}
	if p.fetches.Load() > 3 || status(url, "Authorization", p.token(1, "EdDSA", nil)) != http.StatusOK {
		t.Errorf("%d fetches, or the known key was lost", p.fetches.Load())
	}
}

func TestBadAuthSettings(t *testing.T) {
	for want, o := range map[string]mcp.HTTPOptions{
		"an audience":   {Issuer: newProvider(t).url},
		"an issuer":     {Scopes: []string{"lookup"}},
		"white space":   {Token: "\n"},
		"no IP address": {TrustedProxies: []string{"proxy"}},
	} {
		ctx, cancel := context.WithCancel(context.Background())
		cancel()
		err := mcp.NewServer(tools.New(nil), "1").Serve(ctx, must(net.Listen("tcp", "127.0.0.1:0")), o)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestATokenFromAFile(t *testing.T) {
	url, _ := start(t, mcp.HTTPOptions{Token: "secret\r\n"})
	if got := status(url, "Authorization", "Bearer secret"); got != http.StatusOK {
		t.Error(got)
	}
}

func TestConnectorsMayCallAllButAPrivateOpenServer(t *testing.T) {
	p := newProvider(t)
	connector, _ := start(t, p.options())
	private, _ := start(t, mcp.HTTPOptions{})
	for _, origin := range []string{"https://claude.ai", "https://chatgpt.com"} {
		header := []string{"Origin", origin, "Authorization", p.token(0, "EdDSA", nil)}
		if got := fmt.Sprint(status(connector, header...), status(private, header...)); got != "200 403" {
			t.Errorf("%s: %s", origin, got)
		}
	}
}

func TestAPublicServerWithoutAuthWarns(t *testing.T) {
	for i, o := range []mcp.HTTPOptions{{PublicURL: audience}, {PublicURL: audience, Token: "secret"}, {}} {
		var log bytes.Buffer
		o.Logger = slog.New(slog.NewJSONHandler(&log, nil))
		_, stop := start(t, o)
		if stop(); strings.Contains(log.String(), "NO AUTHENTICATION") != (i == 0) {
			t.Errorf("case %d: %s", i, &log)
		}
	}
}

func TestClientsBehindAProxyHaveLimitsOfTheirOwn(t *testing.T) {
	exhaust := func(url string, header ...string) {
		t.Helper()
		for range 3 {
			status(url, header...)
		}
		if got := status(url, header...); got != http.StatusTooManyRequests {
			t.Errorf("%.20q was not limited: %d", header, got)
		}
	}
	p := newProvider(t)
	o := p.options()
	o.RateLimit, o.Token = 0.001, "secret"
	url, _ := start(t, o)
	exhaust(url)
	exhaust(url, "Authorization", p.token(0, "EdDSA", claims{"sub": "first"}))
	for _, token := range []string{"Bearer secret", p.token(0, "EdDSA", claims{"sub": "second"})} {
		if got := status(url, "Authorization", token); got != http.StatusOK {
			t.Errorf("%.20s: %d", token, got)
		}
	}
	const forwarded = "X-Forwarded-For"
	for want, proxies := range map[string][]string{"200 429": {"127.0.0.0/8"}, "429 429": nil} {
		url, _ := start(t, mcp.HTTPOptions{RateLimit: 0.001, TrustedProxies: proxies})
		exhaust(url, forwarded, "192.0.2.1")
		other, disguised := status(url, forwarded, "192.0.2.2"), status(url, forwarded, "192.0.2.3, 192.0.2.1")
		if got := fmt.Sprint(other, disguised); got != want {
			t.Errorf("trusting %v: %s", proxies, got)
		}
	}
}
