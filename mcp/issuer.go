package mcp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/time/rate"
)

const (
	issuerTimeout = 10 * time.Second

	// A token with an unknown key makes the verifier fetch the keys again, since they may have been
	// rotated. Anyone can send such a token, so the fetches are rationed.
	keyFetchInterval = 15 * time.Second
	keyFetchBurst    = 2 // the first fetch, and a rotation right after it
)

// issuer verifies the access tokens of an OAuth provider.
type issuer struct {
	verifier *oidc.IDTokenVerifier
	name     string
	audience string
}

func newIssuer(ctx context.Context, name, audience string) (*issuer, error) {
	address, err := findKeys(ctx, &http.Client{Timeout: issuerTimeout}, name)
	if err != nil {
		return nil, fmt.Errorf("OAuth issuer %s: %w", name, err)
	}
	ration := rationed{rate.NewLimiter(rate.Every(keyFetchInterval), keyFetchBurst)}
	keys := oidc.NewRemoteKeySet(oidc.ClientContext(ctx, &http.Client{Timeout: issuerTimeout, Transport: ration}), address)
	verifier := oidc.NewVerifier(name, keys, &oidc.Config{
		ClientID: audience,
		SupportedSigningAlgs: []string{
			oidc.RS256, oidc.RS384, oidc.RS512, oidc.PS256, oidc.PS384, oidc.PS512,
			oidc.ES256, oidc.ES384, oidc.ES512, oidc.EdDSA,
		},
	})
	return &issuer{verifier, name, audience}, nil
}

var errRationed = errors.New("the keys were fetched a moment ago")

// rationed is a transport that refuses fetches past a rate.
type rationed struct{ *rate.Limiter }

func (t rationed) RoundTrip(r *http.Request) (*http.Response, error) {
	if redirected := r.Response != nil; !redirected && !t.Allow() {
		return nil, errRationed
	}
	return http.DefaultTransport.RoundTrip(r)
}

// grant is what a valid token says.
type grant struct {
	Subject string    `json:"sub"`
	Scope   scopeList `json:"scope"`
	SCP     scopeList `json:"scp"` // Entra's and Okta's name for it
}

// scopeList is a claim that issuers write as a list, or as words in one string.
type scopeList []string

func (s *scopeList) UnmarshalJSON(data []byte) error {
	var words string
	if json.Unmarshal(data, &words) != nil {
		return json.Unmarshal(data, (*[]string)(s))
	}
	*s = strings.Fields(words)
	return nil
}

// has reports whether a scope was granted. Entra is asked for api://APP/read, and writes only read.
func (g grant) has(scope string) bool {
	short := scope
	if strings.Contains(scope, "://") {
		short = scope[strings.LastIndex(scope, "/")+1:]
	}
	return slices.ContainsFunc(slices.Concat(g.Scope, g.SCP), func(s string) bool { return s == scope || s == short })
}

// verify checks a token. Its errors quote nothing from the token, as they go into a header and the log.
func (i *issuer) verify(ctx context.Context, token string) (g grant, err error) {
	verified, err := i.verifier.Verify(ctx, token)
	if err != nil {
		return g, errors.New(i.explain(err))
	}
	if verified.Claims(&g) != nil {
		return g, errors.New("the token's scopes are neither a string nor a list of strings")
	}
	return g, nil
}

// explain goes by the verifier's wording, since only its error for expiry has a type.
func (i *issuer) explain(err error) string {
	says := func(words string) bool { return strings.Contains(err.Error(), words) }
	switch {
	case errors.As(err, new(*oidc.TokenExpiredError)):
		return "the token has expired"
	case says("malformed jwt"):
		return "the token is not a JWT signed with a public-key algorithm"
	case says("different provider"):
		return "the token's issuer is not " + i.name
	case says("expected audience"):
		return "the token's audience is not " + i.audience
	case says("nbf"):
		return "the token is not valid yet"
	case says("fetching keys") && !says(errRationed.Error()):
		return "the issuer's keys could not be fetched"
	case says("signature"):
		return "the token's signature fits none of the issuer's keys"
	}
	return "the token's claims cannot be read"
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
	for _, address := range []string{
		root + path + "/.well-known/openid-configuration",
		root + "/.well-known/oauth-authorization-server" + path,
	} {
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
