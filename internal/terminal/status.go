package terminal

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	quietStart = 400 * time.Millisecond
	refresh    = 100 * time.Millisecond
	clearLine  = "\r\x1b[K"
)

// IsTerminal reports whether w is a terminal that understands escape sequences.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// Status is one line that says what long work is doing. It is safe for concurrent use.
type Status struct {
	w     io.Writer
	start time.Time

	mutex sync.Mutex
	next  time.Time
	shown bool
}

// NewStatus returns a status line that shows nothing unless w is a terminal and the work takes a while.
func NewStatus(w io.Writer) *Status {
	s := &Status{start: time.Now()}
	s.next = s.start.Add(quietStart)
	if IsTerminal(w) {
		s.w = w
	}
	return s
}

// Show replaces the text of the line.
func (s *Status) Show(text string) {
	if s.w == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if now := time.Now(); now.After(s.next) {
		s.next, s.shown = now.Add(refresh), true
		fmt.Fprintf(s.w, "%s%s (%.0f s)", clearLine, text, now.Sub(s.start).Seconds())
	}
}

// Clear removes the line, so that other output can follow.
func (s *Status) Clear() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.shown {
		s.shown = false
		fmt.Fprint(s.w, clearLine)
	}
}
