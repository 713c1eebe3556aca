package cspl

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/internal/spell"
)

// Settings are SPNP's own options by name, such as IOP_SSMETHOD, with their values as text.
// Case does not matter, and a value may leave out its VAL_.
type Settings map[string]string

// ParseSettings reads and checks options of the form NAME=VALUE. Of two for one name, the later holds.
func ParseSettings(assignments []string) (Settings, error) {
	settings := Settings{}
	var errs []error
	for _, assignment := range assignments {
		if name, value, ok := strings.Cut(assignment, "="); ok {
			errs = append(errs, settings.set(name, value))
		} else {
			errs = append(errs, fmt.Errorf("the SPNP option %q is not of the form NAME=VALUE", assignment))
		}
	}
	return settings, errors.Join(errs...)
}

// set checks an option and stores it as C text.
func (s Settings) set(name, value string) error {
	name, value = strings.ToUpper(strings.TrimSpace(name)), strings.TrimSpace(value)
	d, ok := domains[name]
	if !ok {
		return fmt.Errorf("SPNP has no option %q; %s", name, optionCure(name))
	}
	text, ok := d.parse(value)
	if !ok {
		return fmt.Errorf("the SPNP option %s cannot be %q; it takes %s", name, value, d.description)
	}
	s[name] = text
	return nil
}

func optionCure(name string) string {
	names := sortedNames(domains)
	for _, known := range names {
		if strings.HasSuffix(known, "OP_"+name) {
			return "did you mean " + known + "?"
		}
	}
	return spell.Cure(name, names, "choose among "+strings.Join(names, ", "))
}

func sortedNames[V any](table map[string]V) []string { return slices.Sorted(maps.Keys(table)) }

// domain is the values that an option takes.
type domain struct {
	description string
	parse       func(value string) (text string, ok bool)
}

func oneOf(values ...string) domain {
	return domain{strings.Join(values, " or "), func(value string) (string, bool) {
		text := "VAL_" + strings.TrimPrefix(strings.ToUpper(value), "VAL_")
		return text, slices.Contains(values, text)
	}}
}

func reals(description string, valid func(float64) bool) domain {
	return domain{description, func(value string) (string, bool) {
		x, err := strconv.ParseFloat(value, 64)
		return double(x), err == nil && isFinite(x) && valid(x)
	}}
}

const yes, no = "VAL_YES", "VAL_NO"

var (
	yesOrNo      = oneOf(yes, no)
	positiveReal = reals("a number above zero", func(x float64) bool { return x > 0 })
	positiveInt  = domain{"a whole number above zero", func(value string) (string, bool) {
		n, err := strconv.ParseInt(value, 10, 32)
		return strconv.FormatInt(n, 10), err == nil && n > 0
	}}
)

var domains = map[string]domain{
	"IOP_MC":            oneOf("VAL_CTMC", "VAL_DTMC"),
	"IOP_SSMETHOD":      oneOf("VAL_SSSOR", "VAL_GASEI", "VAL_POWER"),
	"IOP_TSMETHOD":      oneOf("VAL_FOXUNIF", "VAL_TSUNIF"),
	"IOP_ELIMINATION":   oneOf("VAL_REDONTHEFLY", "VAL_REDAFTERRG", "VAL_REDNEVER"),
	"IOP_PR_RSET":       oneOf(yes, no, "VAL_TAN"),
	"IOP_PR_MARK_ORDER": oneOf("VAL_CANONIC", "VAL_LEXICAL", "VAL_MATRIX"),
	"IOP_PR_MC_ORDER":   oneOf("VAL_FROMTO", "VAL_TOFROM"),
	"IOP_ITERATIONS":    positiveInt,
	"FOP_PRECISION":     positiveReal,
	"FOP_SSPRES":        positiveReal,
	"FOP_ABS_RET_M0":    reals("a rate of zero or more", func(x float64) bool { return x >= 0 }),
	"IOP_SSDETECT":      yesOrNo,
	"IOP_CUMULATIVE":    yesOrNo,
	"IOP_OK_TRANS_M0":   yesOrNo,
	"IOP_OK_VAN_M0":     yesOrNo,
	"IOP_OK_ABSMARK":    yesOrNo,
	"IOP_OK_VANLOOP":    yesOrNo,
	"IOP_SENSITIVITY":   yesOrNo,
	"IOP_SIMULATION":    yesOrNo,
	"IOP_DEBUG":         yesOrNo,
	"IOP_USENAME":       yesOrNo,
	"IOP_PR_MERG_MARK":  yesOrNo,
	"IOP_PR_RGRAPH":     yesOrNo,
	"IOP_PR_FULL_MARK":  yesOrNo,
	"IOP_PR_MC":         yesOrNo,
	"IOP_PR_DERMC":      yesOrNo,
	"IOP_PR_PROB":       yesOrNo,
	"IOP_PR_PROBDTMC":   yesOrNo,
	"IOP_PR_DOT":        yesOrNo,
}
