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
