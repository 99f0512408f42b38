export default {
  increment: ({ params, resources }) => resources.Entry.update(params.id, ({ count }) => ({ count: count + 1 })),
  memory() {
    globalThis.gc();
    return process.memoryUsage();
  },
};
