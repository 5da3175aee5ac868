// Writes dist/: the extension, the chart's page script and the grammars.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import scenario from "../grammars/clextol-scenario.mjs";
import extol from "../grammars/extol.mjs";
import cl from "../grammars/honeywell-cl.mjs";
import points from "../grammars/honeywell-eb.mjs";
import listing from "../grammars/honeywell-listing.mjs";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const dist = path.join(root, "dist");

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);

const common = { absWorkingDir: root, outdir: dist, bundle: true, target: "es2023" };
buildSync({ ...common, entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"], minify: true });
buildSync({ ...common, entryPoints: ["src/webview/chart.ts"] });

const grammars = { "honeywell-cl": cl, "honeywell-eb": points, "honeywell-listing": listing, "clextol-scenario": scenario, extol };
for (const [language, grammar] of Object.entries(grammars)) {
  writeFileSync(path.join(dist, `${language}.tmLanguage.json`), JSON.stringify(grammar, null, 2));
}
