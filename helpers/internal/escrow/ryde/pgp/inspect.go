package pgp

import (
	"context"
	"io"
	"slices"
)

// Inspect reads a message to its end without decrypting it, and checks what
// shows from outside: that its packets are whole, its mode is allowed, and a
// key of the keyring is among its recipients. Of the properties it gives
// Armored, Unprotected and Recipient. That is nil if no key is named but one
// recipient is hidden, and so may be any.
func Inspect(ctx context.Context, source io.Reader, keys *Keyring) (Properties, error) {
	m := &Message{keys: keys, input: &input{ctx: ctx, source: source, free: FreeExpansion}, sealed: true}
	if err := m.open(); err != nil {
		return Properties{}, err
	}
	defer m.Close()
	_, err := io.Copy(io.Discard, m)
	return m.Properties, err
}

// findRecipient returns the key of the keyring that a message names.
func (r *Keyring) findRecipient(recipients []recipient) (*Key, error) {
	var names []string
	var failure error
	hidden := false
	for _, to := range recipients {
		names = append(names, to.String())
		if to.id == 0 {
			hidden = hidden || slices.ContainsFunc(r.keys, func(k *Key) bool { return k.Algorithm == to.algorithm })
			continue
		}
		for _, key := range r.matching(to.id) {
			if failure = to.checkAlgorithm(key); failure == nil {
				return key, nil
			}
		}
	}
	if failure != nil || hidden {
		return nil, failure
	}
	return nil, UnknownKey.Errorf("it is encrypted to %s, and the agent's key and subkeys are %s", enumerate(names), r.list(r.keys))
}

// Recipients returns the ids of the keys to which a message says that it is
// encrypted. It reads only the start, and a damaged message names none.
func Recipients(source io.Reader) (ids []KeyID) {
	packets, _, err := unarmor(source)
	for err == nil && len(ids) < MaxPackets {
		var packet *body
		if packet, err = nextPacket(packets); err != nil || packet.tag != tagSessionKey {
			break
		}
		var content []byte
		content, err = packet.bytes()
		to, _ := parseRecipient(content)
		ids = append(ids, to.id)
	}
	return ids
}
