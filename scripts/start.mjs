// `npm start [-- ARGS]`: sets up, then runs `rossby ARGS`, or the North Atlantic without ARGS.
import { build } from "./build.mjs";

build(["bundle"]);

// npm moves to the root of the clone; the user's paths are relative to where they were.
process.chdir(process.env.INIT_CWD ?? ".");
if (process.argv.length === 2) process.argv.push("run", "north-atlantic");

await import("../dist/bin.js");
