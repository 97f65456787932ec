version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - ginkgolinter
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        base:
          list-mode: lax
          files: ["**/helpers/internal/base/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/base
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing base}
        xml:
          list-mode: lax
          files: ["**/helpers/internal/xml/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/xml
            - github.com/rstsuite/rstsuite/helpers/internal/base
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing xml}
        unicode:
          list-mode: lax
          files: ["**/helpers/internal/unicode/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/unicode
            - github.com/rstsuite/rstsuite/helpers/internal/base
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing unicode}
        escrow:
          list-mode: lax
          files: ["**/helpers/internal/escrow/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/escrow
            - github.com/rstsuite/rstsuite/helpers/internal/base
            - github.com/rstsuite/rstsuite/helpers/internal/unicode
            - github.com/rstsuite/rstsuite/helpers/internal/xml
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing escrow}
        idn:
          list-mode: lax
          files: ["**/helpers/internal/idn/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/idn
            - github.com/rstsuite/rstsuite/helpers/internal/base
            - github.com/rstsuite/rstsuite/helpers/internal/unicode
            - github.com/rstsuite/rstsuite/helpers/internal/xml
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing idn}
        epp:
          list-mode: lax
          files: ["**/helpers/internal/epp/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/epp
            - github.com/rstsuite/rstsuite/helpers/internal/base
            - github.com/rstsuite/rstsuite/helpers/internal/unicode
            - github.com/rstsuite/rstsuite/helpers/internal/xml
            - github.com/rstsuite/rstsuite/helpers/internal/idn
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing epp}
        run:
          list-mode: lax
          files: ["**/helpers/internal/run/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/run
            - github.com/rstsuite/rstsuite/helpers/internal/base
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing run}
        tld:
          list-mode: lax
          files: ["**/helpers/internal/tld/**", "!$test"]
          allow:
            - github.com/rstsuite/rstsuite/helpers/internal/tld
            - github.com/rstsuite/rstsuite/helpers/internal/base
            - github.com/rstsuite/rstsuite/helpers/internal/unicode
            - github.com/rstsuite/rstsuite/helpers/internal/xml
            - github.com/rstsuite/rstsuite/helpers/internal/idn
            - github.com/rstsuite/rstsuite/helpers/internal/escrow
            - github.com/rstsuite/rstsuite/helpers/internal/run
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/, desc: see the package comment of the wing tld}
        test-tools:
          list-mode: lax
          files: ["!$test", "!**/helpers/internal/testing/**"]
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/testing, desc: only tests import the wing testing}
        ginkgo:
          list-mode: lax
          files: ["**/helpers/**", "!$test", "!**/helpers/rst/**", "!**/helpers/internal/run/**"]
          deny:
            - {pkg: github.com/onsi, desc: "only suites, helpers/rst and the wing run know Ginkgo"}
        idn-api:
          list-mode: lax
          files: ["**/helpers/idn/**", "**/helpers/online/**", "**/helpers/idnconnect/**", "!$test"]
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/escrow, desc: what needs tables and deposits goes above both}
        escrow-api:
          list-mode: lax
          files: ["**/helpers/escrow/**", "!$test"]
          deny:
            - {pkg: github.com/rstsuite/rstsuite/helpers/internal/idn, desc: what needs tables and deposits goes above both}
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      enable-default-rules: true
      rules:
        - name: dot-imports
          arguments:
            - allowed-packages: [github.com/onsi/ginkgo/v2, github.com/onsi/gomega]
    staticcheck:
      dot-import-whitelist: [github.com/onsi/ginkgo/v2, github.com/onsi/gomega]
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/rstsuite/rstsuite]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
