// A job in the fragment of an address, which no server sees.
import { InputError } from "@rossby/core";
import { type Job, TASKS } from "../protocol.ts";

/** The longest case that a link or a dropped file may hold [bytes]. */
export const LONGEST_CASE = 200_000;

/** A built-in case by its name, or any case by its text, and the field to show. */
export interface Link extends Partial<Job> {
  name?: string | undefined;
  field?: string | undefined;
}

async function packed(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** It stops reading at the limit, since a short link can unpack to gigabytes. */
async function unpacked(code: string): Promise<string> {
  const binary = atob(code.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (sign) => sign.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= LONGEST_CASE; ) {
    const { value } = await reader.read();
    if (!value) return new Blob(pieces).text();
    pieces.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw new InputError("The case in this link is too long.");
}

export async function fragmentOf({ name, text, task, versus, field }: Link): Promise<string> {
  const yaml = name === undefined && text !== undefined ? await packed(text) : undefined;
  const parts = Object.entries({ case: name, task, versus, field, yaml });
  return `#${new URLSearchParams(parts.filter((part): part is [string, string] => part[1] !== undefined))}`;
}

export async function linkOf(fragment: string): Promise<Link> {
  const parts = new URLSearchParams(fragment.slice(1));
  const [name, yaml, task, versus, field] = ["case", "yaml", "task", "versus", "field"].map(
    (key) => parts.get(key) ?? undefined,
  );
  const damaged = new InputError("This link is damaged or cut short.", {
    hint: "Ask for it again, or copy the whole of it.",
  });
  if (fragment.length > 1 && name === undefined && yaml === undefined) throw damaged;
  const text = await (yaml === undefined ? undefined : unpacked(yaml))?.catch((error) => {
    throw error instanceof InputError ? error : damaged;
  });
  const rest = { task: TASKS.find((each) => each === task), versus, field };
  return text === undefined ? { name, ...rest } : { text, ...rest };
}
