import { start } from "../../integration/support/run.js";

/** The editor's side of the Language Server Protocol, over stdio. `answer` replies to the server's requests. */
export function connect(cwd, commandLine, answer) {
  const server = start(cwd, commandLine);
  const waiting = [];
  let buffer = Buffer.alloc(0);
  let lastId = 0;

  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const next = (matches) => new Promise((resolve) => waiting.push({ matches, resolve }));

  server.stdout.on("data", (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(buffer.toString("latin1", 0, 40));
      const end = header ? header[0].length + Number(header[1]) : Infinity;
      if (buffer.length < end) return;
      const message = JSON.parse(buffer.toString("utf8", header[0].length, end));
      buffer = buffer.subarray(end);
      if (message.method && "id" in message) send({ id: message.id, result: answer(message) ?? null });
      const index = waiting.findIndex(({ matches }) => matches(message));
      if (index >= 0) waiting.splice(index, 1)[0].resolve(message);
    }
  });

  return {
    notify: (method, params) => send({ method, params }),
    serverRequest: (method) => next((message) => message.method === method),
    async request(method, params) {
      const id = (lastId += 1);
      send({ id, method, params });
      const { result, error } = await next((message) => message.id === id && !message.method);
      if (error) throw new Error(error.message);
      return result;
    },
    close: () => server.kill(),
  };
}
