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
  children: PlantNode[];
}

export interface Chart {
  title: string;
  svg: string;
}

export const xrefRequest = new RequestType<Place, { name: string; accesses: Access[]; gaps?: Gap[] } | null, void>("clextol/xref");
export const plantRequest = new RequestType<object, PlantNode[], void>("clextol/plant");
export const plantVersionRequest = new RequestType<object, string, void>("clextol/plantVersion");
export const chartRequest = new RequestType<Place, Chart | null, void>("clextol/chart");
export const encodingRequest = new RequestType<Place, string | null, void>("clextol/encoding");
