package memory

import (
	"os"
	"strconv"
	"strings"

	"github.com/pbnjay/memory"
)

// Available is the machine's memory in bytes or, if that is less, the limit of the container. It is 0 if unknown.
func Available() int64 {
	available := int64(memory.TotalMemory())
	for _, file := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		content, _ := os.ReadFile(file)
		if limit, err := strconv.ParseInt(strings.TrimSpace(string(content)), 10, 64); err == nil && limit > 0 {
			available = min(available, limit)
		}
	}
	return available
}
