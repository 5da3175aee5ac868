// Gives each document that opens its right language. VS Code goes by file names alone, which is not enough for `.cl`,
// for `.eb`, for `.ls` or for the files of an EXTOL tree.

import { readdirSync } from "node:fs";
import * as path from "node:path";
import * as vscode from "vscode";
import { clDialect, type Foreign, isInExtolTree, isListing, isPointExport } from "./recognition";

const CL = "honeywell-cl";
const EXTOL = "extol";
const POINTS = "honeywell-eb";
const LISTING = "honeywell-listing";
const SCENARIO = "clextol-scenario";

export const selector = [CL, EXTOL, POINTS, LISTING, SCENARIO].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export const debuggable = [CL, EXTOL, SCENARIO].map((language) => ({ language, scheme: "file" }));

export function isOurs(document: vscode.TextDocument): boolean {
  return vscode.languages.match(selector, document) > 0;
}

export function isProgram(document: vscode.TextDocument): boolean {
  return isOurs(document) && [CL, EXTOL].includes(document.languageId);
}

export function isScenarios(document: vscode.TextDocument): boolean {
  return document.languageId === SCENARIO && document.uri.scheme === "file";
}

/** Calls `opened` with each document, now or later, that turns out to be ours. */
export function recogniseDocuments(opened: (document: vscode.TextDocument) => void): vscode.Disposable {
  // A change of language closes and reopens the same object. Judging it once lets the user's own choice stand.
  const judged = new WeakSet<vscode.TextDocument>();

  const recognise = (document: vscode.TextDocument): void => {
    const language = judged.has(document) ? document.languageId : rightLanguage(document);
    judged.add(document);
    if (language !== document.languageId) void vscode.languages.setTextDocumentLanguage(document, language);
    else if (isOurs(document)) opened(document);
  };

  const listener = vscode.workspace.onDidOpenTextDocument(recognise);
  vscode.workspace.textDocuments.forEach(recognise);
  return listener;
}

function rightLanguage(document: vscode.TextDocument): string {
  const current = document.languageId;
  if (document.isUntitled || hasUserAssociation(document)) return current;
  const suffix = path.extname(document.fileName).toLowerCase();
  if (suffix === ".eb") return isPointExport(document.getText()) ? POINTS : current;
  if (suffix === ".ls" || suffix === ".le") return isListing(document.getText()) ? LISTING : current;
  if (suffix !== ".cl") return isInExtolTree(document.fileName, listFolder) ? EXTOL : current;
  const dialect = clDialect(document.getText());
  if (dialect === "ours") return CL;
  return dialect === undefined || current !== CL ? current : foreignLanguage(dialect);
}

function hasUserAssociation(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files", document).get<object>("associations", {});
  return Object.keys(associations).some((glob) => {
    const pattern = glob.includes("/") ? glob : `**/${glob}`;
    return vscode.languages.match({ pattern }, document) > 0;
  });
}

interface Manifest {
  contributes?: { languages?: { id: string; extensions?: string[] }[] };
}

/** What a `.cl` file would have opened as without this extension. */
function foreignLanguage(dialect: Foreign): string {
  const rivals = vscode.extensions.all
    .flatMap((extension) => (extension.packageJSON as Manifest).contributes?.languages ?? [])
    .filter(({ id, extensions }) => id !== CL && extensions?.some((suffix) => suffix.toLowerCase() === ".cl"))
    .map(({ id }) => id);
  return rivals.find((id) => id.toLowerCase().includes(dialect)) ?? rivals[0] ?? "plaintext";
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
