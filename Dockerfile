# The reference service. To serve your own contract, mount it and change the command: see docs/deployment.md.
FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci --ignore-scripts && npm run build
# The reference service needs three packages that Specbound does not. They stay at their locked versions.
RUN for name in eta js-tiktoken openai; do \
      npm pkg set "dependencies.$name=*" && npm pkg delete "devDependencies.$name" || exit 1; \
    done
RUN npm prune --omit=dev --ignore-scripts && mkdir data

FROM node:20-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8000
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/openapi openapi
COPY --from=build /app/generated generated
COPY --from=build /app/src/service src/service
COPY --from=build --chown=1000:1000 /app/data data
# The image's "node" user, by number, so that Kubernetes can see that it is not root.
USER 1000:1000
VOLUME /app/data
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["serve", "--handlers", "src/service/handlers.ts", "--seed", "openapi/seed"]
