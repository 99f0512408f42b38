export REDOCLY_TELEMETRY = off
export REDOCLY_SUPPRESS_UPDATE_NOTICE = true
export SCARF_ANALYTICS = false

SPECBOUND = node dist/cli/main.js
INSTALLED = node_modules/.package-lock.json
BUILT = dist/extensions.schema.json
SOURCES = $(shell find src assets scripts -type f)

.PHONY: help run build generate test lint lint-code lint-project format docs conformance upgrade faults bench

help: ## List these commands
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' Makefile | expand -t 14

run: $(BUILT) ## Serve the reference service on http://127.0.0.1:8000
	exec $(SPECBOUND) serve --handlers src/service/handlers.ts --seed openapi/seed

build: $(BUILT) ## Compile into dist/

generate: $(BUILT) ## Write generated/ from openapi/
	$(SPECBOUND) generate

test: $(BUILT) ## Run every test, on SQLite and on PostgreSQL
	npm test

lint: lint-code lint-project ## Check style, types, imports, the contract, generated/ and the package

lint-code: $(BUILT)
	npx eslint .

lint-project: $(BUILT)
	npx prettier --check .
	npx tsc
	npx tsc -p src/admin/page
	npx depcruise src
	npx redocly lint openapi/openapi.yaml
	$(SPECBOUND) generate --check
	npx knip
	npx publint --strict --pack false

format: $(INSTALLED) ## Format every file
	npx prettier --write .

docs: $(BUILT) ## Write the Redoc site into site/
	$(SPECBOUND) docs --out site

conformance: $(BUILT) ## Try each contract in CONTRACTS=DIR on the real server
	node conformance/main.js $(or $(CONTRACTS),conformance/contracts) $(ARGS)

upgrade: $(BUILT) ## Check that released data and programs still work; CONTRACTS=DIR adds contracts
	node upgrade/main.js $(CONTRACTS) $(ARGS)

faults: $(BUILT) ## Kill, restart and race servers, and count what is lost
	node faults/main.js $(ARGS)

bench: $(BUILT) ## Measure speed beside other servers
	node bench/main.js $(ARGS)

# Installing runs the build. A changed lock file keeps what it can, since sqlite3 may have to be compiled.
$(INSTALLED): package-lock.json
	if [ -d node_modules ]; then npm install; else npm ci; fi
	@touch $@ && touch -c $(BUILT)

$(BUILT): $(INSTALLED) $(SOURCES)
	[ -f $@ ] && [ -z "$$(find $(INSTALLED) src assets scripts -type f -newer $@)" ] || npm run build
