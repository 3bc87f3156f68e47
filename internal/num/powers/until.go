package powers

// Until does the operations that can take long, and cuts them short once the channel,
// such as a context's Done, is closed. Their results then mean nothing. A nil Until never stops.
type Until <-chan struct{}

// Stopped reports whether the channel is closed.
func (u Until) Stopped() bool {
	select {
	case <-u:
		return true
	default:
		return false
	}
}

// Mul returns p·q.
func (p Product) Mul(q Product) Product { return Until(nil).Mul(p, q) }

// Cmp returns the sign of p - q.
func (p Product) Cmp(q Product) int { return Until(nil).Cmp(p, q) }

// LogSign returns the sign of log p, exactly.
func (p Product) LogSign() int { return Until(nil).LogSign(p) }

// Readable is [Until.Readable] without an end.
func (p Product) Readable() []Power { return Until(nil).Readable(p) }
