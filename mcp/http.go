package mcp

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
)

// HTTPOptions configure [Server.Serve]. The zero value suits a loopback listener.
type HTTPOptions struct {
	// Token is a bearer token that clients may present.
	Token string
	// Issuer and Audience are what an OAuth access token, a JWT, must name.
	Issuer, Audience string
	// Scopes are what such a token must grant. Clients learn them from the server's metadata.
	Scopes []string
	// AllowUnauthenticated permits a listener beyond loopback with neither of those.
	AllowUnauthenticated bool

	// PublicURL is where clients reach the endpoint, if through a proxy or tunnel.
	PublicURL string
	// AllowedHosts are the Host names to accept besides loopback's and that of PublicURL.
	AllowedHosts []string
	// AllowedOrigins are the web pages, such as "https://example.org", that may call the server.
	// With authentication or a PublicURL, those of Claude and ChatGPT may too.
	AllowedOrigins []string
	// TrustedProxies are the addresses, or ranges such as "10.0.0.0/8", whose X-Forwarded-For counts.
	TrustedProxies []string

	// RateLimit is the requests a second for each OAuth subject, or else each address. The default is
	// 100 for a server that others can reach, and none on loopback alone. A negative value means none.
	RateLimit float64

	// Logger gets a line for each request, never with a structure. The default logs nothing.
	Logger *slog.Logger
}

// Check refuses an address beyond loopback without authentication, as [Server.Serve] does.
func (o HTTPOptions) Check(address net.Addr) error {
	if isExposed(address) && !o.authenticates() && !o.AllowUnauthenticated {
		return fmt.Errorf("%s is not a loopback address, and no token or OAuth issuer is set", address)
	}
	return nil
}

func (o HTTPOptions) authenticates() bool { return o.Token != "" || o.Issuer != "" }

func isExposed(address net.Addr) bool {
	tcp, ok := address.(*net.TCPAddr)
	return !ok || !tcp.IP.IsLoopback()
}

const (
	endpoint        = "/mcp"
	sessionIdleTime = 10 * time.Minute
	shutdownTime    = 10 * time.Second
)

// Serve serves streamable HTTP at /mcp, and a health check at /healthz. When ctx is done it
// lets running calls end, and returns nil. It closes the listener.
func (s *Server) Serve(ctx context.Context, listener net.Listener, o HTTPOptions) error {
	defer listener.Close()
	o.Logger = cmp.Or(o.Logger, slog.New(slog.DiscardHandler))
	if err := o.Check(listener.Addr()); err != nil {
		return err
	}
	auth, err := newAuth(ctx, o)
	if err != nil {
		return err
	}
	guard, err := newGuard(o, isExposed(listener.Addr()))
	if err != nil {
		return err
	}
	limits, err := newLimits(o, guard.reachable())
	if err != nil {
		return err
	}
	transport := server.NewStreamableHTTPServer(s.inner,
		server.WithDisableStreaming(true),           // the server never speaks first
		server.WithDisableLocalhostProtection(true), // the guard checks Host on every route
		server.WithMaxRequestBodyBytes(tools.MaxRequest),
		server.WithSessionIdleTTL(sessionIdleTime),
		server.WithStreamableHTTPLogger(slog.New(slog.DiscardHandler)), // its errors may quote a request
	)
	defer func() { _ = transport.Shutdown(context.WithoutCancel(ctx)) }()

	routes := http.NewServeMux()
	routes.Handle(endpoint, auth.admit(limits, refuseOversize(transport)))
	for _, path := range []string{"/healthz", "/health"} {
		routes.HandleFunc("GET "+path, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "application/json")
			_, _ = io.WriteString(w, `{"status":"ok"}`+"\n")
		})
	}
	auth.addMetadata(routes)
	local := "http://" + listener.Addr().String() + endpoint
	o.Logger.Info("listening", "url", local)
	if guard.reachable() && !o.authenticates() {
		o.Logger.Warn("WARNING: NO AUTHENTICATION. Anyone who can reach this address can search every catalog, "+
			"your own included. Set MOLSIEVE_AUTH_TOKEN or --oauth-issuer.", "address", cmp.Or(o.PublicURL, local))
	}
	return run(ctx, listener, o.Logger, logRequests(o.Logger, guard.check(routes)))
}

func run(ctx context.Context, listener net.Listener, logger *slog.Logger, handler http.Handler) error {
	web := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      callTimeout + 40*time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(logger.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	logger.Info("shutting down")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
	defer cancel()
	if web.Shutdown(grace) != nil {
		return web.Close()
	}
	return nil
}

// refuseOversize answers from the header, without reading the body.
func refuseOversize(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.ContentLength > tools.MaxRequest {
			refuse(w, http.StatusRequestEntityTooLarge, tooLargeMessage)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// refuse answers with an error, which is also logged: the message must quote nothing from the request.
func refuse(w http.ResponseWriter, status int, message string) {
	if recorder, ok := w.(*statusRecorder); ok {
		recorder.reason = message
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	fmt.Fprintf(w, `{"jsonrpc":"2.0","id":null,"error":{"code":-32600,"message":%q}}`+"\n", message)
}

type statusRecorder struct {
	http.ResponseWriter
	status int
	reason string // why the request was refused
}

func (s *statusRecorder) WriteHeader(status int) {
	s.status = status
	s.ResponseWriter.WriteHeader(status)
}

func (s *statusRecorder) Flush() { _ = http.NewResponseController(s.ResponseWriter).Flush() }

// logRequests logs the route and not the path, which a client could fill with anything.
func logRequests(logger *slog.Logger, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start, recorder := time.Now(), &statusRecorder{ResponseWriter: w, status: http.StatusOK}
		next.ServeHTTP(recorder, r)
		fields := []any{
			"method", r.Method, "route", r.Pattern, "status", recorder.status,
			"client", r.RemoteAddr, "microseconds", time.Since(start).Microseconds(),
		}
		if recorder.reason != "" {
			fields = append(fields, "reason", recorder.reason)
		}
		logger.Info("request", fields...)
	})
}
