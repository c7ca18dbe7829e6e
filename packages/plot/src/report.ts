import { Markup, markup } from "./markup.ts";

export interface Picture {
  /** Says what it shows, for those who cannot see it. */
  description: string;
  /** A `data:` URL, so that the page stands alone. */
  source: string;
}

export interface ReportSection {
  heading: string;
  pictures?: readonly Picture[];
  /** Rows of a name and a value. */
  table?: readonly (readonly [string, string])[];
  items?: readonly string[];
  code?: string;
}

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
  pre { padding: 1rem; overflow-x: auto; background: #f4f6f8; border-radius: 6px }
`);

function sectionOf({
  heading,
  pictures = [],
  table = [],
  items = [],
  code = "",
}: ReportSection): Markup | false {
  if (pictures.length + table.length + items.length + code.length === 0) return false;
  const images = pictures.map(
    ({ description, source }) => markup`<img alt="${description}" src="${source}">`,
  );
  const rows = table.map(
    ([name, value]) => markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>`,
  );
  const parts = [
    images.length > 0 && markup`<div class="pictures">${images}</div>`,
    rows.length > 0 && markup`<table>${rows}</table>`,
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
