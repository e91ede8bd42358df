package mcp

import (
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

const metadataPath = "/.well-known/oauth-protected-resource"

// auth decides who may call.
type auth struct {
	HTTPOptions
	issuer *issuer // nil without OAuth
}

func newAuth(ctx context.Context, o HTTPOptions) (a *auth, err error) {
	a = &auth{HTTPOptions: o}
	// A token that was read from a file ends in a newline, which no header can hold.
	a.Token, a.Scopes = strings.TrimSpace(o.Token), strings.Fields(strings.Join(o.Scopes, " "))
	switch {
	case o.Token != "" && a.Token == "":
		return nil, errors.New("the bearer token is only white space")
	case o.Issuer == "" && o.Audience == "" && len(a.Scopes) == 0:
		return a, nil
	case o.Issuer == "" || o.Audience == "":
		return nil, errors.New("OAuth needs both an issuer and an audience; " +
			"without the latter, tokens for other services would pass")
	}
	a.issuer, err = newIssuer(ctx, o.Issuer, o.Audience)
	return a, err
}

// resource returns the endpoint's address as clients know it.
func (a *auth) resource(r *http.Request) *url.URL {
	u, err := url.Parse(cmp.Or(a.PublicURL, a.Audience))
	if err == nil && u.Host != "" && (a.PublicURL != "" || u.Host == r.Host) {
		u.Path = cmp.Or(strings.TrimSuffix(u.Path, "/"), endpoint)
		return u
	}
	return &url.URL{Scheme: "http", Host: r.Host, Path: endpoint}
}

// addMetadata tells clients where to get a token, and which scopes to ask for (RFC 9728).
func (a *auth) addMetadata(routes *http.ServeMux) {
	if a.issuer == nil {
		return
	}
	serve := func(w http.ResponseWriter, r *http.Request) {
		metadata := map[string]any{
			"resource": a.resource(r).String(), "resource_name": "molsieve",
			"authorization_servers": []string{a.Issuer}, "bearer_methods_supported": []string{"header"},
		}
		if len(a.Scopes) > 0 {
			metadata["scopes_supported"] = a.Scopes
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(metadata)
	}
	routes.HandleFunc("GET "+metadataPath, serve)
	routes.HandleFunc("GET "+metadataPath+"/", serve)
}

// denial is why a caller is turned away.
type denial struct {
	status int
	code   string // RFC 6750's; empty if no token was sent
	reason string
}

// identify returns the subject of the request's OAuth token, or "" if it is admitted without one.
func (a *auth) identify(r *http.Request) (subject string, denied *denial) {
	if !a.authenticates() {
		return "", nil
	}
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if token = strings.TrimSpace(token); token == "" || !strings.EqualFold(scheme, "Bearer") {
		return "", &denial{http.StatusUnauthorized, "", "no bearer token was sent"}
	}
	given, want := sha256.Sum256([]byte(token)), sha256.Sum256([]byte(a.Token))
	if a.Token != "" && subtle.ConstantTimeCompare(given[:], want[:]) == 1 {
		return "", nil
	}
	if a.issuer == nil {
		return "", &denial{http.StatusUnauthorized, "invalid_token", "the token is not the server's"}
	}
	granted, err := a.issuer.verify(r.Context(), token)
	if err != nil {
		return "", &denial{http.StatusUnauthorized, "invalid_token", err.Error()}
	}
	if missing := slices.DeleteFunc(slices.Clone(a.Scopes), granted.has); len(missing) > 0 {
		reason := "the token lacks the scope " + strings.Join(missing, " ")
		return "", &denial{http.StatusForbidden, "insufficient_scope", reason}
	}
	return granted.Subject, nil
}

func (a *auth) challenge(r *http.Request, denied *denial) string {
	challenge := `Bearer realm="molsieve"`
	if denied.code != "" {
		challenge += fmt.Sprintf(", error=%q, error_description=%q", denied.code, denied.reason)
	}
	if len(a.Scopes) > 0 {
		challenge += fmt.Sprintf(", scope=%q", strings.Join(a.Scopes, " "))
	}
	if u := a.resource(r); a.issuer != nil {
		challenge += fmt.Sprintf(", resource_metadata=%q", u.Scheme+"://"+u.Host+metadataPath+u.EscapedPath())
	}
	return challenge
}

// admit passes on the requests that are authorised and within their limit. Those that are not
// authorised have a limit apart, so that they cannot use up that of a client at the same address.
func (a *auth) admit(limits *limits, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		subject, denied := a.identify(r)
		who := caller{subject: subject, denied: denied != nil}
		if subject == "" {
			who.address = limits.address(r)
		}
		if denied != nil {
			w.Header().Set("WWW-Authenticate", a.challenge(r, denied))
		}
		switch {
		case !limits.allow(who):
			w.Header().Set("Retry-After", "1")
			refuse(w, http.StatusTooManyRequests, fmt.Sprintf("over the limit of %g requests a second", limits.rate))
		case denied != nil:
			refuse(w, denied.status, denied.reason)
		default:
			next.ServeHTTP(w, r)
		}
	})
}
