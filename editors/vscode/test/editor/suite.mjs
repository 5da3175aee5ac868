import path from "node:path";
import { after, before, test } from "node:test";
import { repository } from "../support.mjs";
import { Workbench } from "./workbench.mjs";

/** One window on the test plant for a file's tests. Each `scenario` is a test that leaves a picture of it if it fails. */
export function suite() {
  const code = new Workbench();
  before(() => code.start("editors/test/plant"));
  after(() => code.stop());

  const scenario = (name, steps) =>
    test(name, async (context) => {
      try {
        await steps();
      } catch (error) {
        const picture = path.join(repository, "target/editor-tests", `${context.fullName.replace(/\W+/g, "-")}.png`);
        await code.page.screenshot({ path: picture });
        context.diagnostic(`the window: ${picture}`);
        throw error;
      } finally {
        code.configure({});
        await code.tidy();
      }
    });
  return { code, scenario };
}
