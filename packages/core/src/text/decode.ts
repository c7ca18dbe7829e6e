/** Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** The encoding that a byte-order mark shows, or the zero byte of a first letter in UTF-16. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

/** Node 20's decoder takes Windows-1252 for Latin-1, so the letters are looked up here. */
function fromWindows1252(bytes: Uint8Array): string {
  const wide = new Uint8Array(2 * bytes.length);
  bytes.forEach((byte, n) => {
    const code = byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
    wide[2 * n] = code & 0xff;
    wide[2 * n + 1] = code >> 8;
  });
  return new TextDecoder("utf-16le").decode(wide);
}

function decode(bytes: Uint8Array): string {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: !marked }).decode(bytes);
  } catch {
    return fromWindows1252(bytes);
  }
}

/** Text with plain line ends and spaces, composed accents, and no byte-order mark. */
export function plainText(text: string): string {
  return text
    .replace(/[\ufeff\u200b]/g, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u2009\u202f]/g, " ")
    .normalize("NFC");
}

/** Plain text from UTF-8, UTF-16 or Windows-1252. */
export const decodeText = (bytes: Uint8Array): string => plainText(decode(bytes));
