version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, unparam, copyloopvar, intrange, nilerr]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
