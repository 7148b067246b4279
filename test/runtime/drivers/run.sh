#!/usr/bin/env bash
# Installs this folder's packages, and runs the tests that need them, on Node 24.
# It needs POSTGRES_URL and MYSQL_URL. Arguments go to vitest.
set -euo pipefail
cd "$(dirname "$0")"

./install.sh
export PATH=$PWD/node_modules/.bin:$PATH

# `generate` does not use the schema engine, but downloads it unless some file is named.
CHECKPOINT_DISABLE=1 PRISMA_SCHEMA_ENGINE_BINARY=$PWD/run.sh prisma generate --no-hints >/dev/null

cd ../../..
node node_modules/vitest/vitest.mjs run --config test/runtime/drivers/vitest.config.js "$@"
