import assert from "node:assert/strict";
import { chmodSync, existsSync } from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { server } from "../support.mjs";
import { eventually, Workbench } from "./workbench.mjs";

const code = new Workbench();
before(() =>
  code.start("editors/test/plant", {
    "security.workspace.trust.enabled": true,
    "security.workspace.trust.startupPrompt": "never",
    "clextol.server.path": "tools/clextol",
  }),
);
after(() => code.stop());

test("the user's relative server path runs nothing from a folder until that is trusted", async () => {
  const trace = path.join(code.folder, "ran");
  code.write("tools/clextol", `#!/bin/sh\n: >'${trace}'\nexec '${server}' "$@"\n`);
  chmodSync(path.join(code.folder, "tools/clextol"), 0o755);

  await code.open("cl/FILL.CL");
  await code.find(".notification-list-item-message", "not trusted, so tools/clextol").waitFor();
  await code.find('[id="clextol.clextol.status"] .codicon-check').waitFor();
  assert.equal(existsSync(trace), false);

  await code.command("Workspaces: Manage Workspace Trust");
  await code.find(".workspace-trust-editor .monaco-button", /^Trust/).click();
  await eventually(() => assert.ok(existsSync(trace)));
});
