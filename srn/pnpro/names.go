package pnpro

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/srn"
)

var (
	illegal = regexp.MustCompile(`[^A-Za-z0-9_]+`)
	// keywords are the words of GreatSPN's expressions.
	keywords = strings.Fields(`True False Infinite Single when ever in is All Subclass If Min Max Mod Pow Abs Floor Ceil Round
		Sqrt Exp Log Sin Cos Tan Arcsin Arccos Arctan Factorial Binomial Fract Card CN`)
)

func legal(name string) string {
	name = illegal.ReplaceAllString(name, "_")
	if name == "" || name[0] <= '9' || name[0] == '_' {
		return "n" + name
	}
	if slices.Contains(keywords, name) {
		return name + "_"
	}
	return name
}

// withLegalNames copies a net, with names that GreatSPN accepts and that differ across places, parameters and
// transitions. A name that is already so stays.
func withLegalNames(net *srn.Net) *srn.Net {
	renamed := &srn.Net{
		Name: legal(net.Name), Rewards: net.Rewards,
		Parameters: slices.Clone(net.Parameters), Places: slices.Clone(net.Places), Transitions: slices.Clone(net.Transitions),
	}
	var names []*string
	for i := range renamed.Parameters {
		names = append(names, &renamed.Parameters[i].Name)
	}
	for i := range renamed.Places {
		names = append(names, &renamed.Places[i].Name)
	}
	for i := range renamed.Transitions {
		names = append(names, &renamed.Transitions[i].Name)
	}
	taken, suffixes := map[string]bool{}, map[string]int{}
	var changing []*string
	for _, name := range names {
		if legal(*name) == *name && !taken[*name] {
			taken[*name] = true
		} else {
			changing = append(changing, name)
		}
	}
	for _, name := range changing {
		stem := legal(*name)
		for *name = stem; taken[*name]; suffixes[stem]++ {
			*name = stem + "_" + strconv.Itoa(suffixes[stem]+2)
		}
		taken[*name] = true
	}
	return renamed
}
