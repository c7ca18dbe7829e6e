import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sweep } from "@rossby/runner/node";
import { scratchFolders } from "../../../tooling/test/support.ts";
import { MODELS } from "../src/models.ts";
import { withGyre } from "./support.ts";

/** A scratch folder with gyre.yaml, and the ways to sweep that case and to read the result. */
export function sweepFixture() {
  const folder = withGyre(scratchFolders()());
  const at = (...parts) => join(folder, ...parts);
  const here = (out, set, more = {}) =>
    sweep(at("gyre.yaml"), { models: MODELS, out: at(out), set, plots: false, ...more });
  const flags = (set) => set.flatMap((change) => ["--set", change]);
  const fieldsOf = (out, member) =>
    readFileSync(at(out, "members", String(member).padStart(5, "0"), "fields.nc"));
  const list = (...parts) => (existsSync(at(...parts)) ? readdirSync(at(...parts)) : []);
  return { folder, at, here, flags, fieldsOf, list };
}
