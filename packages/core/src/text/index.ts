// Text as people have it, for the readers of the other packages.
export { decodeText, plainText } from "./decode.ts";
export { plainSigns, toNumber, UNSIGNED_NUMBER } from "./numbers.ts";
export { type Heading, type Row, Table } from "./table.ts";
