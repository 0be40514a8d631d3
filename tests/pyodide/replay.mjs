// Usage: node replay.mjs JOB.json OUTCOME.json, as host.py runs it.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";

const job = JSON.parse(readFileSync(process.argv[2], "utf8"));
// So that a dependency that the job lacks is an error, and not a download.
globalThis.fetch = (address) => Promise.reject(new Error(`${address} would have been fetched`));

const seconds = {};
async function timed(step, work) {
  const start = performance.now();
  const result = await work();
  seconds[step] = (performance.now() - start) / 1000;
  return result;
}

const pyodide = await timed("start Pyodide", async () => {
  const { loadPyodide } = await import(pathToFileURL(join(job.distribution, "pyodide.mjs")));
  return loadPyodide();
});

await timed("install the wheels", async () => {
  await pyodide.loadPackage(["micropip", ...job.dependencies], { messageCallback() {} });
  const uploaded = `/data/${basename(job.wheel)}`;
  pyodide.FS.mkdir("/data");
  pyodide.FS.writeFile(uploaded, readFileSync(job.wheel));
  await pyodide.pyimport("micropip").install(`emfs:${uploaded}`);
});

await timed("load the entry point", () =>
  pyodide.runPython(readFileSync(new URL("dispatcher.py", import.meta.url), "utf8")),
);

const dispatch = pyodide.globals.get("dispatch");
const results = [];
for (const [name, values] of job.calls) {
  results.push(await timed(results.length ? "the last formula" : "the first formula", () => dispatch(name, values)));
}
const names = pyodide.runPython("to_js(plugin.__all__)");
writeFileSync(process.argv[3], JSON.stringify({ names, results, seconds }));
