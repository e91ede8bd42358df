package probe

import "errors"

// ErrDamaged reports a file that was cut or altered, in any format.
var ErrDamaged = errors.New("the catalog is damaged")
