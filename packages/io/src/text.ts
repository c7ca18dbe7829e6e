/** Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join(
      "",
    );
  }
}

/** Text from UTF-8, UTF-16 or Windows-1252, with plain line ends and spaces, and no byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes)
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u202f]/g, " ");
}

/** Text with the minus signs and multiplication signs of typeset mathematics made plain. */
export function plainSigns(text: string): string {
  return text.replace(/[−–]/g, "-").replace(/[×·⋅]/g, "*");
}

/** A number without a sign, as in `12`, `.5`, `2e-11` or Fortran's `1.0D-4`. */
export const UNSIGNED_NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?`;

export const toNumber = (text: string): number => Number(text.replace(/d/i, "e"));

/** The edits, counting a swap of neighbours as one, that turn one word into another. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** "Did you mean …?" if a choice is close to `word`, or else the list of choices. */
export function suggest(word: string, choices: readonly string[]): string {
  const typed = word.slice(0, 64).toLowerCase();
  const distanceTo = (choice: string) => {
    const [shorter, longer] = [typed, choice.toLowerCase()].sort((a, b) => a.length - b.length);
    return Math.min(
      editDistance(shorter, longer),
      shorter.length > 3 && longer.includes(shorter) ? 1.5 : 99,
    );
  };
  const closest = Math.min(...choices.map(distanceTo));
  if (closest > Math.max(1, (typed.length + 2) / 3))
    return `The choices are: ${choices.join(", ")}.`;
  const near = choices.filter((choice) => distanceTo(choice) === closest);
  return `Did you mean ${near.map((choice) => `"${choice}"`).join(" or ")}?`;
}
