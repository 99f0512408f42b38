/** The URL that a starting server prints. It is killed if that takes longer than `limitMs`. `closed` is its end. */
export async function urlWhenReady(child, closed, limitMs) {
  const timer = setTimeout(() => child.kill('SIGKILL'), limitMs);
  let output = '';
  const ready = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        const [, url] = /^API +(http:\S+)\n/m.exec((output += text)) ?? [];
        if (url) resolve(url);
      });
    }
  });

  const url = await Promise.race([ready, closed.then(() => undefined)]).finally(() => clearTimeout(timer));
  if (!url) throw new Error(`The server did not start: ${output.trim()}`);
  return url;
}
