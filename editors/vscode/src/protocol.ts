// The server's requests beyond LSP.

import { type Location, type Position, RequestType, type TextDocumentIdentifier } from "vscode-languageclient";

interface Place {
  textDocument: TextDocumentIdentifier;
  position?: Position;
}

export interface Access {
  access: "write" | "read";
  program: string;
  place: string;
  text: string;
  location: Location;
}

/** A place that may hold a use which is not listed. */
export interface Gap {
  reason: string;
  location: Location;
}

export interface PlantNode {
  name: string;
  kind: "network" | "node" | "folder" | "program" | "phase" | "handler" | "unit" | "operation" | "step";
  detail?: string | null;
  location?: Location | null;
  /** Its code is not what its listing has. */
  changed?: boolean;
  /** Its listing has errors. */
  failed?: boolean;
  /** The name for which `clextol/storage` gives its map. */
  storage?: string;
  children: PlantNode[];
}

export interface StorageMap {
  owner: string;
  detail: string;
  ranges: StorageRange[];
  doubts: Doubt[];
}

export interface StorageRange {
  label: string;
  usage: "used" | "free" | "perhaps free";
  caption: string;
  names: StorageName[];
  accesses: Access[];
}

/** A LOCAL of a program, or a point. */
export interface StorageName {
  name: string;
  program: string | null;
  location: Location | null;
}

export interface Doubt {
  reason: string;
  location: Location | null;
}

export interface Changes {
  summary: string;
  /** Those that differ from what was compiled. */
  files: CompiledFile[];
  doubts: string[];
}

export interface CompiledFile {
  uri: string;
  compiled: string;
}

export interface Chart {
  title: string;
  svg: string;
}

export const xrefRequest = new RequestType<Place, { name: string; accesses: Access[]; gaps?: Gap[] } | null, void>("clextol/xref");
export const plantRequest = new RequestType<object, PlantNode[], void>("clextol/plant");
export const plantVersionRequest = new RequestType<object, string, void>("clextol/plantVersion");
export const storageRequest = new RequestType<Place & { name?: string }, StorageMap[], void>("clextol/storage");
export const changesRequest = new RequestType<Place, Changes | null, void>("clextol/changes");
export const chartRequest = new RequestType<Place, Chart | null, void>("clextol/chart");
export const encodingRequest = new RequestType<Place, string | null, void>("clextol/encoding");
