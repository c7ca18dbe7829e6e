// Serves the studio's files, and nothing else, to this computer alone.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { InputError } from "@rossby/core";
import { filesIn, SITE } from "./site.ts";

/** Where `serveStudio` listens, and what it serves. */
export interface StudioOptions {
  /** 0 takes any free port. Default: 8642, or a free one if that is taken. */
  port?: number | undefined;
  /** The folder to serve. Default: the installed studio. */
  folder?: string | undefined;
}

/** A server of the studio that is listening. */
export interface Studio {
  url: string;
  close(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 8642;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
};

const HEADERS = {
  // These two let the page's workers share memory.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  // The page states its policy itself. Workers get theirs only from here.
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; style-src 'self'; img-src 'self' blob:",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

/** Another name would be that of a foreign site which has pointed its address here. */
const isOwnHost = (host = "") => /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host);

function responder(files: ReadonlyMap<string, string>) {
  const compressed = new Map<string, Buffer>();
  async function compress(path: string): Promise<Buffer> {
    const bytes = compressed.get(path) ?? (await promisify(gzip)(await readFile(path)));
    compressed.set(path, bytes);
    return bytes;
  }

  return async ({ method, url = "", headers }: IncomingMessage, response: ServerResponse) => {
    const refuse = (status: number, text: string) =>
      void response.writeHead(status, { ...HEADERS, "Content-Type": TYPES[".txt"] }).end(text);
    if (!isOwnHost(headers.host)) return refuse(403, "The studio answers only on localhost.");
    if (method !== "GET" && method !== "HEAD") return refuse(405, "The studio only serves files.");
    // The address is only ever looked up, so it cannot lead out of the folder.
    const [address] = url.split("?");
    const path = files.get(address === "/" ? "/index.html" : address);
    if (!path) return refuse(404, "The studio has no such file.");
    const packs = extname(path) !== ".webp" && /\bgzip\b/.test(`${headers["accept-encoding"]}`);
    const body = await (packs ? compress(path) : readFile(path)).catch(() => undefined);
    if (!body) return refuse(404, "The studio's files have changed. Start it again.");
    response.writeHead(200, {
      ...HEADERS,
      ...(address.startsWith("/code/") && { "Cache-Control": "max-age=31536000, immutable" }),
      ...(packs && { "Content-Encoding": "gzip" }),
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
      "Content-Length": body.length,
    });
    response.end(body);
  };
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    if (port === undefined) return listen(server, 0);
    throw new InputError(`Port ${port} is ${code === "EACCES" ? "not allowed" : "in use"}.`, {
      hint: "Choose another, or leave it out.",
    });
  }
}

/** Starts serving the studio on loopback. */
export async function serveStudio({ port, folder = SITE }: StudioOptions = {}): Promise<Studio> {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 2 ** 16))
    throw new InputError(`must be a whole number from 0 to 65535, not ${port}.`, { key: ["port"] });
  const server = createServer(responder(filesIn(folder)));
  await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
