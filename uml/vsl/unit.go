package vsl

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Dimension holds the powers of time and of data in a quantity. Its zero value is that of a plain number.
type Dimension struct{ Time, Data int }

// String names the dimension, with its article.
func (d Dimension) String() string {
	switch d {
	case Dimension{}:
		return "a plain number"
	case Dimension{Time: 1}:
		return "a time"
	case Dimension{Time: -1}:
		return "a frequency"
	case Dimension{Data: 1}:
		return "a data size"
	case Dimension{Time: -1, Data: 1}:
		return "a data rate"
	}
	return fmt.Sprintf("an amount of s^%d bit^%d", d.Time, d.Data)
}

// Quantity is an amount in seconds and bits.
type Quantity struct {
	Value     float64
	Dimension Dimension
}

func (q Quantity) plain() bool { return q.Dimension == Dimension{} }

func (q Quantity) times(r Quantity) Quantity {
	return Quantity{q.Value * r.Value, Dimension{q.Dimension.Time + r.Dimension.Time, q.Dimension.Data + r.Dimension.Data}}
}

func (q Quantity) over(r Quantity) Quantity {
	return Quantity{q.Value / r.Value, Dimension{q.Dimension.Time - r.Dimension.Time, q.Dimension.Data - r.Dimension.Data}}
}

// in gives a plain number the named unit, and checks any other amount against it.
func (q Quantity) in(name string) (Quantity, error) {
	unit, err := findUnit(name)
	switch {
	case err != nil:
		return Quantity{}, err
	case q.plain():
		return q.times(unit), nil
	case q.Dimension != unit.Dimension:
		return Quantity{}, fmt.Errorf("%s cannot be given in %s", q.Dimension, name)
	}
	return q, nil
}

const (
	hour = 3600
	year = 8760 * hour
	kibi = 1024
)

// spelling is a size and the words for it, separated by spaces.
type spelling struct {
	size  float64
	words string
}

var (
	timeUnits = []spelling{
		{1e-9, "ns nsec nanosecond nanoseconds"},
		{1e-6, "us µs μs usec microsecond microseconds"},
		{1e-3, "ms msec msecs millisecond milliseconds"},
		{1, "s sec secs second seconds"},
		{60, "min mins minute minutes"},
		{hour, "h hr hrs hour hours"},
		{24 * hour, "d day days"},
		{7 * 24 * hour, "w wk week weeks"},
		{year / 12, "mo month months"},
		{year, "y yr yrs year years"},
	}
	frequencyUnits = []spelling{
		{1e-3, "mHz"}, {1, "Hz hz HZ hertz"}, {1e3, "kHz KHz khz"}, {1e6, "MHz"}, {1e9, "GHz ghz"},
		{1.0 / 60, "rpm"}, {1 / (1e9 * hour), "FIT FITs fit"},
	}
	// The symbols that MARTE's library defines go by 1024, as they do there; the others go by 1000.
	dataUnits = []spelling{
		{1, "b bit bits"},
		{1e3, "kb kbit Kbit"}, {1e6, "Mbit"}, {1e9, "Gbit"},
		{kibi, "Kb Kibit"}, {kibi * kibi, "Mb Mibit"}, {kibi * kibi * kibi, "Gb Gibit"},
		{8, "B Byte Bytes byte bytes"},
		{8e3, "kB"},
		{8 * kibi, "KB KiB"}, {8 * kibi * kibi, "MB MiB"}, {8 * kibi * kibi * kibi, "GB GiB"},
	}
	dataRateUnits = []spelling{{1, "bps"}, {1e3, "kbps Kbps"}, {1e6, "Mbps"}, {1e9, "Gbps"}}
	// counted are what a frequency may count, as in fail_hr or requests/second.
	counted = []spelling{{1, "1 ft fault faults fail fails failure failures error errors repair repairs rec " +
		"recovery recoveries req request requests event events arrival arrivals call calls job jobs " +
		"msg message messages times"}}

	per = regexp.MustCompile(`(?i)\s*/\s*|_per_|(?:^|\s+)per\s+|_`)
)

func sizeOf(word string, spellings []spelling) (float64, bool) {
	for _, s := range spellings {
		if slices.Contains(strings.Fields(s.words), word) {
			return s.size, true
		}
	}
	return 0, false
}

func findUnit(name string) (Quantity, error) {
	if unit, ok := simpleUnit(name); ok {
		return unit, nil
	}
	if words := per.Split(strings.Map(plainSpace, name), 2); len(words) == 2 {
		above, ok := simpleUnit(words[0])
		if _, isCount := sizeOf(strings.ToLower(words[0]), counted); isCount || words[0] == "" {
			above, ok = Quantity{Value: 1}, true
		}
		if below, _ := simpleUnit(words[1]); ok && below.Dimension == (Dimension{Time: 1}) {
			return above.over(below), nil
		}
	}
	return Quantity{}, fmt.Errorf("%q is not a known unit, such as ms, s, min, h, Hz, fail_hr, KB or Mb/s", name)
}

// simpleUnit ignores case only for times, since Mb is not MB, nor mHz MHz.
func simpleUnit(word string) (Quantity, bool) {
	if size, ok := sizeOf(strings.ToLower(word), timeUnits); ok {
		return Quantity{size, Dimension{Time: 1}}, true
	}
	if size, ok := sizeOf(word, frequencyUnits); ok {
		return Quantity{size, Dimension{Time: -1}}, true
	}
	if size, ok := sizeOf(word, dataUnits); ok {
		return Quantity{size, Dimension{Data: 1}}, true
	}
	size, ok := sizeOf(word, dataRateUnits)
	return Quantity{size, Dimension{Time: -1, Data: 1}}, ok
}
