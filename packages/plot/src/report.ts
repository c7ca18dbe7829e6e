import { Markup, markup } from "./markup.ts";

/** An image in a report, with the words that stand for it. */
export interface Picture {
  /** Says what it shows, for those who cannot see it. */
  description: string;
  /** A `data:` URL, so that the page stands alone. */
  source: string;
}

/** Columns of numbers. The first cell of a row names it. */
export interface Table {
  head: readonly string[];
  rows: readonly (readonly string[])[];
}

/** A heading, and what stands under it. */
export interface ReportSection {
  heading: string;
  pictures?: readonly Picture[];
  /** Rows of a name and a value. */
  table?: readonly (readonly [string, string])[];
  tables?: readonly Table[];
  items?: readonly string[];
  code?: string;
}

/** A page of results. */
export interface Report {
  title: string;
  subtitle: string;
  /** Sections with nothing in them are left out. */
  sections: readonly ReportSection[];
}

const STYLE = new Markup(`
  body { margin: 0 auto; padding: 2rem 1.25rem 4rem; max-width: 76rem; font: 16px/1.5 system-ui, sans-serif; color: #22282e; background: #fff }
  h1 { margin: 0; font-size: 2rem; overflow-wrap: anywhere }
  h1 + p { margin: 0.25rem 0 0; color: #66707a }
  h2 { margin: 2.5rem 0 1rem; padding-bottom: 0.3rem; font-size: 1.2rem; border-bottom: 1px solid #dde2e6 }
  .pictures { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(32rem, 100%), 1fr)) }
  img { width: 100%; max-width: 56rem; justify-self: center }
  th { padding: 0.15rem 2rem 0.15rem 0; font-weight: normal; text-align: left; vertical-align: top; color: #66707a }
  .tables { display: flex; flex-wrap: wrap; gap: 1.5rem 3rem; align-items: start; margin-top: 1rem }
  .tables div { max-width: 100%; max-height: 32rem; overflow: auto }
  .tables table { border-collapse: collapse; font-variant-numeric: tabular-nums }
  .tables thead th { position: sticky; top: 0; color: inherit; background: #fff; border-bottom: 1px solid #dde2e6 }
  .tables :is(td, th + th) { padding: 0.15rem 0 0.15rem 1.25rem; text-align: right }
  pre { padding: 1rem; overflow-x: auto; background: #f4f6f8; border-radius: 6px }
`);

function tableOf({ head, rows }: Table): Markup {
  const titles = head.map((title) => markup`<th scope="col">${title}</th>`);
  const lines = rows.map(
    ([name, ...cells]) =>
      markup`<tr><th scope="row">${name}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`,
  );
  return markup`<div><table><thead><tr>${titles}</tr></thead>${lines}</table></div>`;
}

function sectionOf({
  heading,
  pictures = [],
  table = [],
  tables = [],
  items = [],
  code = "",
}: ReportSection): Markup | false {
  if ([pictures, table, tables, items, code].every(({ length }) => length === 0)) return false;
  const images = pictures.map(
    ({ description, source }) => markup`<img alt="${description}" src="${source}">`,
  );
  const rows = table.map(
    ([name, value]) => markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>`,
  );
  const parts = [
    images.length > 0 && markup`<div class="pictures">${images}</div>`,
    rows.length > 0 && markup`<table>${rows}</table>`,
    tables.length > 0 && markup`<div class="tables">${tables.map(tableOf)}</div>`,
    items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`,
    code !== "" && markup`<pre>${code}</pre>`,
  ];
  return markup`<section><h2>${heading}</h2>${parts}</section>\n`;
}

/** One HTML page that needs no other file, and runs no script. */
export function reportPage({ title, subtitle, sections }: Report): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p>${subtitle}</p>
${sections.map(sectionOf)}</body>
</html>
`.text;
}
