package shard

import (
	"fmt"
	"strconv"
	"strings"
)

// MaxCount is the most shards that a run may have.
const MaxCount = 10_000

// Part says which shard of how many. Number counts from 1.
type Part struct {
	Number int `json:"number"`
	Count  int `json:"count"`
}

// ParsePart reads I/N.
func ParsePart(text string) (Part, error) {
	first, second, _ := strings.Cut(text, "/")
	number, errNumber := strconv.Atoi(first)
	count, errCount := strconv.Atoi(second)
	if part := (Part{number, count}); errNumber == nil && errCount == nil && part.valid() {
		return part, nil
	}
	return Part{}, fmt.Errorf("write it as I/N, such as 3/8, with I from 1 to N and N at most %d", MaxCount)
}

func (p Part) valid() bool { return 1 <= p.Number && p.Number <= p.Count && p.Count <= MaxCount }

func (p Part) String() string { return fmt.Sprintf("%d/%d", p.Number, p.Count) }

// owns deals out in turn, since neighbours in a grid cost about the same.
func (p Part) owns(index int) bool { return index%p.Count == p.Number-1 }
