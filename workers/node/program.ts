import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { hidePasswords } from './passwords.ts';

// Each command is imported only when it is called, to keep startup fast.

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

export const program = new Command('espalier')
  .description('Runs the specs that are drawn in the Espalier studio.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message, write) => write(hidePasswords(message)) })
  .showHelpAfterError('Add --help to see how to call it.')
  .addHelpText(
    'after',
    `
Results go to standard output or --out; errors, warnings, notes and progress go to standard error.
Exit status: 0 done, 1 the data or the run failed, 2 the call or the spec is wrong.`,
  );

program
  .command('run')
  .description('run a flow of a spec on data')
  .argument('<spec>', 'the spec, a JSON file')
  .option(
    '-i, --input <name=file...>',
    'the data of an input: a file, a folder, a pattern, - for stdin, or postgres://…; repeat it for more files; with one input, no name is needed',
    collect,
  )
  .option('--flow <name>', 'the flow to run (default: the last)')
  .option('-f, --format <format>', "the result's format (default: by the extension of --out, else json)")
  .option('-o, --out <path>', 'a file, a folder or postgres://…, written whole or not at all')
  .option('--engine <engine>', 'run the flow as SQL: duckdb, on the files, or postgres://…, where the tables are')
  .option('--param <name=value>', "a value for one of the spec's parameters; may be repeated", collect)
  .option('--today <day>', 'the day that today() gives, such as 2026-04-15')
  .option('--strict', 'fail on any warning')
  .option('--raw', "in CSV, put no ' before text that a spreadsheet would run as a formula")
  .option('--delimiter <character>', 'in CSV, what stands between cells: , ; | or tab', (text) =>
    /^(tab|\\t)$/.test(text) ? '\t' : text,
  )
  .option('--decimal <mark>', 'in CSV, the decimal mark: . or ,')
  .option(
    '--also <flow>',
    "add another flow's result, as a sheet of xlsx or a section of html; may be repeated",
    collect,
  )
  .option('--flat', 'write a nested report as one row for each innermost entry')
  .option('--bom', 'start CSV with a byte-order mark, by which Excel knows UTF-8')
  .option('--spaced-times', 'in CSV, a space between a date and its time, as Excel needs')
  .addHelpText(
    'after',
    `
Formats:
  rows or documents   json jsonl yaml xml csv tsv xlsx parquet html
  tables              json sqlite sql xlsx, and as a folder csv parquet
  trees               json brackets ptb tueba negra conllx cypher

Examples:
  espalier run report.json --input sales.csv --out report.xlsx
  espalier run report.json --input sales=sales.csv --input people=people.xlsx
  espalier run report.json --input "sales=2026-*.csv"
  espalier run report.json --input sales.csv --param region=West --param year=2026
  espalier run orders.json --input orders.jsonl --out postgres://loader@db/shop
  espalier run report.json --input sales.parquet --engine duckdb`,
  )
  .action(async (spec, options) => (await import('./commands/run.ts')).run(spec, options));

program
  .command('check')
  .description('check a spec without running it')
  .argument('<spec>', 'the spec, a JSON file')
  .action(async (spec) => (await import('./commands/check.ts')).check(spec));

program
  .command('suggest')
  .description('print a spec that turns a file into tables, or into an example')
  .argument('<file>', 'the data')
  .option('--example <output.json>', 'the result that is wanted; of a list, the first entries are enough')
  .option('--split', 'divide flat rows into related tables')
  .option('--column <name>', 'find a formula for this column, whose filled cells are the examples')
  .addHelpText(
    'after',
    `
Examples:
  espalier suggest orders.json > orders.espalier.json
  espalier suggest sales.csv --split > sales.espalier.json
  espalier suggest people.csv --column initials > initials.espalier.json
  espalier suggest sales.csv --example wanted.json > report.espalier.json`,
  )
  .action(async (file, options) => (await import('./commands/suggest.ts')).suggest(file, options));

program
  .command('export')
  .description('print a flow as TypeScript or SQL')
  .argument('<spec>', 'the spec, a JSON file')
  .addOption(
    new Option('--to <target>', 'the language').choices(['typescript', 'duckdb', 'postgres']).makeOptionMandatory(),
  )
  .option('--flow <name>', 'the flow to export (default: the last)')
  .option('--param <name=value>', "a value for one of the spec's parameters; may be repeated", collect)
  .option('--today <day>', 'fix the day that today() gives, such as 2026-04-15')
  .option('-i, --input <name=file...>', 'a sample of an input, which supplies its columns and their types', collect)
  .addHelpText(
    'after',
    `
Example:
  espalier export report.json --to postgres --input sales.csv > report.sql`,
  )
  .action(async (spec, options) => (await import('./commands/export.ts')).exportCode(spec, options));

program
  .command('studio')
  .description('serve the studio on this computer')
  .option('-p, --port <number>', 'the port on 127.0.0.1; 0 for any free one', portNumber, 4747)
  .action(async (options) => (await import('./commands/studio.ts')).studio(options));
