package race

import (
	"context"

	"cglab/methods"
	"cglab/session"
	"cglab/session/study"
)

// Hunt does what a view's hunt asks for, on so many cores. It takes the command line's usual seed, so that both find the same example.
func Hunt(ctx context.Context, method methods.Method, options session.Options, cores int) (*study.HuntResult, error) {
	const seed = 1
	hunt, err := study.NewHunt(method, options, seed)
	if err == nil {
		err = hunt.Run(ctx, cores)
	}
	if err != nil {
		return nil, err
	}
	return hunt.Result(), nil
}
