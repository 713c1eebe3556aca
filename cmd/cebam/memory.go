package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// size is a flag that takes an amount of memory, in bytes.
type size int64

var sizePattern = regexp.MustCompile(`^([0-9.]+)\s*([KMGT])I?B?$`)

func (s *size) Type() string { return "SIZE" }

func (s *size) String() string { return fmt.Sprint(int64(*s)) }

func (s *size) Set(text string) error {
	if match := sizePattern.FindStringSubmatch(strings.ToUpper(strings.TrimSpace(text))); match != nil {
		amount, err := strconv.ParseFloat(match[1], 64)
		if bytes := amount * float64(int64(1)<<(10*(1+strings.Index("KMGT", match[2])))); err == nil && bytes >= 1<<20 && bytes < 1<<60 {
			*s = size(bytes)
			return nil
		}
	}
	return errors.New("give a size of at least 1MB, such as 500MB or 8GB")
}
