// Builds every package. With --command it builds only the `rossby` command, and with --prepare
// only the root package, for npm to pack or install.
import { build } from "./build.mjs";

const [mode] = process.argv.slice(2);

if (mode === "--command") build(["bundle"]);
else if (mode !== "--prepare") build(["bundle", "types", "build"]);
// pnpm runs `prepare` too, in the middle of the install that a build starts.
else if (!process.env.npm_config_user_agent?.startsWith("pnpm")) build(["bundle", "types"]);
