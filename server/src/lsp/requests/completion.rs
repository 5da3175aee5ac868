//! Completion.

use clextol_analysis::{Completion, CompletionKind, Completions, TextRange, completions, table::SymbolKind};
use tower_lsp::lsp_types::*;

use super::hover::markup;
use crate::lsp::{capabilities::Kinds, snapshot::Snapshot};

/// A plant has tens of thousands of tags. Of a longer list we send what fits the word so far, and are asked again.
const MOST_ITEMS: usize = 1000;

pub(crate) fn completion(snapshot: &Snapshot, params: &CompletionParams) -> Option<CompletionResponse> {
    let (db, editor, cursor) = (&snapshot.db, snapshot.editor, snapshot.cursor(&params.text_document_position)?);
    let before = &cursor.file.text(db)[..cursor.offset.into()];
    let is_triggered = params.context.as_ref().is_some_and(|context| context.trigger_character.is_some());
    if is_triggered && ends_in_operator_or_number(before) {
        return None;
    }
    let Completions { replaced, mut items } = completions(db, cursor.file, cursor.offset);
    let replaced = if replaced.contains_inclusive(cursor.offset) { replaced } else { TextRange::empty(cursor.offset) };
    let is_incomplete = items.len() > MOST_ITEMS;
    if is_incomplete {
        let typed = before[replaced.start().into()..].to_ascii_lowercase();
        items.retain(|item| item.label.to_ascii_lowercase().contains(&typed));
        items.truncate(MOST_ITEMS);
    }
    let positions = snapshot.positions(cursor.file);
    let range = positions.range(replaced);
    let items = items.into_iter().enumerate().map(
        |(order, Completion { label, kind, detail, description, snippet, edits, .. })| {
            let (text, format) = match snippet {
                Some(snippet) if editor.snippets => (snippet, Some(InsertTextFormat::SNIPPET)),
                Some(snippet) => (without_placeholders(&snippet), None),
                None => (label.clone(), None),
            };
            let documented =
                |description| markup(&description, cursor.file.language(db), editor.markdown_in_completions);
            CompletionItem {
                // Without it, Neovim takes a list whose items have edits for one that is already filtered.
                filter_text: Some(label.clone()),
                label,
                kind: known_kind(item_kind(kind), editor.completion_kinds),
                detail: Some(detail).filter(|detail| !detail.is_empty()),
                documentation: description.map(documented).map(documentation),
                sort_text: Some(format!("{order:04}")),
                insert_text_format: format,
                text_edit: Some(TextEdit::new(range, text).into()),
                additional_text_edits: (!edits.is_empty())
                    .then(|| edits.iter().map(|edit| positions.edit(edit)).collect()),
                ..CompletionItem::default()
            }
        },
    );
    // Some names are offered only from their first letter on.
    let is_incomplete = is_incomplete || replaced.start() == cursor.offset;
    Some(CompletionResponse::List(CompletionList { is_incomplete, items: items.collect() }))
}

/// The characters that open the list unasked have other uses: `a >`, `<>` and `1.` should open nothing.
fn ends_in_operator_or_number(before: &str) -> bool {
    let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    if let Some(rest) = line.strip_suffix('>') {
        let is_directive = line.trim_start().starts_with('%');
        return !rest.ends_with('-') && !is_directive;
    }
    let word =
        line.strip_suffix('.').and_then(|rest| rest.rsplit([' ', '\t', '(', '=', ',', '+', '-', '*', '/']).next());
    word.is_some_and(|word| !word.is_empty() && word.trim_end_matches('.').bytes().all(|byte| byte.is_ascii_digit()))
}

/// A snippet as plain text: a placeholder becomes its default, or its first choice.
fn without_placeholders(snippet: &str) -> String {
    let mut text = String::new();
    let mut open = 0;
    let mut rest = snippet.chars().peekable();
    while let Some(character) = rest.next() {
        match character {
            '\\' => text.extend(rest.next()),
            '$' if rest.peek().is_some_and(|next| next.is_ascii_digit() || *next == '{') => {
                let is_braced = rest.next_if_eq(&'{').is_some();
                while rest.next_if(char::is_ascii_digit).is_some() {}
                open += usize::from(is_braced);
                if is_braced && rest.next_if(|next| matches!(next, ':' | '|')) == Some('|') {
                    let choices: String = rest.by_ref().take_while(|&next| next != '|').collect();
                    text.extend(choices.split(',').next());
                }
            }
            '}' if open > 0 => open -= 1,
            _ => text.push(character),
        }
    }
    text
}

/// Every editor takes a plain string.
fn documentation(content: MarkupContent) -> Documentation {
    match content.kind {
        MarkupKind::Markdown => Documentation::MarkupContent(content),
        MarkupKind::PlainText => Documentation::String(content.value),
    }
}

/// `kind`, or the nearest of the protocol's first version, if the editor knows either.
fn known_kind(kind: CompletionItemKind, known: Kinds) -> Option<CompletionItemKind> {
    let older = match kind {
        CompletionItemKind::EVENT => CompletionItemKind::FUNCTION,
        CompletionItemKind::STRUCT => CompletionItemKind::CLASS,
        _ => CompletionItemKind::VALUE,
    };
    [kind, older].into_iter().find(|&kind| known.has(kind))
}

fn item_kind(kind: CompletionKind) -> CompletionItemKind {
    use SymbolKind::*;
    match kind {
        CompletionKind::Keyword => CompletionItemKind::KEYWORD,
        CompletionKind::Statement => CompletionItemKind::SNIPPET,
        CompletionKind::File => CompletionItemKind::FILE,
        CompletionKind::Symbol(Program | Module) => CompletionItemKind::MODULE,
        CompletionKind::Symbol(Phase | Step | Label) => CompletionItemKind::REFERENCE,
        CompletionKind::Symbol(Handler) => CompletionItemKind::EVENT,
        CompletionKind::Symbol(Subroutine | Function) => CompletionItemKind::FUNCTION,
        CompletionKind::Symbol(Variable | Argument) => CompletionItemKind::VARIABLE,
        CompletionKind::Symbol(Constant | Substitution) => CompletionItemKind::CONSTANT,
        CompletionKind::Symbol(Point) => CompletionItemKind::CLASS,
        CompletionKind::Symbol(Member) => CompletionItemKind::FIELD,
        CompletionKind::Symbol(Enumeration) => CompletionItemKind::ENUM,
        CompletionKind::Symbol(State) => CompletionItemKind::ENUM_MEMBER,
        CompletionKind::Symbol(Type) => CompletionItemKind::STRUCT,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_snippet_reads_as_plain_text() {
        let snippet = r"CALL File\$Open (${1:status}, ${2|IN,OUT|}${3:, ${4:mode}}) {\} $0";
        assert_eq!(without_placeholders(snippet), "CALL File$Open (status, IN, mode) {} ");
    }

    #[test]
    fn only_a_member_or_a_path_opens_the_list() {
        for quiet in ["IF a >", "IF a<>", "SET x = 1.", "ARRAY (1.."] {
            assert!(ends_in_operator_or_number(quiet), "{quiet}");
        }
        for opening in ["let p->", "%INCLUDE_SOURCE NET>", "SET FIC101.", "if \"TT1\":0.", "SET pumps(1).", "T2$"] {
            assert!(!ends_in_operator_or_number(opening), "{opening}");
        }
    }
}
