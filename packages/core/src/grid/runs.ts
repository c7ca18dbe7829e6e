/** The stretches [begin, end) of row j of a `width`-wide mask of 0s and 1s in which it has one value. */
export function runsOf(
  mask: Uint8Array,
  width: number,
  j: number,
  value: 0 | 1,
): { begin: number; end: number }[] {
  const row = mask.subarray(j * width, (j + 1) * width);
  const runs = [];
  for (let begin = row.indexOf(value); begin >= 0; ) {
    const next = row.indexOf(1 - value, begin);
    const end = next < 0 ? width : next;
    runs.push({ begin, end });
    begin = row.indexOf(value, end);
  }
  return runs;
}
