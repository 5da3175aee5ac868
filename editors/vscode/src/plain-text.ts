// Keeps users' text from being taken for markup.

/** In a label, `$(name)` would be drawn as an icon. */
export function plainLabel(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}

/** In a message, `[words](address)` would become a link. */
export function plainMessage(text: string): string {
  return text.replaceAll("](", "] (");
}

/** A terminal would obey a control character. */
export function plainLine(text: string): string {
  return text.replaceAll("\t", " ").replace(/\p{Cc}/gu, "\ufffd");
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
