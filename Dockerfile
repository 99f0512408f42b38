# The reference service. To serve your own contract, mount it and change the command: see docs/deployment.md.
FROM node:20-bookworm AS build
ENV SCARF_ANALYTICS=false
WORKDIR /app
COPY . .
# This image has the compiler that sqlite3 needs where no binary can be downloaded. Installing runs the build.
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8000
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/openapi openapi
COPY --from=build /app/generated generated
COPY --from=build /app/src/service src/service
RUN install -d -o node -g node data
# The image's "node" user, by number, so that Kubernetes can see that it is not root.
USER 1000:1000
VOLUME /app/data
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["serve", "--handlers", "src/service/handlers.ts", "--seed", "openapi/seed"]
