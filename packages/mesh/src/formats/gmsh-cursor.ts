import { InputError } from "@rossby/core";
import { decodeText, toNumber } from "@rossby/core/internal/text";

const NEWLINE = 10;
const SPACE = 32;
const LONGEST_LINE = 1000;

/** Reads a Gmsh file's lines of text, and its numbers, which are words or bytes. */
export class Cursor {
  binary = false;
  littleEndian = true;
  /** The bytes of a binary count. */
  sizeBytes = 8;
  section = "";
  private at = 0;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get isAtEnd(): boolean {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.at >= this.bytes.length;
  }

  fail(problem: string, hint?: string): never {
    const line = this.bytes.subarray(0, this.at - 1).filter((byte) => byte === NEWLINE).length + 1;
    throw new InputError(problem, {
      place: this.binary ? `byte ${this.at}` : `line ${line}`,
      hint,
    });
  }

  /** The next line that is not blank. */
  line(): string {
    if (this.isAtEnd) this.fail(`The file ends within $${this.section}.`);
    const start = this.at;
    this.at = this.bytes.indexOf(NEWLINE, start) + 1 || this.bytes.length;
    return decodeText(this.bytes.subarray(start, Math.min(this.at, start + LONGEST_LINE))).trim();
  }

  /** Moves past the next place that has some text, in any letter case. */
  skipPast(text: string): void {
    const codes = new TextEncoder().encode(text);
    const differs = (code: number, n: number) =>
      (this.bytes[this.at + n] | SPACE) !== (code | SPACE);
    while (codes.some(differs)) {
      this.at = this.bytes.indexOf(codes[0], this.at + 1);
      if (this.at < 0) {
        this.at = this.bytes.length;
        this.fail(`The file ends within $${this.section}.`);
      }
    }
    this.at += codes.length;
  }

  int(): number {
    if (this.binary) return this.view.getInt32(this.advance(4), this.littleEndian);
    const value = this.word();
    return Number.isInteger(value)
      ? value
      : this.fail(`$${this.section} has ${value} where a whole number should be.`);
  }

  size(): number {
    if (!this.binary) return this.int();
    const at = this.advance(this.sizeBytes);
    return this.sizeBytes === 4
      ? this.view.getUint32(at, this.littleEndian)
      : Number(this.view.getBigUint64(at, this.littleEndian));
  }

  real(): number {
    return this.binary ? this.view.getFloat64(this.advance(8), this.littleEndian) : this.word();
  }

  /** `count` values. They are read one by one, so a false count meets the file's end, not memory's. */
  list(count: number, kind: "int" | "size" | "real"): number[] {
    const values = [];
    while (values.length < count) values.push(this[kind]());
    return values;
  }

  private advance(length: number): number {
    if (this.at + length > this.bytes.length) this.fail(`The file ends within $${this.section}.`);
    this.at += length;
    return this.at - length;
  }

  private word(): number {
    if (this.isAtEnd) this.fail(`The file ends within $${this.section}.`);
    let word = "";
    while (this.bytes[this.at] > SPACE && word.length < 64)
      word += String.fromCharCode(this.bytes[this.at++]);
    // Spaces part the numbers, so a comma can only be a decimal mark.
    const value = toNumber(word.replace(/,(?=\d)/, "."));
    return Number.isFinite(value)
      ? value
      : this.fail(`$${this.section} has "${word}" where a number should be.`);
  }
}
