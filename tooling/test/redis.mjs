import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a Redis of our own on loopback, which keeps nothing on disk. */
export async function startRedis({ password, port }) {
  port ??= await freePort();
  const settings = { bind: "127.0.0.1", port, save: "", requirepass: password };
  const server = spawn(
    "redis-server",
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
  );
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => /Ready to accept/.test(text) && resolve());
    server.on("error", reject).on("exit", () => reject(new Error("Redis did not start.")));
  });
  return {
    ...{ port, password, pid: server.pid },
    url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`,
    kill: () => server.kill("SIGKILL") && once(server, "exit"),
  };
}
