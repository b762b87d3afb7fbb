# Fails the build when a claim is not as expected, and marks its line in the pull request.
name: tacit
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: Install tacit
        env:
          TACIT_REPOSITORY: ${{ vars.TACIT_REPOSITORY }}
        run: |
          : "${TACIT_REPOSITORY:?set this repository variable to the git URL of tacit}"
          cargo install --locked --git "$TACIT_REPOSITORY" tacit-proof
      - name: Check the claims
        run: tacit check . --format github
