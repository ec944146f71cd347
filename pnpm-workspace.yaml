packages:
  - apps/*
  - packages/*
  - bench
  - test-kit
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
