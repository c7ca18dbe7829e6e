// The connection to a queue. No message from here holds its password.
import { InputError } from "@rossby/core";
import type { Redis } from "ioredis";

export const QUEUE = "rossby";

export interface Connection {
  redis: Redis;
  /** The address, fit to be shown. */
  label: string;
  /** An error's message, fit to be shown. */
  describe(error: unknown): string;
}

function addressOf(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (
    url &&
    /^rediss?:$/.test(url.protocol) &&
    url.hostname &&
    /^(\/\d*)?$/.test(url.pathname) &&
    !url.search &&
    !url.hash &&
    !/%(?![\da-f]{2})/i.test(text)
  )
    return url;
  throw new InputError("must be like redis://HOST:PORT, or redis://:PASSWORD@HOST:PORT/DATABASE.", {
    place: "--queue",
    hint: "In a password, write characters such as / # ? % as %2F %23 %3F %25.",
  });
}

/** The first attempt must succeed. After that it is kept up for ever, and `onNotice` is told when it is lost and found. */
export async function connect(
  address: string,
  onNotice?: (notice: string) => void,
): Promise<Connection> {
  const url = addressOf(address);
  const label = `${url.protocol}//${url.host}${url.pathname}`;
  const secrets = [url.password, decodeURIComponent(url.password)].filter(Boolean);
  const describe = (error: unknown) => {
    const { message, code } = error as NodeJS.ErrnoException;
    return secrets.reduce(
      (text, secret) => text.replaceAll(secret, "***"),
      message || code || "unknown error",
    );
  };
  const { Redis } = await import("ioredis");
  let [established, lost] = [false, false];
  let cause: unknown;
  const redis = new Redis(url.href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (count) => (established ? Math.min(200 * count, 2000) : null),
  });
  redis.on("error", (error) => {
    cause ??= error;
  });
  try {
    await redis.connect();
    if (cause) throw cause;
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    throw new InputError(`cannot use ${label}: ${describe(cause ?? error).replace(/\.$/, "")}.`, {
      place: "--queue",
    });
  }
  established = true;
  const tell = (isLost: boolean) => () => {
    if (lost !== isLost)
      onNotice?.(isLost ? `Lost ${label}, and waiting for it.` : `${label} is back.`);
    lost = isLost;
  };
  redis.on("reconnecting", tell(true)).on("ready", tell(false));
  return { redis, label, describe };
}

/** Waits for some work, but no longer than some milliseconds: a command to a lost Redis waits for ever. */
export async function atMost<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
  });
  return Promise.race([work.catch(() => undefined), late]).finally(() => clearTimeout(timer));
}
