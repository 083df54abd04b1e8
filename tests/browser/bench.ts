// `cargo xtask bench` checks each model natively, in Chromium and with TLC, in turn, and prints a
// Markdown table. It fails if their answers differ, never because of a time.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { argumentsFor, INSPECT, PROVE } from "./bench/arguments.ts";
import { chromium, type Engine, type Measurement, native, tlc } from "./bench/engines.ts";
import { latencies } from "./bench/latency.ts";
import { type Model, modelsIn } from "./bench/models.ts";
import { Checker } from "./support/checker.ts";
import { firstLoadBytes, offlineBytes, openSite, type Site } from "./support/site.ts";

/** crates/xtask/src/bench.rs passes these as JSON. */
interface Settings {
  folders: string[];
  only: string[];
  skip: string[];
  slow: boolean;
  quick: boolean;
  arguments: boolean;
  proofs: boolean;
  timeout: number;
  interleave: string;
  jar: string | null;
}

type Name = "native" | "Chromium" | "TLC";
type Results = Partial<Record<Name, Measurement>>;

const settings: Settings = JSON.parse(process.argv[2] ?? "");
const notes: string[] = [];

function reportMismatch(model: Pick<Model, "name">, text: string): void {
  notes.push(`FAULT ${model.name}: ${text}`);
  process.exitCode = 1;
}

function isChosen({ name, slow }: Pick<Model, "name" | "slow">): boolean {
  const { only, skip } = settings;
  const matches = (part: string) => name.includes(part);
  return (
    (!only.length || only.some(matches)) &&
    !skip.some(matches) &&
    !(slow ? settings.quick : settings.slow)
  );
}

async function measure(model: Model, engines: [Name, Engine][]): Promise<Results> {
  const results: Results = {};
  const scratch = mkdtempSync(join(tmpdir(), "interleave-bench-"));
  const config = join(scratch, "Model.cfg");
  writeFileSync(config, model.configText);
  for (const [name, engine] of engines) {
    try {
      results[name] = await engine(
        { spec: model.spec, config, asWritten: model.asWritten },
        scratch,
      );
    } catch (error) {
      const cause = `${name}: ${String(error).split("\n")[0]}`;
      // This TLC is older than some models.
      if (name === "TLC") notes.push(`${model.name}: ${cause}`);
      else reportMismatch(model, cause);
    }
  }
  rmSync(scratch, { recursive: true });
  return results;
}

/** Counts must agree only for a pass: a search that finds an error may stop anywhere. */
function compare(model: Model, results: Results): void {
  const wanted = model.expected ?? results.TLC ?? results.native;
  for (const [name, { verdict, distinct }] of Object.entries(results)) {
    if (verdict !== wanted?.verdict)
      reportMismatch(model, `${name} says ${verdict}, not ${wanted?.verdict}`);
    else if (verdict === "invalid" || verdict === "incomplete")
      reportMismatch(model, `${name} says ${verdict}`);
    else if (verdict === "ok" && distinct !== (wanted.distinct ?? results.native?.distinct)) {
      reportMismatch(
        model,
        `${name} counts ${distinct} states, not ${wanted.distinct ?? results.native?.distinct}`,
      );
    }
  }
}

const ratio = (results: Results, name: Name) =>
  (results.TLC?.seconds ?? NaN) / (results[name]?.seconds ?? NaN);
const figure = (value = NaN, digits = 0) =>
  Number.isFinite(value)
    ? value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits })
    : "–";

const OURS = ["native", "Chromium"] as const;
const ALL = [...OURS, "TLC"] as const;
type Column = [title: string, cell: (results: Results) => string];
const COLUMNS: Column[] = [
  ["   States", (results) => figure(results.native?.distinct)],
  ...ALL.map((name): Column => [`${name} s`, (results) => figure(results[name]?.seconds, 2)]),
  ...OURS.map((name): Column => [`TLC/${name}`, (results) => figure(ratio(results, name), 1)]),
  ...ALL.map(
    (name): Column => [`${name} MB`, (results) => figure((results[name]?.bytes ?? NaN) / 2 ** 20)],
  ),
  ...OURS.map(
    (name): Column => [
      `${name} B/state`,
      ({ [name]: run }) => figure((run?.bytes ?? NaN) / (run?.distinct ?? 0)),
    ],
  ),
];

function printMeans(all: Results[]): void {
  for (const name of OURS) {
    const ratios = all.map((results) => ratio(results, name)).filter(Number.isFinite);
    if (!ratios.length) continue;
    const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
    const least = figure(Math.min(...ratios), 1);
    console.log(
      `TLC/${name}: geometric mean ${figure(mean, 1)}, least ${least}, over ${ratios.length} of the models`,
    );
  }
}

function printLatency(title: string, times: number[]): void {
  const median = times.toSorted((a, b) => a - b)[times.length >> 1];
  console.log(
    `${title}: first ${figure(times[0])} ms, median ${figure(median)} ms, most ${figure(Math.max(...times))} ms`,
  );
}

async function printModels(site: Site): Promise<void> {
  const models = settings.folders.flatMap(modelsIn).filter(isChosen);
  if (!models.length) throw new Error("no model is left to run");
  const width = Math.max(...models.map(({ name }) => name.length), "Model".length);
  const printRow = (first: string, cell: (column: Column) => string) => {
    const cells = COLUMNS.map((column) => cell(column).padStart(column[0].length));
    console.log(`| ${[first.padEnd(width), ...cells].join(" | ")} |`);
  };
  const engines: [Name, Engine][] = [
    ["native", native(settings.interleave, settings.timeout)],
    ["Chromium", chromium(await Checker.open(site, settings.timeout))],
  ];
  if (settings.jar) engines.push(["TLC", tlc(settings.jar, settings.timeout)]);

  printRow("Model", ([title]) => title);
  printRow("---", () => "--:");
  const all: Results[] = [];
  for (const model of models) {
    const results = await measure(model, engines);
    compare(model, results);
    printRow(model.name, ([, cell]) => cell(results));
    all.push(results);
  }
  console.log();
  printMeans(all);
}

async function printArguments(site: Site): Promise<void> {
  console.log(
    "| Argument | Obligations | Native s | Page s | Page/native |\n| --- | --: | --: | --: | --: |",
  );
  for (const argument of argumentsFor(settings.proofs ? PROVE : INSPECT).filter(isChosen)) {
    const { obligations, native, page, agrees } = await argument.measure(site, settings);
    if (!agrees) reportMismatch(argument, "the verdict is not the gallery's");
    console.log(
      `| ${[argument.name, obligations, figure(native, 2), figure(page, 2), figure(page / native, 1)].join(" | ")} |`,
    );
  }
  console.log();
}

const site = await openSite();
try {
  console.log(`${cpus().length} × ${cpus()[0]?.model}, Chromium ${site.browser.version()}\n`);
  await (settings.arguments || settings.proofs ? printArguments(site) : printModels(site));
  for (const note of notes) console.log(note);

  const { check, keystroke, grid } = await latencies(site);
  printLatency("Check to result, Peterson", check);
  printLatency("Inspect to a full grid, Peterson", grid);
  printLatency("Keystroke to diagnostics, 1,000 lines", keystroke);
  console.log(`First load: ${figure((await firstLoadBytes(site)) / 1000)} kB gzipped`);
  console.log(`With the offline copy: ${figure(offlineBytes() / 1000)} kB gzipped`);
} finally {
  await site.close();
}
