// Numbers as people and their programs write them.

/** From a full-width letter, digit or bracket down to its form in ASCII. */
const FULL_WIDTH_SHIFT = 0xfee0;

/** Text with typeset minus and multiplication signs, and full-width forms, made plain. It keeps its length. */
export function plainSigns(text: string): string {
  return text
    .replace(/[−–‑]/g, "-")
    .replace(/[×·⋅]/g, "*")
    .replace(/[！-～]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) - FULL_WIDTH_SHIFT));
}

/** A number without a sign, as in `12`, `.5`, `2e-11` or Fortran's `1.0D-4`. */
export const UNSIGNED_NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?`;

const NUMBER = new RegExp(`^[-+]?${UNSIGNED_NUMBER}$`);

/** The value of such a number, with or without a sign. Any other text gives NaN. */
export const toNumber = (text: string): number =>
  NUMBER.test(text) ? Number(text.replace(/d/i, "e")) : Number.NaN;

export type Mark = "." | ",";

export const otherMark = (mark: Mark): Mark => (mark === "." ? "," : ".");

/** Thousands that are set off by spaces, apostrophes or the mark that is not the decimal one. */
const GROUPED: Record<Mark, RegExp> = {
  ".": /^[-+]?[1-9]\d{0,2}([, '’])\d{3}(?:\1\d{3}){0,5}(?:\.\d+)?$/,
  ",": /^[-+]?[1-9]\d{0,2}([. '’])\d{3}(?:\1\d{3}){0,5}(?:,\d+)?$/,
};

/** The value of a number whose decimal mark is `mark`, or NaN if it cannot be read so. */
export function withDecimalMark(text: string, mark: Mark): number {
  const [, grouping] = GROUPED[mark].exec(text) ?? [];
  const digits = grouping ? text.replaceAll(grouping, "") : text;
  return digits.includes(otherMark(mark)) ? Number.NaN : toNumber(digits.replace(",", "."));
}

/** The mark of a number like 1,234 or 1.234, which alone does not tell decimals from thousands. */
export const unclearMark = (text: string): Mark | undefined =>
  /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1] as Mark | undefined;

/** The marks that some numbers surely use for decimals, and for thousands. */
export function marksIn(texts: Iterable<string>): { decimal: Set<Mark>; thousands: Set<Mark> } {
  const marks = { decimal: new Set<Mark>(), thousands: new Set<Mark>() };
  for (const text of texts) {
    if (!/[.,]/.test(text) || unclearMark(text)) continue;
    const mark = ([".", ","] as const).find((each) => !Number.isNaN(withDecimalMark(text, each)));
    if (!mark) continue;
    marks.decimal.add(mark);
    if (text.includes(otherMark(mark))) marks.thousands.add(otherMark(mark));
  }
  return marks;
}
