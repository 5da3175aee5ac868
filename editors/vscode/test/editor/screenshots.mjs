// Pictures of both languages at work in the sample plant, in a light and a dark theme.
// They go to target/screenshots; those in docs/images are copies, debugging.png with fewer colours.

import path from "node:path";
import { repository } from "../support.mjs";
import { Workbench } from "./workbench.mjs";

const THEMES = { light: "Light Modern", dark: "Dark Modern" };

const code = new Workbench();

const scenes = {
  async cl() {
    await code.openAt("sequences/REACT.CL", "run AG101");
    await code.command("clextol: Show Chart");
    await code.chart.locator("g.node").first().waitFor();
    await code.goTo("sequences/REACT.CL", "SET dose_done");
    await code.insert("SET dose_actul = 0\n");
    await code.find(".squiggly-error").waitFor();
    await code.goTo("sequences/REACT.CL", "XV101 (WHEN");
    await code.repeat(() => code.press("Control+K", "Control+I"), ".monaco-hover", "XV101");
  },

  async extol() {
    await code.openAt("extol/BLEND/blend/main/charge", "detach from");
    await code.command("clextol: Show Chart");
    await code.chart.locator("g.node").first().waitFor();
    await code.insert("\n");
    await code.press("ArrowUp");
    await code.page.keyboard.type("wa");
    await code.repeat(() => code.press("Control+Space"), ".suggest-widget .monaco-list-row", "wait");
  },

  async debugging() {
    await code.page.setViewportSize({ width: 1400, height: 760 });
    await code.openAt("sequences/REACT.CL", "WAIT TI101.PV >= cook_temp");
    await code.press("F9");
    await code.command("clextol: Show Chart");
    await code.openAt("tests/batch.scenario", "expect react in soak");
    await code.press("F5");
    await code.chart.locator("g.node.current").waitFor();
    const locals = code.find(".debug-variables .monaco-list-row", "Locals");
    if ((await locals.getAttribute("aria-expanded")) === "false") await locals.click();
    await code.find(".debug-variables .monaco-list-row", "cook_temp").waitFor();
  },
};

try {
  await code.start("test-fixtures/plant", { "editor.fontSize": 13 });
  for (const [name, theme] of Object.entries(THEMES)) {
    await code.page.setViewportSize({ width: 1800, height: 940 });
    await code.open("sequences/REACT.CL");
    await code.showPlant();
    await code.plantRow("Node 05", "react", "cook");
    await code.plantRow("BLEND", "blend", "charge");
    code.configure({ "workbench.colorTheme": theme });
    await code.find(name === "dark" ? ".monaco-workbench.vs-dark" : ".monaco-workbench.vs").waitFor();
    for (const [language, arrange] of Object.entries(scenes)) {
      await code.tidy();
      await arrange();
      const picture = path.join(repository, "target/screenshots", `${language}-${name}.png`);
      await code.page.screenshot({ path: picture });
      console.log(picture);
    }
    await code.press("Shift+F5");
    await code.command("Remove All Breakpoints");
  }
} finally {
  await code.stop();
}
