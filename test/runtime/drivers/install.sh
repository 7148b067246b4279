#!/usr/bin/env bash
# Installs this folder's packages, Node 24 among them, unless they are up to date.
set -euo pipefail
cd "$(dirname "$0")"

if ! cmp -s package-lock.json node_modules/installed-lock.json; then
  npm ci --no-audit --no-fund --loglevel error
  # The one install script that is needed: it takes Node's binary from the registry.
  npm rebuild node --ignore-scripts=false --loglevel error
  cp package-lock.json node_modules/installed-lock.json
fi
