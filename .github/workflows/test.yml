name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # References are made by the SwiftShader of Debian 12's Chromium.
    container:
      image: node:20-bookworm
      options: --ipc=host
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install --yes --no-install-recommends chromium
      - run: bash .ci/run
      - name: Upload the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: report
          path: test-results/*/report
          if-no-files-found: ignore
      - name: Upload candidate references
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: candidates
          path: test-results/*/files/*/candidates/*.png
          if-no-files-found: ignore
