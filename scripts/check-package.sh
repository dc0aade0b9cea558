#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL, and runs the README's example in each.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

npm pack --silent --pack-destination "$work"
tarball=$(echo "$work"/fieldloom-*.tgz)
npx publint run --strict "$tarball"
npx attw "$tarball" --profile esm-only --exclude-entrypoints plain.css tailwind.css

for source in "$tarball" "git+file://$root#$(git rev-parse HEAD)"; do
  app=$(mktemp -d -p "$work")
  cd "$app"
  echo '{ "type": "module", "private": true }' > package.json
  npm install --silent --no-audit --no-fund "$source" @types/node@20
  awk '/^```ts$/ { inside = 1; next } inside && /^```$/ { exit } inside' "$root/README.md" > example.ts
  grep -q fieldloom example.ts
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2023 --types node example.ts
  "$root/node_modules/.bin/tsc" --noEmit --module nodenext --target es2023 --types node example.ts
  node example.js
  node --input-type=commonjs -e "require('node:assert').equal(typeof require('fieldloom').Form, 'function')"
done
echo 'The package works from a tarball and from git.'
