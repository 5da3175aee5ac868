//! Reparses only the logical lines that an edit touches.

use rowan::NodeOrToken;

use super::{Node, SyntaxKind, parse};
use crate::{Edit, Parse, TextRange, TextSize};

/// The parse of `text`, which is the text of `old` after `edit`. It equals `parse(text)`.
///
/// Nothing before a line of code that has no leading `&` bears on that line or on those after it. So the text is
/// parsed again from the last such line that ends before the edit, to the first such line that starts after it.
pub fn reparse(old: &Parse, edit: Edit, text: &str) -> Parse {
    let root: Node<'_> = old.root();
    let (mut first, mut start) = (0, TextSize::new(0));
    let (mut last, mut end) = (0, root.range().end());
    for (index, element) in root.stored().enumerate() {
        last = index + 1;
        let NodeOrToken::Node(line) = element else { continue };
        if line.range().end() < edit.deleted.start() && stands_alone(line) {
            (first, start) = (index, line.range().start());
        } else if line.range().start() > edit.deleted.end() && stands_alone(line) {
            (last, end) = (index, line.range().start());
            break;
        }
    }
    let fresh = parse(&text[TextRange::new(start, edit.shift(end))]);
    old.splice(first..last, TextRange::new(start, end), edit, &fresh)
}

fn stands_alone(line: Node<'_>) -> bool {
    let mut elements = line.stored().map(|element| element.into_token().map(|token| token.kind()));
    let lead = elements.find(|kind| !matches!(kind, Some(SyntaxKind::Blank | SyntaxKind::Debug)));
    lead != Some(Some(SyntaxKind::Continuation))
}
