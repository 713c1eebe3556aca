package cspl

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// maxNodeName is the longest name of a place or transition that SPNP is known to take.
	maxNodeName = 20
	// maxOtherName bounds the names of parameters and rewards, which only C and the reader see.
	maxOtherName = 56
)

var (
	accents     = regexp.MustCompile(`\pM+`)
	unsafeRun   = regexp.MustCompile(`[^A-Za-z0-9_]+`)
	wordPattern = regexp.MustCompile(`[A-Z]+[a-z]*|[a-z]+|[0-9]+|_+`)
)

// identifiers gives each name a safe one of at most limit characters, unique even when case is ignored.
// A name that is safe already is kept.
func identifiers(names []string, limit int) []string {
	result := make([]string, len(names))
	taken := map[string]bool{}
	claim := func(i int, candidate string) {
		if key := strings.ToLower(candidate); !taken[key] {
			taken[key], result[i] = true, candidate
		}
	}
	for i, name := range names {
		if len(name) <= limit && name == safe(name) {
			claim(i, name)
		}
	}
	repeats := map[string]int{}
	for i, name := range names {
		if result[i] != "" {
			continue
		}
		short := shorten(safe(name), limit)
		for claim(i, short); result[i] == ""; {
			repeats[short]++
			suffix := "_" + strconv.Itoa(repeats[short]+1)
			claim(i, shorten(safe(name), limit-len(suffix))+suffix)
		}
	}
	return result
}

// safe keeps to ASCII letters, digits and underscores, with a letter first.
func safe(name string) string {
	name = unsafeRun.ReplaceAllString(accents.ReplaceAllString(norm.NFD.String(name), ""), "_")
	if name == "" || !unicode.IsLetter(rune(name[0])) {
		return "n" + name
	}
	return name
}

// shorten abbreviates every word rather than cutting off the end, which is where derived names differ:
// P_mailBox_TrackingService_report becomes P_maiBox_TraSer_repo. Numbers stay whole.
func shorten(name string, limit int) string {
	if len(name) <= limit {
		return name
	}
	words := wordPattern.FindAllString(name, -1)
	excess := len(name) - limit
	trim := func(width int) {
		for i, word := range words {
			if cut := min(excess, len(word)-width); cut > 0 && unicode.IsLetter(rune(word[0])) {
				words[i], excess = word[:len(word)-cut], excess-cut
			}
		}
	}
	const telling = 3
	for width := limit; width >= telling; width-- {
		trim(width)
	}
	// Capitals mark words as well as underscores do, at no cost.
	for i := len(words) - 2; i > 1 && excess > 0; i-- {
		if next := words[i+1]; words[i][0] == '_' && unicode.IsLetter(rune(next[0])) {
			excess -= len(words[i])
			words[i], words[i+1] = "", strings.ToUpper(next[:1])+next[1:]
		}
	}
	for width := telling - 1; width > 0; width-- {
		trim(width)
	}
	short := strings.Join(words, "")
	if len(short) > limit {
		return short[:limit/2] + short[len(short)-(limit-limit/2):]
	}
	return short
}

// comment makes any text a C comment of one line. It parts the pairs that open or close a comment or begin a
// trigraph, and blanks what cannot be seen, line ends and changes of direction included.
func comment(text string) string {
	var b strings.Builder
	previous := ' '
	for _, r := range text {
		if !unicode.IsPrint(r) {
			r = ' '
		}
		if pair := string([]rune{previous, r}); pair == "*/" || pair == "/*" || pair == "??" {
			b.WriteByte(' ')
		}
		b.WriteRune(r)
		previous = r
	}
	return "/* " + b.String() + " */"
}
