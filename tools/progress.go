package tools

import "context"

type progressKey struct{}

// WithProgress returns a context in which a [Tool.Call] reports how far it has come, one report
// at a time. done grows with each report.
func WithProgress(ctx context.Context, report func(done, total int)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// inTurn does a call's steps, reporting progress, until one fails or the call is cancelled.
func inTurn[T any](ctx context.Context, items []T, step func(T) error) error {
	report, _ := ctx.Value(progressKey{}).(func(done, total int))
	for done, item := range items {
		if err := ctx.Err(); err != nil {
			return err
		}
		if report != nil {
			report(done, len(items))
		}
		if err := step(item); err != nil {
			return err
		}
	}
	return nil
}
