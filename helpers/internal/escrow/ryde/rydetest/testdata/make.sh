#!/bin/bash
# Remakes the samples in this folder with GnuPG 2.2. The keys are for tests
# only: their secret halves are published here.
#
#   NAME.key   a private key with its subkey; NAME.pub is a public key
#   NAME.ryde  deposit.tar, encrypted
#   NAME.sig   a signature on base.ryde, made on 2026-06-01
set -euo pipefail
cd "$(dirname "$0")"
GNUPGHOME=$(mktemp -d)
export GNUPGHOME
trap 'gpgconf --kill gpg-agent; rm -r "$GNUPGHOME"' EXIT
rm -f ./*.key ./*.pub ./*.ryde ./*.sig ./*.tar
echo s2k-count 65536 >"$GNUPGHOME/gpg-agent.conf"

# g runs gpg on the day in $on, with the passphrase in $pass.
g() {
	command gpg --quiet --no-tty --yes --trust-model always --pinentry-mode loopback --passphrase "${pass:-}" \
		--faked-system-time "${on:-20260601}T000000!" "$@"
}
fpr() { g --with-colons --list-keys "<$1@keys.test>" | awk -F: '$1 == "fpr" { print $10; exit }'; }
key() { # NAME PRIMARY USAGE [SUBKEY USAGE]
	on=20260101 g --batch --quick-generate-key "TEST ONLY <$1@keys.test>" "$2" "$3" never
	if [ $# -gt 3 ]; then on=20260101 g --batch --quick-add-key "$(fpr "$1")" "$4" "$5" never; fi
}
edit() { # NAME ANSWER...
	printf '%s\n' "${@:2}" save | g --command-fd 0 --edit-key "$(fpr "$1")"
}
public() { g --export "$(fpr "$1")" >"${2:-$1}.pub"; }
private() { g --export-secret-keys "$(fpr "$1")" >"$1.key"; }
encrypt() { # NAME OPTION...
	g --batch --cipher-algo AES128 --compress-algo ZIP --set-filename "$stem.tar" "${@:2}" <deposit.tar >"$1.ryde"
}
sign() { # NAME KEY OPTION...
	g --batch -u "$(fpr "$2")" "${@:3}" --detach-sign <base.ryde >"$1.sig"
}

stem=example_2026-12-01_full_S1_R0
echo '<deposit/>' >"$GNUPGHOME/$stem.xml"
tar -C "$GNUPGHOME" --owner=0 --group=0 --numeric-owner --mtime=2026-12-01 -b 4 -cf deposit.tar "$stem.xml"

curves="nistp256 nistp384 nistp521 brainpoolP256r1 brainpoolP384r1 brainpoolP512r1 secp256k1"
key rsa rsa2048 sign rsa2048 encr
key dsa dsa2048 sign elg2048 encr
key ed25519 ed25519 sign cv25519 encr
for curve in $curves; do key "$curve" "$curve" sign "$curve" encr; done
pass=secret key locked nistp256 sign nistp256 encr
pass=secret private locked

to=(--encrypt -r "$(fpr nistp256)")
encrypt base "${to[@]}"
for name in rsa dsa ed25519 $curves; do
	private "$name"
	encrypt "to-$name" --encrypt -r "$(fpr "$name")"
	sign "by-$name" "$name"
done
public nistp256
encrypt to-locked --encrypt -r "$(fpr locked)"

for cipher in IDEA 3DES CAST5 BLOWFISH AES192 AES256 TWOFISH CAMELLIA128; do
	encrypt "cipher-$cipher" "${to[@]}" --cipher-algo "$cipher"
done
for cipher in CAST5 AES128; do encrypt "no-mdc-$cipher" --rfc2440 --encrypt -r "$(fpr rsa)" --cipher-algo "$cipher"; done
for method in ZLIB BZIP2 none; do encrypt "compress-$method" "${to[@]}" --compress-algo "$method"; done
encrypt armored "${to[@]}" --armor
encrypt text "${to[@]}" --textmode
encrypt signed "${to[@]}" --sign -u "$(fpr rsa)"
encrypt several --encrypt -r "$(fpr rsa)" -r "$(fpr nistp256)" -r "$(fpr dsa)"
encrypt hidden --encrypt -R "$(fpr nistp384)" -R "$(fpr nistp256)" -R "$(fpr rsa)"
encrypt unencrypted --store
pass=secret encrypt passphrase --symmetric
pass=secret encrypt passphrase-and-key --symmetric "${to[@]}"

for digest in MD5 SHA1 RIPEMD160 SHA224 SHA256 SHA384 SHA512; do
	sign "digest-$digest" rsa --digest-algo "$digest" --allow-weak-digest-algos
done
sign armored nistp256 --armor
sign two nistp256 -u "$(fpr rsa)"
sign expiring nistp256 --default-sig-expire 30d
sign critical nistp256 --sig-notation '!unknown@keys.test=1'
printf 'a\nb\r\nc\r\r\nd\0\ne \n\r\0f\n\nlast\r' >text.txt
g --batch -u "$(fpr nistp256)" --textmode --detach-sign <text.txt >text.sig

# One signature by a subkey, and its key in each state that it may come to.
key subkey nistp256 cert nistp256/ecdsa sign
sign by-subkey subkey
public subkey
g --export-secret-keys "$(fpr subkey)" >"$GNUPGHOME/subkey"
state() { # NAME DAY ANSWER...
	on=$2 edit subkey "${@:3}"
	public subkey "$1"
	g --batch --delete-secret-and-public-keys "$(fpr subkey)"
	g --batch --import "$GNUPGHOME/subkey"
}
state expired-before 20260201 expire 30d
state expired-after 20260201 expire 180d
state subkey-expired-before 20260201 'key 1' expire 30d
state revoked-before 20260301 revkey y 3 '' y
state revoked-after 20260701 revkey y 3 '' y
state compromised-after 20260701 revkey y 1 '' y
state subkey-revoked-before 20260301 'key 1' revkey y 3 '' y
sed 's/^:-----/-----/' "$GNUPGHOME/openpgp-revocs.d/$(fpr subkey).rev" | g --dearmor >revocation.pub
g --export-secret-subkeys "$(fpr rsa)" >stub.key

# A key that its designated revoker revokes.
key ward nistp256 sign nistp256 encr
key revoker nistp256 sign nistp256 encr
sign by-ward ward
on=20260201 edit ward addrevoker "$(fpr revoker)" y
public ward
public revoker
printf '%s\n' y 3 '' y | on=20260301 g --no-tty --command-fd 0 --desig-revoke "$(fpr ward)" | g --batch --import
public ward ward-revoked
