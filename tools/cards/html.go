package cards

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"strings"
)

var (
	//go:embed page.html
	skeleton string
	//go:embed page.css
	style string
	//go:embed tiles.js
	tilesScript string
	//go:embed report.js
	reportScript string
	//go:embed app.js
	appScript string
)

const (
	// AppMIMEType is the type of an MCP App's resource.
	AppMIMEType = "text/html;profile=mcp-app"
	// PartTool is the tool that the App calls for its cards; declare it as visible to the app only.
	// Its arguments are `tool`, `arguments` (those of the call that is shown) and `first`. Its result
	// is one text: the [Page.Part] from first, of that call's page.
	PartTool = "get_cards"

	reportBytes = 40 << 20
	// partBytes stays within the 150,000 characters at which Claude cuts a result, once it is escaped again.
	partBytes = 60_000
)

// WriteHTML writes the page as one file that asks nothing of the network.
func (p *Page) WriteHTML(ctx context.Context, w io.Writer) error {
	v, err := p.view(ctx, 0, reportBytes)
	if err != nil {
		return err
	}
	data, err := marshal(v)
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, fill(p.Title, "report", reportScript, data))
	return err
}

// Part returns, as JSON for the App, the page's summary and as many molecules from first on as one
// reply holds.
func (p *Page) Part(ctx context.Context, first int) ([]byte, error) {
	v, err := p.view(ctx, first, partBytes)
	if err != nil {
		return nil, err
	}
	return marshal(v)
}

// App returns the resource that shows a tool's results in a chat. Hosts cache it, so its URI changes
// with its text.
func App(tool string) (uri, text string) {
	data, _ := marshal(map[string]string{"tool": tool, "partTool": PartTool}) // strings cannot fail
	text = fill("molsieve", "app", appScript, data)
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("ui://molsieve/%s-%x.html", tool, sum[:6]), text
}

func fill(title, mode, script string, data []byte) string {
	// Only these two can end a script element or change how it is read, and JSON has them only in strings.
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("</"), []byte(`<\/`)), []byte("<!"), []byte(`\u003c!`))
	// A browser hashes the script with plain line ends, whatever a checkout on Windows gave it.
	script = strings.ReplaceAll(tilesScript+script, "\r\n", "\n")
	sum := sha256.Sum256([]byte(script))
	return strings.NewReplacer(
		"{{title}}", html.EscapeString(title), "{{mode}}", mode, "{{style}}", style, "{{data}}", string(data),
		"{{script}}", script, "{{hash}}", base64.StdEncoding.EncodeToString(sum[:]),
	).Replace(skeleton)
}
