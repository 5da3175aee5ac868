//! `clextol explain`.

use clextol_analysis::rules::{Page, Rule};

use super::{Outcome, terminal};
use crate::workspace::rule_with_code;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A rule's code, such as `undefined-label`
    code: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Outcome> {
    let text = match &arguments.code {
        Some(code) => explanation(rule_with_code(code).map_err(anyhow::Error::msg)?),
        None => list(),
    };
    terminal::print(&text)?;
    Ok(Outcome::Clean)
}

fn list() -> String {
    let mut rules: Vec<_> = Rule::all().collect();
    rules.sort_by_key(|rule| rule.code);
    let width = rules.iter().map(|rule| rule.code.len()).max().unwrap_or_default();
    rules.iter().map(|rule| format!("{:width$}  {:7}  {}\n", rule.code, rule.level.name(), rule.summary)).collect()
}

pub(super) fn explanation(rule: &Rule) -> String {
    let pages: String = rule.pages().map(|page| page_text(&page)).collect();
    format!("{} ({})\n{}.\n{pages}", rule.code, rule.level.name(), rule.summary)
}

fn page_text(page: &Page) -> String {
    let mut text = format!("\nIn {} ({})\n\n{}\n", page.languages, page.sections, page.explanation);
    for (title, example) in [("This breaks the rule", page.failing), ("This does not", page.corrected)] {
        let Some(example) = example else { continue };
        text += &format!("\n{title}:\n\n");
        text.extend(example.lines().map(|line| format!("    {line}").trim_end().to_owned() + "\n"));
    }
    text
}
