package web

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/cmd/internal/web/worker"
)

// The page needs blob: images to turn its SVG pictures into PNG files. Trusted
// Types make the browser refuse every way of turning a string into markup.
const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
	"img-src 'self' blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// hosts are the names that a request may give the server. Refusing all others
// keeps out a site that points its own name at this address (DNS rebinding).
type hosts struct {
	names []string
	// anyAddress admits every IP address, for a server that is open to the network.
	anyAddress bool
}

func newHosts(listening net.Addr, names []string) hosts {
	address, err := netip.ParseAddrPort(listening.String())
	return hosts{
		names:      append([]string{"localhost"}, names...),
		anyAddress: err == nil && !address.Addr().IsLoopback(),
	}
}

// allow ignores the port, which a tunnel may have changed.
func (h hosts) allow(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	if address, err := netip.ParseAddr(name); err == nil && (h.anyAddress || address.IsLoopback()) {
		return true
	}
	return slices.ContainsFunc(h.names, func(allowed string) bool { return strings.EqualFold(allowed, name) })
}

func (h hosts) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Cache-Control", "no-cache")
		switch {
		case !h.allow(r.Host):
			refuse(w, forbidden("the server does not go by this name: start it with --allow-host to add one"))
		case fromAnotherSite(r):
			refuse(w, forbidden("requests from the pages of other sites are not answered"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// fromAnotherSite lets other sites link to the page, but not call its routes.
func fromAnotherSite(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		return !strings.EqualFold(origin, "http://"+r.Host) && !strings.EqualFold(origin, "https://"+r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return strings.HasPrefix(r.URL.Path, "/api/") && (site == "cross-site" || site == "same-site")
}

func forbidden(message string) *worker.Failure {
	return &worker.Failure{Status: http.StatusForbidden, Cause: "forbidden", Message: message}
}
