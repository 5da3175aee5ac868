// What each row of the Plant view shows.

import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import { destination, fileAndLine } from "./navigation";
import type { Access, Doubt, PlantNode, StorageMap, StorageName, StorageRange } from "./protocol";

export const OPEN = "clextol.openFromPlant";

export interface Row {
  label: string;
  description?: string;
  tooltip?: string;
  icon: vscode.ThemeIcon;
  command?: vscode.Command;
  children?: Row[];
  isUnfolded?: boolean;
  /** A map that is fetched only when the row is unfolded: whose it is, and a file of that control system. */
  storage?: { name: string; uri: string };
  /** The file of a program that is changed or has failed. */
  marked?: string;
}

const ICONS: Record<PlantNode["kind"], string> = {
  network: "type-hierarchy",
  node: "server",
  folder: "folder",
  program: "file-code",
  phase: "symbol-event",
  handler: "debug-pause",
  unit: "package",
  operation: "gear",
  step: "debug-step-over",
};

function icon(name: string, colour?: string): vscode.ThemeIcon {
  return new vscode.ThemeIcon(name, colour === undefined ? undefined : new vscode.ThemeColor(colour));
}

export function plantRow(node: PlantNode): Row {
  const { name, kind, location, changed, failed } = node;
  const marks = [failed && "failed to compile", changed && "changed"].filter(Boolean).join(", ");
  const children = node.children.map(plantRow);
  const uri = (location ?? node.children[0]?.location)?.uri;
  if (node.storage && uri) {
    children.push({ label: "Storage", description: node.storage, icon: icon("database"), storage: { name: node.storage, uri } });
  }
  return {
    label: name,
    // A narrow side bar cuts off the end.
    description: [marks, node.detail].filter(Boolean).join(" · "),
    icon: failed ? icon("error", "list.errorForeground") : changed ? icon("diff-modified", "problemsWarningIcon.foreground") : icon(ICONS[kind]),
    command: location ? { title: "Open", command: OPEN, arguments: [name, location] } : undefined,
    children,
    isUnfolded: kind === "network",
    marked: marks ? location?.uri : undefined,
  };
}

export function storageRows({ ranges, doubts }: StorageMap): Row[] {
  const rows = ranges.map(rangeRow);
  if (doubts.length === 0) return rows;
  return [{ label: "May be incomplete", icon: icon("warning"), children: doubts.map(doubtRow) }, ...rows];
}

export function doubtRow({ reason, location }: Doubt): Row {
  return { label: reason, icon: icon("info"), ...leadingTo(location, reason) };
}

function rangeRow({ label, usage, caption, names, accesses }: StorageRange): Row {
  return {
    label,
    description: caption,
    tooltip: `${label}: ${caption}`,
    icon: icon({ used: "circle-large-filled", free: "circle-large-outline", "perhaps free": "question" }[usage]),
    children: [...names.map(nameRow), ...accesses.map(accessRow)],
  };
}

function nameRow({ name, program, location }: StorageName): Row {
  const description = program === null ? "point" : `LOCAL of ${program}`;
  return { label: name, description, icon: icon(program === null ? "tag" : "symbol-variable"), ...leadingTo(location, description) };
}

function accessRow({ access, program, place, text, location }: Access): Row {
  return {
    label: [program, place].filter(Boolean).join(" › "),
    description: text,
    icon: icon(access === "write" ? "edit" : "eye"),
    ...leadingTo(location, `${access}: ${text}`),
  };
}

function leadingTo(location: Location | null, words: string): Pick<Row, "command" | "tooltip"> {
  if (location === null) return { tooltip: words };
  return { command: { title: "Open", command: "vscode.open", arguments: destination(location) }, tooltip: `${words}\n${fileAndLine(location)}` };
}
