version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - exhaustive
    - misspell
    - nilerr
    - unconvert
    - unparam
  settings:
    exhaustive:
      # A new kind must be named in every switch, so a default does not count.
      default-signifies-exhaustive: false
    depguard:
      # Imports point one way: cmd, lsp, analysis, solvers, pddl, internal.
      rules:
        pddl:
          list-mode: lax
          files: ["${config-path}/pddl/**"]
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield/solvers, desc: a higher layer }
            - { pkg: github.com/pddl-shield/pddl-shield/analysis, desc: a higher layer }
            - { pkg: github.com/pddl-shield/pddl-shield/lsp, desc: a higher layer }
            - { pkg: github.com/pddl-shield/pddl-shield/cmd, desc: a higher layer }
        solvers:
          list-mode: lax
          files: ["${config-path}/solvers/**"]
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield/analysis, desc: a higher layer }
            - { pkg: github.com/pddl-shield/pddl-shield/lsp, desc: a higher layer }
            - { pkg: github.com/pddl-shield/pddl-shield/cmd, desc: a higher layer }
        analysis:
          list-mode: lax
          files: ["${config-path}/analysis/**"]
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield/lsp, desc: a higher layer }
            - { pkg: github.com/pddl-shield/pddl-shield/cmd, desc: a higher layer }
        lsp:
          list-mode: lax
          files: ["${config-path}/lsp/**"]
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield/cmd, desc: a higher layer }
        internal:
          list-mode: lax
          files: ["${config-path}/internal/**", "!${config-path}/internal/bench/*.go"]
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield/pddl, desc: internal serves every layer }
            - { pkg: github.com/pddl-shield/pddl-shield/solvers, desc: internal serves every layer }
            - { pkg: github.com/pddl-shield/pddl-shield/analysis, desc: internal serves every layer }
            - { pkg: github.com/pddl-shield/pddl-shield/lsp, desc: internal serves every layer }
            - { pkg: github.com/pddl-shield/pddl-shield/cmd, desc: internal serves every layer }
        bench:
          # The benchmarks edit PDDL text with the parser, and see the rest only through the program.
          list-mode: lax
          files: ["${config-path}/internal/bench/*.go"]
          allow:
            - github.com/pddl-shield/pddl-shield/internal
            - github.com/pddl-shield/pddl-shield/pddl/source
            - github.com/pddl-shield/pddl-shield/pddl/syntax
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield, desc: the benchmarks measure the program from outside }
        testkit:
          list-mode: lax
          files: ["${config-path}/internal/testkit/**"]
          deny:
            - { pkg: github.com/pddl-shield/pddl-shield/internal/bench, desc: the benchmarks use the test kit }
  exclusions:
    presets:
      - std-error-handling
    paths:
      - node_modules
formatters:
  enable:
    - gofmt
