// Offers the command line of the HiGHS executable over the npm package "highs":
//
//   node highs.cjs --model_file m.lp [--options_file o.txt] [--time_limit 5] --solution_file s.sol
//
// The solution file has the executable's format, as far as the values of the columns.
'use strict';

const fs = require('node:fs');
const { parseArgs } = require('node:util');

/** Reads lines of the form "name = value". */
function readOptions(path) {
  const options = {};
  for (const [, name, text] of fs.readFileSync(path, 'utf8').matchAll(/^\s*(\w+)\s*=\s*(\S+)/gm)) {
    const isFlag = text === 'true' || text === 'false';
    options[name] = isFlag ? text === 'true' : Number.isNaN(Number(text)) ? text : Number(text);
  }
  return options;
}

function formatSolution({ Status, ObjectiveValue, Columns }) {
  const header = `Model status\n${Status}\n\n# Primal solution values\n`;
  const columns = Object.entries(Columns ?? {});
  if (!Number.isFinite(ObjectiveValue) || columns.length === 0 || columns.some(([, c]) => c.Primal === undefined)) {
    return `${header}None\n`;
  }
  const values = columns.map(([name, column]) => `${name} ${column.Primal}\n`).join('');
  return `${header}Feasible\nObjective ${ObjectiveValue}\n# Columns ${columns.length}\n${values}`;
}

async function main() {
  const text = { type: 'string' };
  const { values: flags } = parseArgs({
    args: process.argv.slice(2),
    options: { model_file: text, options_file: text, time_limit: text, solution_file: text },
  });
  if (!flags.model_file || !flags.solution_file) {
    throw new Error('--model_file and --solution_file are required');
  }
  const options = { output_flag: false, ...(flags.options_file && readOptions(flags.options_file)) };
  if (flags.time_limit) {
    options.time_limit = Number(flags.time_limit);
  }
  const highs = await require('highs')();
  const solution = highs.solve(fs.readFileSync(flags.model_file, 'utf8'), options);
  fs.writeFileSync(flags.solution_file, formatSolution(solution));
  return solution.Status === 'Empty' ? 1 : 0;
}

// Exiting at once spares the wait for WebAssembly's background compilation.
main().then(process.exit, (error) => {
  process.stderr.write(`${error.message ?? error}\n`, () => process.exit(1));
});
