// Package xmltext reads XML as editors save it, in any declared encoding, into a light tree that knows its lines.
// Entities other than XML's own five are never expanded.
package xmltext
