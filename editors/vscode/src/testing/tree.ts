import * as vscode from "vscode";
import { type Heading, headings } from "../headings";
import { plainLabel } from "../plain-text";

/** The scenarios of one file that a request asks for. */
export interface Choice {
  file: vscode.TestItem;
  uri: vscode.Uri;
  scenarios: Map<vscode.TestItem, Heading>;
}

/** The rows of the Test Explorer: files, and their scenarios. */
export class TestTree {
  private readonly headings = new WeakMap<vscode.TestItem, Heading>();

  constructor(private readonly controller: vscode.TestController) {}

  update(uri: vscode.Uri, text: string): void {
    const file = this.item(this.controller.items, uri.toString(), vscode.workspace.asRelativePath(uri), uri);
    this.controller.items.add(file);
    const namesakes = new Map<string, number>();
    const scenarios = headings(text).map((heading) => {
      // A scenario keeps its result while lines are added above it, so its id holds no line.
      const count = (namesakes.get(heading.name) ?? 0) + 1;
      namesakes.set(heading.name, count);
      const id = JSON.stringify([heading.name, count]);
      const scenario = this.item(file.children, id, heading.name || "(no name)", uri);
      scenario.range = new vscode.Range(heading.line, 0, heading.line, 0);
      this.headings.set(scenario, heading);
      return scenario;
    });
    file.children.replace(scenarios);
  }

  /** Takes out a file, or all in a folder. */
  remove(uri: vscode.Uri): void {
    for (const [id] of [...this.controller.items]) {
      if (`${id}/`.startsWith(`${uri.toString()}/`)) this.controller.items.delete(id);
    }
  }

  chosen({ include, exclude }: vscode.TestRunRequest): Choice[] {
    const holds = (list: readonly vscode.TestItem[], item: vscode.TestItem): boolean =>
      list.some((listed) => listed === item || listed === item.parent);
    const isWanted = (item: vscode.TestItem): boolean => (!include || holds(include, item)) && !holds(exclude ?? [], item);
    return [...this.controller.items].flatMap(([, file]) => {
      const scenarios = new Map<vscode.TestItem, Heading>();
      for (const [, scenario] of file.children) {
        const heading = this.headings.get(scenario);
        if (heading && isWanted(scenario)) scenarios.set(scenario, heading);
      }
      // A file without a scenario is run too, and fails, since it must not seem to pass.
      const isChosen = file.children.size > 0 ? scenarios.size > 0 : isWanted(file);
      return isChosen && file.uri ? [{ file, uri: file.uri, scenarios }] : [];
    });
  }

  private item(among: vscode.TestItemCollection, id: string, label: string, uri: vscode.Uri): vscode.TestItem {
    return among.get(id) ?? this.controller.createTestItem(id, plainLabel(label), uri);
  }
}
