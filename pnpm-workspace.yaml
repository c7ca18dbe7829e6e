packages:
  - packages/*
  - apps/*
  - tooling

# Development tools belong to `tooling`, so that npm does not fetch them when it installs the
# root package. Hoisting puts them within reach of every package.
publicHoistPattern:
  - "@biomejs/biome"
  - "@changesets/cli"
  - "@types/*"
  - fast-check
  - tsup
  - turbo
  - typescript
  - vitest

onlyBuiltDependencies:
  - esbuild

# BullMQ works as well without this native add-on.
ignoredBuiltDependencies:
  - msgpackr-extract
