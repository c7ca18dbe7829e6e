#!/usr/bin/env node
import { main } from "./program.ts";

// A reader that closes the pipe early, like `head`, is no reason to stop a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

process.exitCode = await main(process.argv);
