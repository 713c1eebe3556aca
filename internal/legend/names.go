package legend

import (
	"regexp"
	"strings"

	"github.com/cebam/cebam/internal/system"
)

var separators = regexp.MustCompile(`[^\pL\pN]+`)

// Name joins a prefix such as "P_request" and the modeller's words into the name of a place or transition.
func Name(prefix string, words ...string) string {
	return strings.Trim(separators.ReplaceAllString(prefix+"_"+strings.Join(words, "_"), "_"), "_")
}

// SendPlace names the place in which a behaviour hands a message to its port.
func SendPlace(kind system.Kind, message system.Message) string {
	return Name([...]string{"P_send", "P_send_return", "P_send_propagation"}[kind], message.Name)
}

// TransitPlace names the place that holds a message between two ports.
func TransitPlace(kind system.Kind, message system.Message) string {
	return Name([...]string{"P_sendRequest", "P_sendRequest_return", "P_sendPropagation"}[kind], message.Name)
}

// MailboxPlace names the place in which a message reaches a port.
func MailboxPlace(kind system.Kind, message system.Message) string {
	return Name([...]string{"P_mailBox", "P_mailBox_return", "P_mailBox_propagation"}[kind], message.Name)
}

// PoolPlace names the place in which a message waits for the behaviour.
func PoolPlace(kind system.Kind, message system.Message) string {
	return Name([...]string{"P_request", "P_request_return", "P_request_externalFailurePropagation"}[kind], message.Name)
}
