name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

env:
  NO_COLOR: "1"

jobs:
  # Every check, on the system whose packages the oracles are.
  debian:
    runs-on: ubuntu-latest
    container:
      image: node:22-bookworm
      # Reaps the orphans that the tests of job control leave.
      options: --init
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  # What needs no oracle, with the real packages from JSR and a real compiled binary.
  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
        deno: ["2.9.6"]
        include:
          - { os: macos-latest, deno: "2.2.15" }
          - { os: windows-latest, deno: "2.2.15" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    env:
      # Under CI=true a missing oracle is a failure.
      CI: "false"
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ matrix.deno }}
      - if: runner.os == 'macOS'
        run: brew install tmux
      - if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq tmux

      - run: deno task check

      - name: Test with @std/assert and @std/io from JSR
        if: matrix.deno == '2.9.6'
        run: >-
          deno test -A --no-check
          tests/grid/grid_test.ts
          tests/image/canvas_test.ts
          tests/input/waiting_test.ts
          tests/screen/layout_test.ts
          tests/screen/servers_test.ts
          tests/screen/surface_test.ts
          tests/text/width_test.ts
          tests/text/wrap_test.ts
          tests/widgets/list_test.ts
          tests/widgets/text_input_test.ts
          tests/device/streams_test.ts

      - name: Check the termios layout against this system's headers
        if: runner.os != 'Windows' && matrix.deno == '2.9.6'
        run: deno test -A --no-check tests/ffi/layouts_test.ts

      - name: Open screens in a real terminal, with all permissions and with none that they use
        run: |
          deno run -A tests/platforms/run_smoke.ts deno run -A tests/platforms/smoke.ts
          deno run -A tests/platforms/run_smoke.ts deno run --allow-write tests/platforms/smoke.ts

      - name: Do the same from a compiled binary
        run: |
          deno task compile
          deno compile -A --output .build/smoke tests/platforms/smoke.ts
          deno run -A tests/platforms/run_smoke.ts "$PWD/.build/smoke${{ runner.os == 'Windows' && '.exe' || '' }}"
