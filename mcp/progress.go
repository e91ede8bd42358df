package mcp

import (
	"context"
	"time"

	"github.com/mark3labs/mcp-go/mcp"
	"github.com/mark3labs/mcp-go/server"

	"github.com/molsieve/molsieve/tools"
)

const (
	progressMethod = "notifications/progress"

	// progressInterval spares a quick call any notification, and a long one a flood.
	progressInterval = 100 * time.Millisecond
)

// withProgress makes a call notify its client, if the request asks for that.
func withProgress(ctx context.Context, meta *mcp.Meta) context.Context {
	if meta == nil || meta.ProgressToken == nil {
		return ctx
	}
	last := time.Now()
	return tools.WithProgress(ctx, func(done, total int) {
		if time.Since(last) < progressInterval {
			return
		}
		last = time.Now()
		params := map[string]any{"progressToken": meta.ProgressToken, "progress": done, "total": total}
		_ = server.ServerFromContext(ctx).SendNotificationToClient(ctx, progressMethod, params) // it is only a hint
	})
}
