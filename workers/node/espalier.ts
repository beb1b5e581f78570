#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EspalierError, problemsOf } from '../core/data/problem.ts';
import { program } from './program.ts';
import { printProblems } from './terminal.ts';

// The bundled libraries' plans, such as pg's for ~/.pgpass, are nothing that a user can act on.
process.noDeprecation = true;

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') printProblems(problemsOf(new Error(`The result could not be written: ${error.message}`)));
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && 2;
    return;
  }
  printProblems(problemsOf(error));
  process.exitCode = error instanceof EspalierError && error.fault === 'spec' ? 2 : 1;
});
