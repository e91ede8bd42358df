package mcp

import (
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
)

const metadataPath = "/.well-known/oauth-protected-resource"

type auth struct {
	HTTPOptions
	verifier *oidc.IDTokenVerifier
}

func newAuth(ctx context.Context, o HTTPOptions) (*auth, error) {
	a := &auth{HTTPOptions: o}
	if o.Issuer == "" && o.Audience == "" {
		return a, nil
	}
	if o.Issuer == "" || o.Audience == "" {
		return nil, errors.New("OAuth needs both an issuer and an audience; without the latter, tokens for other services would pass")
	}
	client := &http.Client{Timeout: 10 * time.Second}
	keys, err := findKeys(ctx, client, o.Issuer)
	if err != nil {
		return nil, fmt.Errorf("OAuth issuer %s: %w", o.Issuer, err)
	}
	a.verifier = oidc.NewVerifier(o.Issuer, oidc.NewRemoteKeySet(oidc.ClientContext(ctx, client), keys), &oidc.Config{
		ClientID: o.Audience,
		SupportedSigningAlgs: []string{
			oidc.RS256, oidc.RS384, oidc.RS512, oidc.PS256, oidc.PS384, oidc.PS512, oidc.ES256, oidc.ES384, oidc.ES512, oidc.EdDSA,
		},
	})
	return a, nil
}

func secureURL(address string) (*url.URL, error) {
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "https" && (u.Scheme != "http" || !isLoopback(u.Hostname())) {
		return nil, fmt.Errorf("%q must be an https address", address)
	}
	return u, nil
}

// findKeys returns the address of an issuer's keys, from its OpenID or RFC 8414 metadata.
func findKeys(ctx context.Context, client *http.Client, issuer string) (string, error) {
	u, err := secureURL(issuer)
	if err != nil {
		return "", err
	}
	root, path := u.Scheme+"://"+u.Host, strings.TrimSuffix(u.Path, "/")
	for _, address := range []string{root + path + "/.well-known/openid-configuration", root + "/.well-known/oauth-authorization-server" + path} {
		var metadata struct {
			Issuer string `json:"issuer"`
			Keys   string `json:"jwks_uri"`
		}
		if err = getJSON(ctx, client, address, &metadata); err != nil {
			continue
		}
		if metadata.Issuer != issuer {
			return "", fmt.Errorf("it calls itself %q; set that as the issuer", metadata.Issuer)
		}
		_, err = secureURL(metadata.Keys)
		return metadata.Keys, err
	}
	return "", err
}

func getJSON(ctx context.Context, client *http.Client, address string, into any) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return err
	}
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %s", address, response.Status)
	}
	return json.NewDecoder(io.LimitReader(response.Body, 1<<20)).Decode(into)
}

// resource returns the endpoint's address as clients know it.
func (a *auth) resource(r *http.Request) *url.URL {
	if u, err := url.Parse(cmp.Or(a.PublicURL, a.Audience)); err == nil && u.Host != "" && (a.PublicURL != "" || u.Host == r.Host) {
		u.Path = cmp.Or(strings.TrimSuffix(u.Path, "/"), endpoint)
		return u
	}
	return &url.URL{Scheme: "http", Host: r.Host, Path: endpoint}
}

// addMetadata tells clients where to get a token (RFC 9728).
func (a *auth) addMetadata(routes *http.ServeMux) {
	if a.verifier == nil {
		return
	}
	serve := func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(map[string]any{
			"resource": a.resource(r).String(), "resource_name": "molsieve",
			"authorization_servers": []string{a.Issuer}, "bearer_methods_supported": []string{"header"},
		})
	}
	routes.HandleFunc("GET "+metadataPath, serve)
	routes.HandleFunc("GET "+metadataPath+"/", serve)
}

func (a *auth) accepts(ctx context.Context, token string) bool {
	given, want := sha256.Sum256([]byte(token)), sha256.Sum256([]byte(a.Token))
	if a.Token != "" && subtle.ConstantTimeCompare(given[:], want[:]) == 1 {
		return true
	}
	if a.verifier == nil {
		return false
	}
	_, err := a.verifier.Verify(ctx, token)
	return err == nil
}

func (a *auth) require(next http.Handler) http.Handler {
	if a.Token == "" && a.verifier == nil {
		return next
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		if strings.EqualFold(scheme, "Bearer") && a.accepts(r.Context(), strings.TrimSpace(token)) {
			next.ServeHTTP(w, r)
			return
		}
		challenge := `Bearer realm="molsieve"`
		if token != "" {
			challenge += `, error="invalid_token"`
		}
		if u := a.resource(r); a.verifier != nil {
			challenge += fmt.Sprintf(", resource_metadata=%q", u.Scheme+"://"+u.Host+metadataPath+u.EscapedPath())
		}
		w.Header().Set("WWW-Authenticate", challenge)
		refuse(w, http.StatusUnauthorized, "a valid bearer token is needed")
	})
}
