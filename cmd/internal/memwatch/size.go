package memwatch

import (
	"errors"
	"strconv"
	"strings"
)

// Size is a number of bytes. As a flag's value it reads "500MB", "1.5GiB" or "2G".
type Size int64

// Units of [Size].
const (
	MiB Size = 1 << 20
	GiB Size = 1 << 30
)

// Set reads a size. KB, MB, GB and TB are powers of 1000; K, KiB and so on are powers of 1024.
func (s *Size) Set(text string) error {
	text = strings.ToLower(strings.TrimSpace(text))
	digits := strings.TrimRight(text, "kmgtib ")
	bytes, err := strconv.ParseFloat(digits, 64)
	unit, known := unitSize(strings.TrimSpace(text[len(digits):]))
	if bytes *= unit; err != nil || !known || !(bytes >= 1e6 && bytes < 1<<62) {
		return errors.New("give a size of 1MB or more with its unit, such as 500MB or 2GiB")
	}
	*s = Size(bytes)
	return nil
}

func unitSize(unit string) (size float64, known bool) {
	binary, decimal := 1.0, 1.0
	for _, prefix := range []string{"k", "m", "g", "t"} {
		binary, decimal = binary*1024, decimal*1000
		switch unit {
		case prefix, prefix + "ib":
			return binary, true
		case prefix + "b":
			return decimal, true
		}
	}
	return 1, unit == "" || unit == "b"
}

// String returns the size in a unit that suits it, or "" for 0.
func (s Size) String() string {
	switch {
	case s == 0:
		return ""
	case s%GiB == 0:
		return strconv.FormatInt(int64(s/GiB), 10) + "GiB"
	case s%1e6 == 0:
		return strconv.FormatInt(int64(s/1e6), 10) + "MB"
	}
	return strconv.FormatInt(int64(s/MiB), 10) + "MiB"
}

// Type names the value in a command's help.
func (*Size) Type() string { return "size" }
