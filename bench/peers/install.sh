#!/usr/bin/env bash
# Installs what the benchmark compares against, apart from the product's own packages.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v wrk >/dev/null || ! /usr/bin/python3 -c 'import fastapi, sqlalchemy, uvicorn, uvloop, httptools, psycopg2, jwt' 2>/dev/null; then
  packages="wrk python3-fastapi python3-sqlalchemy python3-uvicorn python3-uvloop python3-httptools python3-psycopg2 python3-jwt"
  [ "$(id -u)" = 0 ] || { echo "Install these Debian packages first: $packages" >&2; exit 1; }
  apt-get update -qq && apt-get install -y -qq $packages
fi

[ -f floor/node_modules/.ready ] || (cd floor && npm install --no-package-lock && touch node_modules/.ready)

# Platformatic needs a newer Node, so its SQLite driver is built for that one.
[ -f platformatic/node_modules/.ready ] || (
  cd platformatic
  npm install --no-package-lock --ignore-scripts --loglevel=error
  npm rebuild node
  headers=$(dirname "$(echo "$PWD"/node_modules/node/node_modules/*/include)")
  npm_config_nodedir=$headers PATH=$PWD/node_modules/node/bin:$PATH npm rebuild better-sqlite3
  touch node_modules/.ready
)
