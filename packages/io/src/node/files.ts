import {
  closeSync,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@rossby/core";
import { decodeText } from "@rossby/core/internal/text";
import { LONGEST_TEXT } from "../bytes.ts";
import type { ByteSource } from "../netcdf/format.ts";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached the largest size allowed",
};

/** Why a file operation failed, in plain words. */
export function reasonFor(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** A file could not be written. The command exits with 1. */
export class WriteError extends Error {
  override readonly name = "WriteError";

  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(`Cannot write ${path}: ${reasonFor(cause)}.`, { cause });
  }
}

/** Opens a file for the time of `action`. */
function withFile<T>(path: string, flags: string, action: (file: number) => T): T {
  const file = openSync(path, flags);
  try {
    return action(file);
  } finally {
    closeSync(file);
  }
}

/** Changes a file, and returns when the change is on the disk. */
export function writeDurably(
  path: string,
  flags: "w" | "r+" | "a",
  change: (file: number) => void,
): void {
  try {
    withFile(path, flags, (file) => {
      change(file);
      fsyncSync(file);
    });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? new WriteError(path, error) : error;
  }
}

/** Writes pieces one after another from `position` on. */
export function writePieces(file: number, pieces: Iterable<Uint8Array>, position: number): void {
  let at = position;
  for (const piece of pieces) {
    for (let done = 0; done < piece.length; )
      done += writeSync(file, piece, done, piece.length - done, at + done);
    at += piece.length;
  }
}

/** What a file is called until it is whole. */
export const PARTIAL = ".partial";

/** Writes a file so that a crash at any moment leaves either the old one or the new one. */
export function writeAtomically(
  path: string,
  contents: string | Uint8Array | Iterable<Uint8Array>,
): void {
  const pieces =
    typeof contents === "string"
      ? [Buffer.from(contents)]
      : contents instanceof Uint8Array
        ? [contents]
        : contents;
  try {
    writeDurably(path + PARTIAL, "w", (file) => writePieces(file, pieces, 0));
    renameSync(path + PARTIAL, path);
  } catch (error) {
    rmSync(path + PARTIAL, { force: true });
    throw new WriteError(path, error instanceof WriteError ? error.cause : error);
  }
  try {
    withFile(dirname(path), "r", fsyncSync);
  } catch {
    // Some systems cannot flush a folder. The rename is atomic all the same.
  }
}

const PIECE = 65_536;

function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${reasonFor(error)}.`);
  }
}

/** Reads a file of at most `longest` bytes. It may be a pipe, whose size shows only as it is read. */
export function readBytes(path: string, longest: number): Uint8Array {
  const tooLong = new Error(`it is over ${longest / 1e6} MB long`);
  return reading(path, () =>
    withFile(path, "r", (file) => {
      if (fstatSync(file).size > longest) throw tooLong;
      const pieces: Uint8Array[] = [];
      for (let size = 0; size <= longest; size += pieces[pieces.length - 1].length) {
        const piece = new Uint8Array(PIECE);
        const count = readSync(file, piece);
        if (count === 0) return Buffer.concat(pieces);
        pieces.push(piece.subarray(0, count));
      }
      throw tooLong;
    }),
  );
}

/** Reads a text file in any common encoding. */
export const readText = (path: string, longest = LONGEST_TEXT): string =>
  decodeText(readBytes(path, longest));

/** A file as a source of bytes. It is open only during each read, so it needs no closing. */
export function fileSource(path: string, label = path): ByteSource {
  const { size } = reading(path, () => statSync(path));
  return {
    label,
    size,
    read(position, length) {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
      const count = reading(path, () =>
        withFile(path, "r", (file) => readSync(file, bytes, 0, bytes.length, position)),
      );
      return bytes.subarray(0, count);
    },
  };
}
