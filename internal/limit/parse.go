package limit

import (
	"fmt"
	"math"
	"time"

	"github.com/dustin/go-humanize"
)

// ParseTime reads a time limit such as "30s" or "2m". A bare number is seconds.
func ParseTime(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d <= 0 {
		return 0, fmt.Errorf("%q is not a time above zero, such as 30s or 2m", text)
	}
	return d, nil
}

// ParseMemory reads a memory budget such as "2GiB" or "512MB". A bare number is bytes.
func ParseMemory(text string) (int64, error) {
	bytes, err := humanize.ParseBytes(text)
	if err != nil || bytes == 0 || bytes > math.MaxInt64 {
		return 0, fmt.Errorf("%q is not a size above zero, such as 2GiB or 512MiB", text)
	}
	return int64(bytes), nil
}
