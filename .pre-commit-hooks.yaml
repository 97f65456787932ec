- id: rstsuite-check
  name: Check IDN tables with rstsuite
  description: Runs the offline test cases of ICANN's Registry System Testing on each changed IDN table.
  entry: rstsuite check
  language: golang
  files: (?i)(^|/)idn/[^/]+\.(xml|txt)$
  # One process sees all the files, so that it can compare their variants.
  require_serial: true
