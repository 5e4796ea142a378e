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
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    timeout-minutes: 40
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends chromium
      - uses: actions/checkout@v4
      # The install tests clone this checkout, which belongs to another user than the container's.
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run --shard=${{ matrix.shard }}/3 --reporter=list,blob
      - name: Upload this shard's report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: blob-${{ matrix.shard }}
          path: screenshot-tests/blob-report
          if-no-files-found: ignore
          retention-days: 1
      - name: Upload candidate references
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: candidates-${{ matrix.shard }}
          path: test-results/*/files/*/candidates/*.png
          if-no-files-found: ignore

  report:
    if: ${{ !cancelled() }}
    needs: test
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: blob-*
          path: all-blob-reports
          merge-multiple: true
      - run: if [ -d all-blob-reports/long ]; then mv all-blob-reports/long/* all-blob-reports; fi
      - run: npx --yes playwright@1.66 merge-reports --reporter=html all-blob-reports
      - uses: actions/upload-artifact@v4
        with:
          name: report
          path: playwright-report
