//! A [`Description`] as an editor shows it. Comments and strings come from users' files, and must stay text.

use crate::{Language, table::Description};

impl Description {
    pub fn to_markdown(&self, language: Language) -> String {
        let longest_run = self.code.split(|character| character != '`').map(str::len).max().unwrap_or_default();
        let fence = "`".repeat(longest_run.max(2) + 1);
        let code = (!self.code.is_empty()).then(|| format!("{fence}{}\n{}\n{fence}", language.id(), self.code));
        let facts = self.facts.iter().map(|(label, value)| format!("- **{}:** {}", escaped(label), escaped(value)));
        blocks([code.unwrap_or_default(), markdown_prose(&self.prose), facts.collect::<Vec<_>>().join("\n")])
    }

    pub fn to_plain_text(&self) -> String {
        let facts: Vec<_> = self.facts.iter().map(|(label, value)| format!("{label}: {value}")).collect();
        blocks([self.code.clone(), self.prose.clone(), facts.join("\n")])
    }
}

/// Markdown that shows `prose` as it is written. A blank line parts paragraphs.
pub fn markdown_prose(prose: &str) -> String {
    blocks(prose.split("\n\n").map(paragraph))
}

/// Indented lines under one that ends in a colon are a list. A line that is indented further goes on with its item.
fn paragraph(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut parts: Vec<(bool, String)> = Vec::new();
    let (mut depth, mut previous) = (None, "");
    for line in text.lines() {
        let opens_list = previous.trim_end().ends_with(':') && indent(line) > indent(previous);
        let is_item = depth.map_or(opens_list, |depth| indent(line) == depth);
        let ends_list = depth.is_some_and(|depth| indent(line) < depth);
        depth = if is_item { Some(indent(line)) } else { depth.filter(|_| !ends_list) };
        match parts.last_mut() {
            Some((_, last)) if !is_item && !ends_list => *last += &format!(" {line}"),
            _ => parts.push((is_item, line.to_owned())),
        }
        previous = line;
    }
    let shown = |(is_item, text): &(bool, String)| format!("{}{}", if *is_item { "- " } else { "" }, escaped(text));
    blocks(parts.chunk_by(|one, next| one.0 == next.0).map(|run| run.iter().map(shown).collect::<Vec<_>>().join("\n")))
}

fn blocks(texts: impl IntoIterator<Item = String>) -> String {
    texts.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n")
}

/// `text` on one line. Some editors show the backslashes, so only what could mean something gets one.
fn escaped(text: &str) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut markdown = String::with_capacity(line.len());
    for (offset, character) in line.char_indices() {
        if is_markup(&line[..offset], character, &line[offset + character.len_utf8()..]) {
            markdown.push('\\');
        }
        markdown.push(if character.is_control() { char::REPLACEMENT_CHARACTER } else { character });
    }
    markdown
}

fn is_markup(before: &str, character: char, after: &str) -> bool {
    match character {
        '\\' | '`' | '[' | '~' => true,
        '_' => !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)),
        '*' => !(before.ends_with(' ') && after.starts_with(' ')),
        '<' | '&' => !after.is_empty() && !after.starts_with(' '),
        '#' | '>' | '-' | '+' => before.is_empty(),
        // The start of a numbered list, or of an address that would become a link.
        '.' | ')' if !before.is_empty() && before.bytes().all(|byte| byte.is_ascii_digit()) => {
            after.is_empty() || after.starts_with(' ')
        }
        '.' => before.ends_with("www"),
        ':' => after.starts_with("//"),
        '@' => before.ends_with(char::is_alphanumeric),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn users_text_stays_text() {
        let shown = [
            ("![x](http://a/b) <img src=x> &lt;", r"!\[x](http\://a/b) \<img src=x> \&lt;"),
            ("# *hot* _side_ `a`\n- b", r"\# \*hot\* \_side\_ \`a\` - b"),
            ("1. first\n\n    > second", "1\\. first\n\n\\> second"),
            ("Codes:\n  0: *a*\n  # b\n     c\nend", "Codes:\n\n- 0: \\*a\\*\n- \\# b c\n\nend"),
            ("$REG_CTL: 1.5 * max_flow < 80 (KG/H)", "$REG_CTL: 1.5 * max_flow < 80 (KG/H)"),
        ];
        for (prose, markdown) in shown {
            assert_eq!(markdown_prose(prose), markdown);
        }
    }

    #[test]
    fn code_cannot_close_its_fence() {
        let mut description = Description::new("LOCAL s = \"```\"", "");
        description.fact("Units", "**");
        let expected = "````honeywell-cl\nLOCAL s = \"```\"\n````\n\n- **Units:** \\*\\*";
        assert_eq!(description.to_markdown(Language::Cl), expected);
    }
}
