import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PUBLIC_ENTRIES, ROOT, ROOT_ENTRIES } from "../api/entries.mjs";

/** The names that an entry exports, with `type` before those that are not values. */
function namesOf({ source }) {
  const text = readFileSync(join(ROOT, source), "utf8").replace(/^\/\/.*/gm, "");
  const statements = text.split(";").filter((statement) => statement.trim());
  return statements.flatMap((statement) => {
    const [, types = "", list, from] = /^\s*export (type )?(?:\*|\{(.*)\}) from "(.*)"$/s.exec(
      statement,
    );
    const items = list?.split(",").map((item) => item.trim().replace(/\w+ as /, ""));
    return items?.filter(Boolean).map((item) => types + item) ?? `all of ${from}`;
  });
}

// A name that has been released stays for good. After adding one, run `npx vitest run exports --update`.
test("the packages export what they have promised", async () => {
  const pages = [...PUBLIC_ENTRIES, ...ROOT_ENTRIES].map((entry) => {
    const names = entry.same ? [`all of ${entry.same.specifier}`] : namesOf(entry).sort();
    return `${[entry.specifier, ...names].join("\n  ")}\n`;
  });
  await expect(pages.join("")).toMatchFileSnapshot("exports.txt");
});

test("the root package gives every library", () => {
  const missing = PUBLIC_ENTRIES.filter(
    (entry) => !ROOT_ENTRIES.some(({ same }) => same === entry),
  );
  expect(missing.map(({ specifier }) => specifier)).toEqual(["@rossby/studio/node"]);
});
