export default async function stop() {
  for (const server of globalThis.servers ?? []) await server.stop();
}
